"""The brief, the report and the saved study."""

import pytest
from playwright.sync_api import expect

from benchmarks.serving import serving
from tests.browser.visitor import Visitor
from tests.helpers import TEXTBOOK
from tests.studies import AWKWARD_MEASURE, NAMES, awkward_table

PAGES = ["Estimate", "Warm-up", "Replications", "Compare", "Best", "Factors", "Brief"]


def fits_one_screen(visitor):
    expect(visitor.main.locator(".js-plotly-plot")).to_have_count(1)
    foot = visitor.main.locator(".hw-foot").bounding_box()
    return foot["y"] + foot["height"] <= 720


@pytest.mark.parametrize(
    ("example", "verdict"),
    [
        ("line", "Choose New machine."),
        ("kitchen", "It is not yet known"),
        ("clinic", "Use 5 nurses at 14 arrivals per hour"),
        ("emergency", "Use 3 doctors and 1 at the peak."),
        ("port", "Remove the warm-up"),
    ],
)
def test_the_brief_fits_a_projector(visitor, example, verdict):
    assert fits_one_screen(visitor.visit(f"/brief?example={example}").sees(verdict))


def test_the_verdict_follows_the_level_and_the_zone(visitor):
    visitor.visit("/brief?example=kitchen").sees("more replications of")
    visitor.slide("Confidence level", "Home").sees("Use Extra at both rushes")
    visitor.visit("/brief?example=line").sees("Choose New machine.")
    zone = visitor.page.get_by_role("spinbutton", name="Indifference zone")
    zone.fill("99")
    zone.press("Enter")
    visitor.sees("No difference that matters")


def test_the_brief_of_a_single_scenario(visitor):
    visitor.visit().upload(TEXTBOOK / "buffer.csv").go("Brief").click("99%").sees("is 4.28.")
    assert fits_one_screen(visitor)


def test_save_restart_and_reopen(browser, tmp_path):
    with serving() as (address, _):
        visitor = (
            Visitor(browser, address).visit("/warm-up?example=port").click("Use the suggestion").click("90%")
        )
        before = visitor.go("Best").sees("warm-up removed up to").main.locator(".hw-table").inner_text()
        expect(visitor.page.get_by_text("No unsaved work")).to_have_count(0)
        saved = visitor.download("Save the study", tmp_path)
        expect(visitor.page.get_by_text("No unsaved work")).to_be_visible()
    with serving() as (address, _):
        visitor = Visitor(browser, address).visit()
        visitor.page.locator("input[type=file]").set_input_files(saved)
        visitor.sees("3 scenarios").go("Best").sees("90% confidence")
        assert visitor.main.locator(".hw-table").inner_text() == before


def test_sessions_do_not_see_each_other(visitor, browser, address):
    visitor.visit().upload(TEXTBOOK / "machine.csv")
    other = Visitor(browser, address).visit("/estimate").sees("There is no data yet")
    other.visit("/estimate?example=port").click("90%")
    visitor.go("Estimate").sees("Current Machine").sees("95% confidence")


def test_names_stay_text_in_pages_and_in_the_report_offline(visitor, browser, write, tmp_path):
    file = write(awkward_table(), "![f](f.png) <u>$z$.csv")
    visitor.visit().upload(file).click("Reading options").sees(AWKWARD_MEASURE)
    for title in PAGES:
        visitor.go(title)
        expect(
            visitor.page.locator("img[src$='.png'], .katex, .hw-answer b, .hw-table b, .hw-answer i")
        ).to_have_count(0)
        if title == "Estimate":
            expect(visitor.main.locator(".ytick")).to_have_text(NAMES)
            expect(visitor.main.locator(".xtitle")).to_have_text(AWKWARD_MEASURE)
            expect(visitor.main.locator("tbody td:first-child")).to_have_text(NAMES)
    visitor.click("Which is best?").choose("Lower or higher", "higher").click("Answer it")
    report = visitor.sees("Choose =1+1.").click("Report").download("to send or print", tmp_path)
    assert not [url for url in visitor.requests if url.endswith(("x.png", "m.png", "f.png"))]

    page, requests, errors = browser.new_context(offline=True).new_page(), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    page.goto(report.as_uri())
    expect(page.locator(".chart.js-plotly-plot")).to_have_count(page.locator(".chart").count())
    assert {*NAMES, file.name} <= set(page.locator("td").all_text_contents())
    assert set(NAMES) <= set(page.locator(".ytick").all_text_contents())
    assert page.locator("[data-title*='Cloud'], [data-title*='Share']").count() == 0
    assert (errors, [url for url in requests if not url.startswith(("data:", "blob:"))]) == (
        [],
        [report.as_uri()],
    )
