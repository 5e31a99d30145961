"""From the release of a slider to the last change of the chart, in Chromium."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, Page

from . import large_files
from .serving import ROOT, STREAMLIT, serving
from .targets import Row, at_most

MOVES = 9
# Run away from the project's settings, so that it has Streamlit's own, but on loopback and sending nothing.
BARE = [
    *STREAMLIT,
    str(ROOT / "benchmarks" / "bare_app.py"),
    "--server.address=127.0.0.1",
    "--browser.gatherUsageStats=false",
]
PAGES = ("Data", "Estimate", "Warm-up", "Replications", "Compare", "Best", "Factors", "Brief")
# Where a page has no chart, or the move does not change it, the last change of anything counts.
_WATCH = """() => {
  window.marks = {};
  if (window.watching) return;
  window.watching = true;
  addEventListener("pointerup", () => { marks = {released: performance.now()}; }, true);
  new MutationObserver(changes => {
    for (const change of changes) {
      const element = change.target.closest ? change.target : change.target.parentElement;
      if (element?.closest(".js-plotly-plot")) marks.drawn = performance.now();
      if (!element?.closest("[data-testid=stSlider]")) marks.ran = performance.now();
    }
  }).observe(document.body, {subtree: true, childList: true, attributes: true});
}"""
_QUIET = """() => marks.ran && document.querySelector("[data-test-script-state=notRunning]")
  && performance.now() - marks.ran > 400"""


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


def _move(page: Page, label: str, turn: int) -> float:
    """Each move is to a value not seen before, so that nothing remembered can serve it."""
    slider = page.get_by_test_id("stSlider").filter(has_text=label)
    track, thumb = slider.bounding_box(), slider.get_by_test_id("stSliderThumbValue").bounding_box()
    handle = slider.get_by_role("slider").bounding_box()
    assert track and thumb and handle
    height = handle["y"] + handle["height"] / 2
    page.evaluate(_WATCH)
    page.mouse.move(thumb["x"] + thumb["width"] / 2, height)
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] * (0.15 + 0.7 * (turn * 0.618034 % 1)), height, steps=2)
    page.wait_for_timeout(100)
    page.mouse.up()
    page.wait_for_function(_QUIET, polling=100, timeout=30_000)
    return float(page.evaluate("(marks.drawn ?? marks.ran) - marks.released"))


def _ratios(page: Page, bare: Page, titles: list[str]) -> dict[str, float]:
    ratios = {}
    for place, title in enumerate(titles):
        go(page, title)
        label = "Window" if title == "Warm-up" else "Confidence level"
        turns = range(place * MOVES + 1, (place + 1) * MOVES + 1)
        ours, floor = np.median(
            [(_move(page, label, turn), _move(bare, "Confidence level", turn)) for turn in turns], axis=0
        )
        ratios[title] = float(ours / floor)
        print(f"  {title}: {ours:.0f} ms against {floor:.0f} ms", flush=True)
    return ratios


def rows(browser: Browser, folder: Path) -> Iterator[Row]:
    with serving() as (address, _), serving(BARE, folder) as (bare_address, _):
        bare = open_page(browser, bare_address)
        studies: list[tuple[str, str | Path, tuple[str, ...], float]] = [
            ("example `line`", "line", ("Factors",), 1.5),
            ("example `port`", "port", (), 1.5),
            ("example `kitchen`", "kitchen", ("Factors", "Warm-up"), 1.5),
            ("example `clinic`", "clinic", ("Warm-up",), 1.5),
            ("5 million observations", large_files.observations(folder / "observations.csv"), (), 2),
            ("200 × 100 × 20", large_files.results(folder / "results.csv"), ("Warm-up",), 2),
        ]
        for name, data, inapplicable, target in studies:
            page = open_page(browser, f"{address}/?example={data}" if isinstance(data, str) else address)
            if isinstance(data, Path):
                upload(page, data)
            ratios = _ratios(page, bare, [title for title in PAGES if title not in inapplicable])
            page.close()
            slowest = max(ratios, key=ratios.__getitem__)
            yield at_most(
                f"slider, {name}, slowest of {len(ratios)} pages ({slowest})",
                "a bare app",
                ratios[slowest],
                target,
            )
