"""Thirty scenarios with long names, on a projector."""

import numpy as np
from playwright.sync_api import expect

from tests.helpers import long_table

MEASURE = "average time from arrival to first assessment by a senior clinician (minutes)"
TEXTS_OUT_OF_PLACE = """() => [...document.querySelectorAll('.js-plotly-plot')].flatMap(plot => {
    const frame = plot.getBoundingClientRect();
    const texts = [...plot.querySelectorAll('text')].filter(x => x.textContent.trim());
    const boxes = texts.map(x => x.getBoundingClientRect());
    const clipped = a => a.left < frame.left - 2 || a.right > frame.right + 2 || a.bottom > frame.bottom + 2;
    const meet = (a, b) => a !== b && Math.min(a.right, b.right) - Math.max(a.left, b.left) > 3
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 5;
    return texts.filter((_, i) => boxes[i].width && (clipped(boxes[i]) || boxes.some(x => meet(boxes[i], x))))
        .map(x => x.textContent);
})"""


def test_nothing_is_clipped_or_overlaps(visitor, write):
    waits = np.random.default_rng(0).gamma(9, 2, size=(30, 15)).round(2)
    name = "Option {}: extended evening opening with a second triage nurse and fast track"
    visitor.visit().upload(write(long_table({name.format(i): x + i for i, x in enumerate(waits)}, MEASURE)))

    def out_of_place():
        visitor.main.locator(".js-plotly-plot .xtitle").first.wait_for()
        return visitor.page.evaluate(TEXTS_OUT_OF_PLACE)

    for title in ("Estimate", "Replications", "Compare", "Best", "Brief"):
        visitor.go(title)
        assert out_of_place() == [], title
    visitor.click("Which is best?").choose("Lower or higher", "lower").click("Answer it").sees("Too close")
    foot = visitor.main.locator(".hw-foot").bounding_box()
    assert (out_of_place(), foot["y"] + foot["height"] <= 720) == ([], True)


def test_the_first_screen_leads_to_the_textbook_methods(visitor):
    for method, path in (
        ("Welch plot", "/warm-up"),
        ("MCB", "/best"),
        ("paired-t", "/compare"),
        ("Bonferroni", "/compare"),
    ):
        visitor.visit().page.get_by_role("link", name=method).click()
        visitor.page.wait_for_url(visitor.address + path)
        visitor.visit(f"{path}?example=port").sees(method).click("Forget this study").click("Forget it")


def test_a_long_table_shows_its_later_rows_on_a_click(visitor, write):
    runs = {f"plan {i}": [i, i + 1, i + 3] for i in range(1, 46)}
    visitor.visit().upload(write(long_table(runs))).go("Estimate")
    rows = visitor.main.locator(".hw-table tbody tr:visible")
    expect(rows).to_have_count(10)
    visitor.main.get_by_text("More rows").click()
    expect(rows).to_have_count(40)
    visitor.click("99%").sees("99% confidence").sees("The first 40 of 45 rows; the download has them all.")
