"""A click straight after typing, a tab that has fallen behind, and double clicks."""

import pytest
from playwright.sync_api import expect

from analysis.readers.files.sources import Source
from analysis.study.file import saved_study_in
from tests.browser.visitor import Visitor
from tests.helpers import TEXTBOOK

MACHINE, BUFFER = TEXTBOOK / "machine.csv", TEXTBOOK / "buffer.csv"
CHEAPEST = "Which is the cheapest that meets the targets?"


def table(scenarios=3):
    rows = [
        f"{nurses},{run},{9 / nurses + run / 100},{1 / nurses + run / 1000}\n"
        for nurses in range(2, 2 + scenarios)
        for run in range(1, 9)
    ]
    return "nurses,replication,wait (min),utilisation\n" + "".join(rows)


def box(visitor, label):
    return visitor.page.locator(f'input[aria-label="{label}"]')


def type_in(visitor, label, text):
    """With neither Enter nor Tab."""
    box(visitor, label).click(click_count=3)
    visitor.page.keyboard.type(text)


def point_at(visitor, label):
    button = visitor.page.get_by_role("button", name=label).locator("visible=true").first
    button.scroll_into_view_if_needed()
    place = button.bounding_box()
    visitor.page.mouse.move(place["x"] + 25, place["y"] + place["height"] / 2)


def press(visitor, label, *, slowly=False, count=1):
    """Unlike Playwright's own click, it waits for nothing. A slow one is let go after the page's redraw."""
    if label:
        point_at(visitor, label)
    visitor.page.mouse.down(click_count=count)
    if slowly:
        visitor.settle()
    visitor.page.mouse.up(click_count=count)


def fetched(visitor, label, **manner):
    with visitor.page.expect_download() as download:
        press(visitor, label, **manner)
    return Source(download.value.suggested_filename, download.value.path().read_bytes())


def saved(visitor, **manner):
    return saved_study_in([fetched(visitor, "Save the study", **manner)])


def is_all_saved(visitor):
    return "No unsaved work" in visitor.settle().page.get_by_test_id("stSidebar").inner_text()


@pytest.fixture
def tabs(browser, address):
    context = browser.new_context()
    yield lambda: Visitor(context, address)
    context.close()


@pytest.mark.parametrize("slowly", [False, True])
def test_a_save_has_what_was_just_typed(visitor, slowly):
    visitor.visit().upload(MACHINE).go("Brief")
    type_in(visitor, "Indifference zone", "1234567.5")
    assert saved(visitor, slowly=slowly).indifference == 1234567.5
    assert is_all_saved(visitor)
    expect(box(visitor, "Indifference zone")).to_have_value("1234567.5")
    type_in(visitor.click("Edit"), "Title", "New press")
    file = fetched(visitor, "Save the study", slowly=slowly)
    assert (file.name, saved_study_in([file]).settings.title) == ("new-press.halfwidth", "New press")


def test_turning_the_page_keeps_what_was_just_typed(visitor):
    type_in(visitor.visit().upload(MACHINE), "Indifference zone", "100.25")
    assert saved(visitor.go("Compare")).indifference == 100.25


def test_a_box_left_as_it_was_does_not_stop_the_click(visitor):
    type_in(visitor.visit().upload(MACHINE), "Indifference zone", "0")
    assert saved(visitor).indifference == 0


def test_a_report_has_the_title_just_typed(visitor):
    type_in(visitor.visit().upload(MACHINE).go("Brief").click("Edit"), "Title", "New press")
    press(visitor, "Report")
    expect(visitor.page.get_by_role("button", name="to send or print")).to_be_visible()
    file = fetched(visitor, "to send or print")
    assert file.name == "new-press.html" and b"New press" in file.content


@pytest.mark.parametrize("slowly", [False, True])
def test_the_last_thing_missing_is_typed_and_answered_at_once(visitor, write, slowly):
    visitor.visit().upload(write(table())).go("Brief").click(CHEAPEST)
    visitor.choose("Target 1", "utilisation").choose("Cost", "nurses")
    type_in(visitor, "Limit of target 1", "40")
    press(visitor, "Answer it", slowly=slowly)
    visitor.sees("Use 3 nurses").click("Question")
    type_in(visitor, "Limit of target 1", "29")
    press(visitor, "Answer it", slowly=slowly)
    visitor.sees("Use 4 nurses")
    expect(box(visitor, "Limit of target 1")).to_have_count(0)
    expect(box(visitor.click("Question"), "Limit of target 1")).to_have_value("29")


def test_the_last_cost_is_typed_and_answered_at_once(visitor, write):
    visitor.visit().upload(write(table())).go("Brief").click(CHEAPEST)
    visitor.choose("Target 1", "utilisation").choose("Cost", "costs that I type")
    type_in(visitor, "Limit of target 1", "40")
    for place, cost in enumerate(["1", "300", "100.25"], 1):
        type_in(visitor, f"Cost of scenario {place}", cost)
    press(visitor, "Answer it")
    assert list(saved(visitor.sees("Use 4 nurses")).settings.costs.values()) == [1, 300, 100.25]


def test_a_cell_of_the_table_of_costs_is_saved_at_once(visitor, write):
    visitor.visit().upload(write(table(13))).go("Brief").click(CHEAPEST).choose("Cost", "costs that I type")
    visitor.main.locator(".dvn-scroller").dblclick(position={"x": 450, "y": 52})
    visitor.page.locator(".gdg-clip-region input").fill("100.25")
    assert saved(visitor).settings.costs == {"nurses=2": 100.25}


def test_a_measure_gets_the_name_just_typed(visitor, write):
    visitor.visit().upload(write(table())).click("Build a measure").click("Ratio of totals")
    type_in(visitor, "Name", "strain")
    press(visitor, "Add the measure")
    assert saved(visitor.sees("3 measures")).measure == "strain"


def test_a_tab_that_has_fallen_behind_gives_the_current_study(tabs):
    behind = tabs().visit().upload(MACHINE).go("Brief")
    ahead = tabs().visit().click("99%")
    assert saved(behind).confidence == 0.99
    assert is_all_saved(behind)
    behind.click("Report")
    ahead.upload(BUFFER)
    assert b"buffer.csv" in fetched(behind, "to send or print").content
    assert [source.name for source in saved(behind).sources] == ["buffer.csv"]
    assert is_all_saved(behind)


@pytest.mark.parametrize("slowly", [False, True])
def test_a_double_click_is_one_step_and_two_clicks_are_two(visitor, write, slowly):
    def double_click(label):
        press(visitor, label)
        if slowly:
            visitor.settle()
        press(visitor, "", count=2)
        return visitor.settle().main.inner_text()

    visitor.visit()
    for number in range(1, 5):
        visitor.upload(write(table(number), f"take-{number}.csv"))
    visitor.click("Undo replacing the data").sees("take-3.csv").click("Redo").sees("take-4.csv")
    assert "take-3.csv" in double_click("Undo")
    visitor.click("Undo replacing the data").click("Undo replacing the data").sees("take-1.csv")
    visitor.page.get_by_role("button", name="Redo").hover()
    assert "take-2.csv" in double_click("Redo")
