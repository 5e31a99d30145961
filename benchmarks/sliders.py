"""From the release of a slider to the last change of the chart, in Chromium."""

from collections.abc import Iterator
from itertools import count, islice
from math import exp, log
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, Page

from analysis import mean_interval

from . import large_files
from .serving import ROOT, STREAMLIT, serving
from .targets import Row, at_most

FEWEST_MOVES, MOST_MOVES = 5, 60  # in each view
# Run from the project's folder, it has the project's settings.
BARE = [*STREAMLIT, str(ROOT / "benchmarks" / "bare_app.py")]
PAGES = ("Data", "Estimate", "Warm-up", "Replications", "Compare", "Best", "Factors", "Brief")
# Where a page has no chart, or the move does not change it, the last change of anything counts.
_WATCH = """() => {
  window.marks = {};
  if (window.watching) return;
  window.watching = true;
  addEventListener("pointerup", () => { marks = {released: performance.now()}; }, true);
  new MutationObserver(changes => {
    const now = performance.now();
    const within = ({target}, part) => (target.closest ? target : target.parentElement)?.closest(part);
    if (changes.some(change => within(change, ".js-plotly-plot"))) marks.drawn = now;
    if (changes.some(change => !within(change, "[data-testid=stSlider]"))) marks.ran = now;
  }).observe(document.body, {subtree: true, childList: true, attributes: true});
}"""
# The view's own slider, or else the confidence level.
_SLIDER = """() => {
  const slider = document.querySelector("[data-testid=stMain] [data-testid=stSlider]")
    ?? document.querySelector("[data-testid=stSlider]");
  slider.scrollIntoViewIfNeeded();
  const handle = slider.querySelector("input[type=range]");
  const [track, thumb, grip] = [slider, slider.querySelector("[data-testid=stSliderThumbValue]"), handle]
    .map(part => part.getBoundingClientRect());
  const [x, y] = [thumb.x + thumb.width / 2, grip.y + grip.height / 2];
  return {left: track.x, width: track.width, x, y, value: handle.value};
}"""
# A timer in the page, since Playwright's own waiting and searching would take time from the redraw.
_TIME_TAKEN = """async () => {
  while (performance.now() < marks.released + 30000) {
    await new Promise(done => setTimeout(done, 60));
    const quiet = performance.now() > (marks.ran ? marks.ran + 250 : marks.released + 3000);
    if (quiet && document.querySelector("[data-test-script-state=notRunning]"))
      return marks.ran ? (marks.drawn ?? marks.ran) - marks.released : null;
  }
  throw new Error("The page did not come to rest.");
}"""


def settle(page: Page) -> None:
    page.wait_for_timeout(700)
    page.wait_for_selector("[data-test-script-state=notRunning]")
    page.wait_for_timeout(500)


def open_page(browser: Browser, address: str) -> Page:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(180_000)
    page.goto(address)
    page.wait_for_selector(".js-plotly-plot, .hw-answer, input[type=file]", state="attached")
    settle(page)
    return page


def upload(page: Page, path: Path) -> None:
    page.locator("input[type=file]").set_input_files(path)
    page.locator(".hw-answer").get_by_text(path.name).wait_for()


def go(page: Page, title: str) -> None:
    page.get_by_role("link", name=title, exact=True).first.click()
    settle(page)


def _views(page: Page, title: str) -> Iterator[str]:
    """Opens each in turn."""
    go(page, title)
    buttons = page.locator("[class*=st-key-view-of]").locator("button")
    for name in buttons.all_inner_texts():
        buttons.get_by_text(name, exact=True).click()
        settle(page)
        yield f"{title}: {name}"
    if not buttons.count():
        yield title


def _move(page: Page, turn: int) -> float:
    """To a place where the slider has not been before."""
    slider = page.evaluate(_SLIDER)
    page.evaluate(_WATCH)
    page.mouse.move(slider["x"], slider["y"])
    page.mouse.down()
    page.mouse.move(slider["left"] + slider["width"] * (0.15 + 0.7 * (turn * 0.618034 % 1)), slider["y"])
    moved = page.evaluate(_SLIDER)["value"] != slider["value"]
    page.wait_for_timeout(100)
    page.mouse.up()
    # None after a run that changes nothing, which can pass between two frames.
    taken = page.evaluate(_TIME_TAKEN) if moved else None
    return _move(page, turn + 1) if taken is None else float(taken)


def _ratio(page: Page, bare: Page, turns: Iterator[int], target: float) -> float:
    """They take turns, as the machine's speed drifts, until the ratio is clear of the target either way."""
    logs: list[float] = []
    for turn in islice(turns, MOST_MOVES):
        logs.append(log(_move(page, turn) / _move(bare, turn)))
        if len(logs) >= FEWEST_MOVES:
            mean = mean_interval(logs, confidence=0.9)
            if not mean.low < log(target) < mean.high:
                break
    ratio = exp(mean.estimate)
    print(f"{ratio:.2f} × ({exp(mean.low):.2f} to {exp(mean.high):.2f}) over {len(logs)} moves", flush=True)
    return ratio


def _ratios(page: Page, bare: Page, titles: list[str], target: float) -> dict[str, float]:
    turns, ratios = count(1), {}
    for title in titles:
        for view in _views(page, title):
            print(f"  {view}", end=": ")
            ratios[view] = _ratio(page, bare, turns, target)
    return ratios


def rows(browser: Browser, folder: Path) -> Iterator[Row]:
    with serving() as (address, _), serving(BARE) as (bare_address, _):
        studies: list[tuple[str, str | Path, tuple[str, ...], float]] = [
            ("example `line`", "line", ("Factors",), 1.5),
            ("example `port`", "port", (), 1.5),
            ("example `kitchen`", "kitchen", ("Factors", "Warm-up"), 1.5),
            ("example `clinic`", "clinic", ("Warm-up",), 1.5),
            ("example `emergency`", "emergency", ("Factors",), 1.5),
            ("5 million observations", large_files.observations(folder / "observations.csv"), (), 2),
            ("200 × 100 × 20", large_files.results(folder / "results.csv"), ("Warm-up",), 2),
        ]
        for name, data, inapplicable, target in studies:
            bare = open_page(browser, bare_address)  # as new as ours, since browsers speed up with practice
            page = open_page(browser, f"{address}/?example={data}" if isinstance(data, str) else address)
            if isinstance(data, Path):
                upload(page, data)
                page.get_by_text("Smaller", exact=True).click()  # or Best and the Brief would only ask
                settle(page)
            ratios = _ratios(page, bare, [title for title in PAGES if title not in inapplicable], target)
            page.close()
            bare.close()
            slowest, usual = max(ratios, key=ratios.__getitem__), np.median([*ratios.values()])
            yield at_most(
                f"slider, {name}, slowest of {len(ratios)} views ({slowest}); median {usual:.2f} ×",
                "a bare app",
                ratios[slowest],
                target,
            )
