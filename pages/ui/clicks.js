// What only the browser can know about a click. Streamlit drops a script that holds a less-than sign.
(() => {
  if (window.halfwidthClicks) return;
  window.halfwidthClicks = true;

  const BOXES = ".stNumberInput, .stTextInput, .stTextArea, .gdg-clip-region";
  const BUTTONS = ".stButton button, .stDownloadButton button, [data-testid=stPopoverButton]";
  const ONE_AT_A_TIME = ".st-key-undo button, .st-key-redo button, .st-key-forget button";
  const DOUBLE_CLICK_MS = 500;
  const MS_FOR_A_RUN_TO_BEGIN = 1000; // none does if the box was left as it had been
  const on = (type, listener) => window.addEventListener(type, listener, true);
  const swallow = (event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };

  // A box sends its text only on losing the focus, so the button that takes the focus was drawn for the
  // study as it was before. Its click is held until the page has been redrawn.
  let typedIn = null;
  let redrawing = null;
  let pressed = null;
  let replaying = false;

  function redrawn() {
    const app = document.querySelector("[data-test-script-state]");
    if (!app) return Promise.resolve();
    return new Promise((resolve) => {
      const check = () => {
        if (app.dataset.testScriptState !== "notRunning") return;
        observer.disconnect();
        clearTimeout(timer);
        requestAnimationFrame(() => setTimeout(resolve));
      };
      const observer = new MutationObserver(check);
      const timer = setTimeout(check, MS_FOR_A_RUN_TO_BEGIN);
      observer.observe(app, { attributeFilter: ["data-test-script-state"] });
    });
  }

  function sent() {
    if (!typedIn) return;
    typedIn = null;
    const own = (redrawing = redrawn().then(() => {
      if (redrawing === own) redrawing = null;
    }));
  }

  async function clickWhenRedrawn(button) {
    const label = button.textContent;
    while (redrawing) await redrawing;
    const same = (x) => x.textContent === label && x.checkVisibility();
    replaying = true;
    (button.isConnected ? button : [...document.querySelectorAll(BUTTONS)].find(same))?.click();
    replaying = false;
  }

  on("input", (event) => (typedIn = event.target.closest(BOXES)));
  on("focusout", sent);
  on("keydown", (event) => {
    pressed = null;
    if (event.key === "Enter" && !event.target.closest(".stTextArea")) sent();
  });
  on("pointerdown", (event) => {
    pressed = null;
    const button = event.button === 0 && event.target.closest(BUTTONS);
    if (!button || !(typedIn || redrawing)) return;
    // From the press, since the redraw may move or replace the button before it is let go.
    pressed = button;
    if (typedIn) document.activeElement.blur();
    sent();
  });
  on("pointerup", () => pressed && clickWhenRedrawn(pressed));
  on("click", (event) => {
    const button = event.target.closest(BUTTONS);
    if (replaying || !button || !(pressed || redrawing)) return;
    swallow(event);
    if (!pressed) clickWhenRedrawn(button); // by the keyboard
    pressed = null;
  });

  // The second half of a double click would take another step, or hit whatever has moved into the place.
  on("click", (event) => {
    const button = event.target.closest(ONE_AT_A_TIME);
    if (!button) return;
    if (event.detail > 1) return swallow(event);
    const { x, y, width, height } = button.getBoundingClientRect();
    const cover = document.body.appendChild(document.createElement("div"));
    cover.className = "hw-cover";
    Object.assign(cover.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
    setTimeout(() => cover.remove(), DOUBLE_CLICK_MS);
  });
  for (const type of ["pointerdown", "mousedown", "click"]) {
    on(type, (event) => event.target.matches(".hw-cover") && swallow(event));
  }
})();
