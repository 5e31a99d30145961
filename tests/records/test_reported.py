"""The numbers of a report, against the public functions called one by one."""

import pytest
from pytest import approx
from scipy import stats

import analysis
from analysis.examples import EXAMPLES
from analysis.records.reported import analyses_of
from analysis.study.opening import example_study


def numbers_of(data, **settings):
    return analysis.report_numbers(data, **settings).set_index(["table", "row"])["estimate"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_analysis_of_a_report_gives_numbers(name):
    study = example_study(name)
    # With one factor, the response repeats the estimates.
    answers = [(record, x) for record, x in analyses_of(study) if getattr(x, "across", "") is not None]
    assert len(answers) > 5
    assert all(any(record.numbers_of(study, x).values()) for record, x in answers)


def test_the_plan_and_the_trade_off():
    data, wait = analysis.example("kitchen"), "average wait (min)"
    views, best = {"best": {"procedure": "ocba", "budget": 60}}, dict.fromkeys(data.measures, "min")
    found = numbers_of(data, measure=wait, best=best, paired=False, views=views)
    out = analysis.choose(data, goal=wait, best="min", paired=False).ruled_out
    plan = analysis.ocba_plan(data.samples(wait), best="min", budget=60, ruled_out=out)
    assert dict(found["Plan of runs"]) == plan.additional
    assert out and not any(plan.additional[name] for name in out)
    assert found["Trade-off", "Two all day"] == 2 * 660 * 0.3


def test_random_numbers_and_the_warm_up_after_a_cut():
    data = analysis.shape(analysis.example("port"), warm_up=100)
    found, samples = numbers_of(data), data.samples(data.measures[0])
    correlation = stats.pearsonr(samples["3 berths"], samples["4 berths"]).statistic
    assert found["Common random numbers", "correlation"] == approx(correlation)
    # The backlog of 25 drains at 3 − 2.4 a day, so in about 42 days.
    assert 30 < found["Suggested warm-up", "3 berths"] < 110


def test_a_setting_of_the_wrong_type_is_refused():
    with pytest.raises(analysis.InputError, match="confidence"):
        analysis.report_numbers(analysis.example("kitchen"), confidence="high")
