"""“Make these runs”, on the examples and nowhere else."""

from dataclasses import replace

import pytest

import analysis
from analysis.answers.decision import runs_to_make
from analysis.examples.growing import counts_of
from analysis.examples.template import template_csv
from analysis.study.file import study_bytes
from analysis.study.opening import example_study
from tests.pages.driver import Dashboard

MAKE, SETTLED = "Make these runs", "No more runs are needed to choose."


def at(page, dashboard):
    dashboard.open(page)
    return dashboard.set("View", "Plan more runs") if page == "best" else dashboard


@pytest.mark.parametrize("page", ["brief", "replications", "best"])
def test_a_press_makes_the_advised_runs_and_settles_the_kitchen(page):
    dashboard = at(page, Dashboard("kitchen"))
    before = dashboard.study
    assert "Run 50 more replications of Extra at both rushes." in dashboard.text
    after = dashboard.click(MAKE).study
    assert counts_of(after.data) == counts_of(before.data) | {"Extra at both rushes": 70}
    assert after.settings == replace(before.settings, look=2, first_stage=20)
    assert SETTLED in dashboard.text and not dashboard.widgets(MAKE)
    assert "Use Extra at both rushes." in dashboard.open("brief").text


def test_the_clinic_settles_in_three_presses_and_goes_on_after_saving(write):
    first = Dashboard("clinic").open("brief").click(MAKE).study
    dashboard = Dashboard().upload(write(study_bytes(first), "clinic.halfwidth")).open("brief")
    assert SETTLED in dashboard.click(MAKE).click(MAKE).text
    assert dashboard.study.settings.look == 4


def test_the_brief_asks_for_the_warm_up_before_any_runs():
    dashboard = Dashboard("port").open("brief")
    assert dashboard.widgets("Remove the warm-up") and not dashboard.widgets(MAKE)


@pytest.mark.parametrize("page", ["replications", "best"])
def test_so_do_the_pages_that_plan_runs(page):
    dashboard = at(page, Dashboard("port"))
    assert "Remove the warm-up, up to" in dashboard.text and not dashboard.widgets(MAKE)
    assert "As things stand, it would take" in dashboard.text
    dashboard.open("brief").click("Remove the warm-up")
    assert "Remove the warm-up, up to" not in at(page, dashboard).text


def test_the_best_page_puts_the_warm_up_first_too():
    assert "Remove the warm-up, up to" in Dashboard("port").open("best").text


def forged():
    study = example_study("kitchen")
    results = {name: x + 0.001 * (name == study.measure) for name, x in study.experiment.results.items()}
    return study_bytes(replace(study, experiment=replace(study.experiment, results=results)))


def test_other_numbers_get_no_button(write):
    table = write(template_csv(analysis.example("kitchen")))
    uploaded = replace(Dashboard().upload(table).study, settings=example_study("kitchen").settings)
    for content in (forged(), study_bytes(uploaded), study_bytes(replace(uploaded, example="kitchen"))):
        dashboard = Dashboard().upload(write(content, "saved.halfwidth"))
        assert any(runs_to_make(dashboard.study).values())
        assert not any(at(page, dashboard).widgets(MAKE) for page in ("brief", "replications", "best"))
