import pytest
from playwright.sync_api import expect

from tests.helpers import long_table

ARMS = "() => document.querySelector('.js-plotly-plot').calcdata.at(-1).map(x => x.xh - x.x)"
INK = "x => getComputedStyle(x).fill.match(/[\\d.]+/g).slice(0, 3).map(Number)"


def test_the_drawn_bar_follows_the_confidence_level(visitor, write):
    visitor.visit().upload(write(long_table({"A": [9, 10, 11]}))).go("Estimate")
    # t(0.975, 2) = 4.303 and t(0.995, 2) = 9.925, over √3.
    assert visitor.page.evaluate(ARMS) == pytest.approx([2.484], abs=0.001)
    assert visitor.click("99%").page.evaluate(ARMS) == pytest.approx([5.730], abs=0.001)


@pytest.mark.parametrize(("theme", "light_ink"), [("light", False), ("dark", True)])
def test_the_words_on_a_chart_show_in_either_theme(visitor, theme, light_ink):
    visitor.page.emulate_media(color_scheme=theme)
    visitor.visit("/warm-up?example=line")
    for part in (".xtitle", ".ytick text", ".legendtext"):
        assert (min(visitor.main.locator(part).first.evaluate(INK)) > 128) == light_ink


def test_the_label_of_the_zone_stays_within_the_axis(visitor):
    visitor.visit("/compare?example=port")
    label = visitor.main.locator(".shape-label-text", has_text="too small to matter").bounding_box()
    plot = visitor.main.locator(".nsewdrag").first.bounding_box()
    assert plot["x"] <= label["x"] < label["x"] + label["width"] <= plot["x"] + plot["width"]


def test_what_a_slow_run_has_yet_to_replace_fades_but_not_at_once(visitor):
    visitor.visit("/estimate?example=line")
    stale = visitor.main.get_by_test_id("stElementContainer").filter(has=visitor.page.locator(".hw-answer"))
    assert stale.evaluate("x => { x.dataset.stale = true; return getComputedStyle(x).opacity }") == "1"
    expect(stale).to_have_css("opacity", "0.33")
