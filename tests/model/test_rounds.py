"""More runs never make the advice worse."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import analysis
from analysis import Target, choose
from analysis.model.doubts import DoubtKind
from analysis.model.experiment import Experiment
from analysis.model.series import Run
from tests.helpers import ROOT, limits


def grown(*rounds):
    """Each round has the new values of some scenarios."""
    values, numbers = {}, {}
    for number, new in enumerate(rounds, 1):
        for name, own in new.items():
            had = len(values.setdefault(name, []))
            numbers |= {Run(name, had + 1 + i): number for i in range(len(own)) if number > 1}
            values[name] += list(own)
    runs = tuple(Run(name, i + 1) for name, own in values.items() for i in range(len(own)))
    return Experiment(runs, {"y": np.concatenate(list(values.values()))}, rounds=numbers)


def normal(mean, runs, seed):
    return np.random.default_rng(seed).normal(mean, 1, runs)


def test_a_range_is_the_intersection_of_those_at_the_scenarios_own_looks():
    a, b = normal(50, 14, 1), normal(60, 30, 2)
    data = grown({"a": a[:10], "b": b[:10]}, {"b": b[10:]}, {"a": a[10:]})
    ranges = choose(data, targets=[Target("y", at_most=55)]).ranges["y"]
    for name, values in (("a", a), ("b", b)):
        first = analysis.mean_interval(values[:10], confidence=1 - 0.05 / 2, skew_guard=True)
        second = analysis.mean_interval(values, confidence=1 - 0.05 / 2 / 4, skew_guard=True)
        assert limits(ranges[name]) == approx((max(first.low, second.low), min(first.high, second.high)))


def test_look_is_not_counted_twice_but_adds_rounds_of_which_there_is_no_record():
    data, ask = (
        grown({"a": normal(50, 10, 1)}, {"a": normal(50, 90, 2)}),
        {"targets": [Target("y", at_most=55)]},
    )
    assert choose(data, **ask, look=2).ranges == choose(data, **ask).ranges
    fourth = choose(replace(data, rounds={}), **ask, look=4).ranges["y"]["a"]
    assert limits(choose(data, **ask, look=4).ranges["y"]["a"]) == approx(limits(fourth))


def test_the_ward_keeps_its_pick_through_rounds_that_bring_it_no_runs():
    data = analysis.read(ROOT / "tests" / "data" / "answers" / "ward-in-rounds.csv")
    ask = {"targets": [Target("share over 4h", at_most=0.05)], "costs": "annual cost (GBP)"}
    first = choose(data, **ask)

    def model(seed):
        return {"share over 4h": np.random.default_rng(seed).uniform(0, 0.02), "annual cost (GBP)": 4779000}

    for _ in range(4):
        data = analysis.replicate(model, {"36 beds + lounge": {}}, runs=5, onto=data)
        later = choose(data, **ask)
        assert (later.pick, later.status, any(later.more_runs.values())) == (
            "34 beds + lounge",
            first.status,
            False,
        )


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("paired", [True, False])
def test_what_was_shown_stays_shown_whoever_gets_runs(seed, paired):
    random, means = np.random.default_rng(seed), {"a": 51.5, "b": 50.8, "c": 50, "d": 49.2, "late": 50.5}
    costs, rounds = (
        dict(zip(means, range(5), strict=True)),
        [{x: random.normal(means[x], 1, 12) for x in "abcd"}],
    )
    questions = [
        {"targets": [Target("y", at_most=51)], "costs": costs},
        {"goal": "y", "best": "min"},
        {"goal": "y", "best": "min", "baseline": "a"},
    ]
    before = [choose(grown(*rounds), paired=paired, **ask) for ask in questions]
    for _ in range(4):
        rounds.append(
            {x: random.normal(means[x], 1, 5) for x in random.choice(list(means), 2, replace=False)}
        )
        after = [choose(grown(*rounds), paired=paired, **ask) for ask in questions]
        for old, new in zip(before, after, strict=True):
            assert all(new.status[x] == own for x, own in old.status.items() if own != "unsure")
        assert set(before[1].ruled_out) <= set(after[1].ruled_out)
        assert before[0].pick is None or costs[after[0].pick] <= costs[before[0].pick]
        before = after


@pytest.mark.parametrize("runs", [5, 40])
def test_runs_of_a_changed_model_are_said_to_contradict_the_old(runs):
    first = {"a": normal(50, 10, 1), "b": normal(45, 10, 2)}
    ask = {"targets": [Target("y", at_most=53)], "costs": {"a": 1, "b": 2}}
    changed = choose(grown(first, {"a": normal(62, runs, 3)}), **ask)
    assert choose(grown(first), **ask).pick == "a"
    assert (changed.pick, [x.kind for x in changed.withheld_for]) == (None, [DoubtKind.CONTRADICTION])
    assert "later runs of a contradict" in changed.doubts[0]


@pytest.mark.parametrize("noise", [0, 1])
def test_a_cost_that_changes_between_rounds_is_a_contradiction_too(noise):
    data = grown(*({"a": normal(50, 10, i), "b": normal(50, 10, i + 2)} for i in (0, 1)))
    costs = np.repeat([1200, 840, 1100, 1100], 10) + noise * normal(0, 40, 9)
    choice = choose(
        replace(data, results={**data.results, "cost": costs}),
        targets=[Target("y", at_most=55)],
        costs="cost",
    )
    assert (choice.pick, choice.doubts[0][:30]) == (None, "The later runs of a contradict")


@pytest.mark.parametrize(("gap", "close"), [(0.1, ["b"]), (9, [])])
def test_costs_from_the_runs_may_be_too_close_to_tell(gap, close):
    data = grown({"a": normal(50, 10, 1), "b": normal(50, 10, 2)})
    costs = np.append(100 + stats.zscore(normal(0, 10, 3)), 100 + gap + stats.zscore(normal(0, 10, 4)))
    choice = choose(
        replace(data, results={**data.results, "cost": costs}),
        targets=[Target("y", at_most=55)],
        costs="cost",
    )
    assert (choice.pick, choice.may_cost_less) == ("a", close)


def test_hundreds_of_rounds_can_be_judged():
    data = grown(*({"a": normal(50, 2, [i, 0]), "b": normal(55, 2, [i, 1])} for i in range(350)))
    assert choose(data, goal="y", best="min").candidates == ("a",)


def test_with_a_zone_runs_come_in_stages_and_only_for_rivals():
    data = grown({"a": normal(50, 10, 1), "b": normal(50.5, 10, 2), "far": normal(60, 10, 3)})
    more = choose(data, goal="y", best="min", indifference=0.2, paired=False).more_runs
    assert more["far"] == 0 and 0 < more["a"] == more["b"] <= 20


@pytest.mark.parametrize("paired", [True, False])
def test_among_very_many_the_leaders_rule_out_nearly_all_that_any_would(paired):
    data = grown({f"s{i}": normal(50 + i / 20, 10, i) for i in range(400)})
    every = analysis.screen(
        data.samples("y"), best="min", paired=paired, confidence=1 - 0.05 / 3, skew_guard=True
    )
    candidates = choose(data, goal="y", best="min", paired=paired).candidates
    assert set(every.survivors) <= set(candidates) and len(candidates) < 1.3 * len(every.survivors)


@pytest.mark.parametrize("seed", range(20))
def test_decide_has_the_pick_of_choose(seed):
    data = grown({x: normal(50 + i, 10, [seed, i]) for i, x in enumerate("abc")})
    ask = {"best": "max", "indifference": seed % 2}
    found = analysis.decide(data.samples("y"), baseline="a", skew_guard=True, **ask)
    pick = None if found.outcome == "too close to call" else found.pick
    assert pick == choose(data, goal="y", today="a", **ask).pick
