"""Amounts are typed in the unit in which they are shown."""

import re

import pytest

from tests.pages.driver import Dashboard

UNIT = "![u](u.png) *min*"


@pytest.fixture
def dashboard(write):
    rows = [f"{n},{r},{9 / n + r / 100},{1 / n + r / 1000}\n" for n in (2, 3, 4) for r in range(1, 9)]
    return Dashboard().upload(write("nurses,replication,wait,utilisation\n" + "".join(rows))).open("brief")


def units(block):
    return re.findall('<p class="hw-unit">(.*?)</p>', "".join(x.proto.body for x in block.get("html")))


@pytest.mark.parametrize(("typed", "stored"), [(7.0, 0.07), (0.35, 0.0035), (57.0, 0.57)])
def test_the_zone_of_a_share_is_in_points(dashboard, typed, stored):
    dashboard.set("Measure", "utilisation").set("Indifference zone", typed)
    assert (dashboard.study.indifference, dashboard.widgets("Indifference zone")[0].value) == (stored, typed)
    assert "points" in units(dashboard.app.sidebar)


def test_another_measure_has_its_own_unit_as_plain_text(dashboard):
    dashboard.workspace.update(lambda x: x.revised(x.study.with_settings(units={"wait": UNIT})))
    dashboard.set("Measure", "wait").set("Indifference zone", 1234567.5)
    assert (dashboard.study.indifference, units(dashboard.app.sidebar)) == (1234567.5, [UNIT])


def test_a_question_about_a_share_is_in_percent_and_points(dashboard):
    dashboard.set("Question", "best").set("Goal", "utilisation").set("Lower or higher", "max")
    dashboard.set("The difference", 7.0).set("Target 1", "utilisation").set("Limit of target 1", 57.0)
    assert {"points", "%"} <= set(units(dashboard.app.main))
    study = dashboard.click("Answer it").study
    assert (study.indifference, study.settings.aim.targets[0].at_most) == (0.07, 0.57)
    dashboard.unfold("question")
    assert [dashboard.widgets(x)[0].value for x in ("The difference", "Limit of target 1")] == [7, 57]


def test_the_question_follows_the_sidebar_and_carries_no_amount_to_another_measure(dashboard):
    dashboard.set("Question", "best").set("Goal", "wait").set("Measure", "wait").set("Indifference zone", 2.0)
    assert dashboard.widgets("The difference")[0].value == 2
    assert dashboard.set("Goal", "utilisation").widgets("The difference")[0].value == 0
