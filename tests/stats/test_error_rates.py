"""A quick part of benchmarks/error_rates.py and benchmarks/confidence."""

from dataclasses import replace
from itertools import islice

import numpy as np
import pandas as pd
import pytest

import analysis
from benchmarks.confidence import figures
from benchmarks.confidence.briefs import briefs, is_right
from benchmarks.confidence.intervals import intervals, width_ratio
from benchmarks.confidence.rounds import near_misses, near_ties, real_gaps
from benchmarks.confidence.shares import coverage
from benchmarks.confidence.spending import (
    FIRST_RUNS,
    LAYOUTS,
    MOST_ROUNDS,
    MOST_SPENT,
    ZONE,
    kim_nelson,
    spending,
)
from benchmarks.confidence.studies import Cell, experiment_of, is_cautioned
from benchmarks.error_rates import floor, measure
from benchmarks.selection_trials import Setup


@pytest.mark.parametrize(
    "setup",
    [Setup(False, False, False, 5, 2), Setup(True, False, False, 10, 5), Setup(False, True, False, 10, 5)],
)
def test_within_its_assumptions_each_method_keeps_its_level(setup):
    assert [
        row["method"] for row in measure(setup, 300) if row["assumed"] and row["right"] < floor(300)
    ] == []


def test_the_measurement_can_find_a_shortfall():
    hsu = next(row for row in measure(Setup(False, True, False, 10, 10), 300) if row["method"] == "MCB, Hsu")
    assert hsu["right"] < floor(300) < hsu["warned"]


def rates(trials, model, runs, studies, *, paired=False):
    return {x["figure"]: x["value"] for x in figures.measure((trials, Cell(model, runs, paired), studies))}


def test_on_queue_waits_the_textbook_interval_is_short_and_the_guarded_one_is_not():
    found = rates(intervals, "wait, light traffic", 5, 400, paired=True)
    for claim in ("one mean", "difference"):
        assert found[f"{claim}, textbook"] < floor(400) < 0.94 < found[f"{claim}, guarded"]


def test_on_queue_waits_the_whole_brief_holds():
    assert rates(briefs, "wait, light traffic", 5, 120)["brief"] >= 0.94


def test_the_advised_rounds_seldom_err_where_testing_again_and_again_does():
    found = rates(near_ties, "wait, light traffic", 10, 60)
    assert found["wrong winner"] < 0.1 < 0.2 < found["wrong winner, naive"]
    assert rates(near_misses, "wait, light traffic", 10, 40)["near miss"] < 0.1


def test_the_advised_runs_usually_settle_a_real_gap():
    found = rates(real_gaps, "wait, light traffic", 10, 60)
    assert min(found["best: in one more round"], found["cheapest: in one more round"]) > 0.6


@pytest.mark.parametrize("layout", ["5, slippage", "10, spread"])
def test_choose_spends_little_more_than_kim_and_nelson(layout):
    found = pd.DataFrame(islice(spending(Cell(layout, FIRST_RUNS, True)), 40)).mean()
    assert found["runs, choose"] <= MOST_SPENT[layout] * found["runs, KN"]
    assert found["rounds"] <= MOST_ROUNDS and found["right, choose"] >= 0.95


def test_the_benchmarks_own_kim_and_nelson_has_the_pick_of_the_package():
    values = np.random.default_rng(5).normal(LAYOUTS["5, slippage"][:, None], 1, (5, 400))
    plan = analysis.kn_plan(dict(zip("abcde", values, strict=True)), best="min", indifference=ZONE)
    assert (plan.finished, plan.leader) == (True, "abcde"[kim_nelson(values)[0]])


def test_the_guard_costs_little_on_normal_output():
    assert 1 < width_ratio(10, 10, 2000) <= 1.15


@pytest.mark.parametrize("model", ["exponential, far from zero", "time overdue, mostly zero"])
def test_where_the_brief_is_short_it_says_so(model):
    assert rates(briefs, model, 5, 36)["cautioned"] > 0.94


def test_ordinary_output_draws_no_caution():
    assert not is_cautioned(experiment_of({"y": [np.linspace(1, 3, 5)] * 2}))
    assert not is_cautioned(experiment_of({"y": [np.linspace(101, 103, 10)] * 2}))


def test_one_small_loss_is_no_surer_than_none():
    lossy, none, one = [0, 4, 0, 9, 2, 0, 5, 0, 7, 3.0], [0.0] * 10, [0.0] * 9 + [0.01]
    target = analysis.Target("y", at_most=0.2)
    for runs in (none, one):
        data = experiment_of({"y": np.array([lossy, runs])})
        assert analysis.choose(data, targets=[target]).status["b"] == "unsure"


def test_a_false_claim_of_a_brief_is_counted():
    asked, truth = {"goal": "y", "best": "min"}, {"y": {"a": 20, "b": 10}}
    noise = np.array([-1, 1, 0, 0.5, -0.5])
    choice = analysis.choose(experiment_of({"y": [20 + noise, 10 - noise]}), **asked)
    assert is_right(choice, truth, asked)
    assert not is_right(choice, {"y": {"a": 30, "b": 10}}, asked)
    for false in ({"pick": "a"}, {"candidates": ("a",)}, {"status": {"a": "meets", "b": "fails"}}):
        assert not is_right(replace(choice, **false), truth, asked)


@pytest.mark.parametrize("paired", [False, True])
def test_a_difference_of_shares_keeps_its_level(paired):
    assert 0.94 < coverage(0.2, 0.4, 10, paired) < 0.99
