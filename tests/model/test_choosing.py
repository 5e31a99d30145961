import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import analysis
from analysis import InputError, Target, choose
from tests.helpers import limits

WAIT = Target("wait", at_most=3)


def staffed(waits, runs=20, spread=0.3, demands=(1,)):
    """With n nurses the mean wait is exactly waits[n] times the demand, and 10 n are served."""
    noise = iter(stats.zscore(np.random.default_rng(1).normal(size=(99, runs)), axis=1, ddof=1))
    frames = [
        pd.DataFrame(
            {
                "nurses": nurses,
                **({"demand": demand} if demands[1:] else {}),
                "run": np.arange(runs) + 1,
                "wait": wait * demand + spread * next(noise),
                "served": 10 * nurses + next(noise),
            }
        )
        for demand in demands
        for nurses, wait in waits.items()
    ]
    roles = {"nurses": "scenario", **({"demand": "scenario"} if demands[1:] else {})}
    return analysis.read(pd.concat(frames), roles=roles)


def test_the_cheapest_that_meets_the_target():
    choice = choose(staffed({4: 5.3, 5: 1.3, 6: 0.9}), targets=[WAIT], costs="nurses")
    assert (choice.pick, choice.candidates, choice.doubts) == ("nurses=5", ("nurses=5",), ())
    assert list(choice.status.values()) == ["fails", "meets", "meets"]
    assert not any(choice.more_runs.values())


def test_a_cheaper_one_that_is_unsure_stays_a_candidate_and_alone_needs_runs():
    choice = choose(staffed({3: 9, 4: 2.95, 5: 1.3, 6: 0.9}), targets=[WAIT], costs="nurses")
    assert (choice.pick, choice.candidates) == ("nurses=5", ("nurses=4", "nurses=5"))
    assert [name for name, more in choice.more_runs.items() if more] == ["nurses=4"]


def test_none_qualifies():
    choice = choose(staffed({4: 9, 5: 6}), targets=[WAIT], costs={"nurses=4": 1, "nurses=5": 2})
    assert (choice.pick, choice.candidates, any(choice.more_runs.values())) == (None, (), False)


def test_every_target_must_be_met():
    targets = [WAIT, Target("served", at_least=55)]
    assert choose(staffed({4: 5.3, 5: 1.3, 6: 0.9}), targets=targets, costs="nurses").pick == "nurses=6"


def test_the_best_within_a_target():
    data = staffed({4: 5.3, 5: 1.5, 6: 0.9})
    assert choose(data, goal="wait", best="min").pick == "nurses=6"
    assert choose(data, goal="wait", best="min", targets=[Target("served", at_most=55)]).pick == "nurses=5"


def test_a_leader_that_may_miss_the_target_keeps_the_question_open():
    data = staffed({5: 1.5, 6: 0.9})
    choice = choose(data, goal="wait", best="min", targets=[Target("served", at_most=60)])
    assert (choice.pick, set(choice.candidates)) == (None, {"nurses=5", "nurses=6"})


@pytest.mark.parametrize(("zone", "pick"), [(1, "nurses=5"), (3, "nurses=4"), (2, None)])
def test_a_change_must_help_by_what_matters(zone, pick):
    choice = choose(staffed({4: 5, 5: 3}), goal="wait", best="min", baseline="nurses=4", indifference=zone)
    assert choice.pick == pick
    assert choice.gains["nurses=5"].estimate == approx(2)


def test_each_condition_has_its_own_answer_and_none_is_recommended():
    data = staffed({4: 2, 5: 1, 6: 0.6}, demands=(1, 2, 9), spread=0.1)
    choice = choose(data, targets=[WAIT], costs="nurses", conditions=["demand"])
    picks = {
        key: part.pick and data.factors[part.pick]["nurses"] for key, part in choice.by_condition.items()
    }
    assert (choice.pick, picks) == (None, {("1",): "4", ("2",): "5", ("9",): None})


@pytest.mark.parametrize("look", [1, 3])
def test_the_error_is_shared_among_scenarios_targets_conditions_and_rounds(look):
    data = staffed({4: 5, 5: 1}, demands=(1, 2))
    targets = [WAIT, Target("served", at_least=1)]
    choice = choose(data, targets=targets, costs="nurses", conditions=["demand"], look=look)
    name, values = next(iter(data.samples("wait").items()))
    alone = analysis.mean_interval(values, confidence=1 - 0.05 / (4 * 2 * look**2), skew_guard=True)
    assert limits(choice.ranges["wait"][name]) == approx(limits(alone))


def test_the_advised_runs_settle_it_in_the_next_round():
    ask = {"goal": "wait", "best": "min", "paired": False}
    first = choose(staffed({4: 5.2, 5: 5}, runs=10), **ask)
    assert first.pick is None
    assert (
        choose(staffed({4: 5.2, 5: 5}, runs=10 + first.more_runs["nurses=5"]), **ask, look=2).pick
        == "nurses=5"
    )


def test_a_few_runs_without_a_failure_do_not_meet_a_strict_target():
    def status(runs):
        frame = pd.DataFrame({"run": range(runs), "overflow": 0.0, "load": np.sqrt(np.arange(runs))})
        return list(choose(analysis.read(frame), targets=[Target("overflow", at_most=0.05)]).status.values())

    assert (status(10), status(200)) == (["unsure"], ["meets"])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "Say what is to be decided"),
        ({"goal": "wait"}, "smaller or larger"),
        ({"goal": "wiat", "best": "min"}, "wait"),
        ({"targets": [WAIT], "costs": "nurse"}, "nurses"),
        ({"targets": [WAIT], "costs": {"nurses=4": 1}}, "no cost for “nurses=5”"),
        ({"targets": [("wait", 3)]}, "must be a Target"),
        ({"goal": "wait", "best": "min", "conditions": ["nurses"]}, "nothing to choose"),
    ],
)
def test_a_question_that_cannot_be_answered_says_why(arguments, message):
    with pytest.raises(InputError, match=message):
        choose(staffed({4: 5, 5: 1}), **arguments)


@pytest.mark.parametrize("sides", [{}, {"at_most": float("nan")}, {"at_most": 1, "at_least": 2}])
def test_a_target_needs_limits_that_can_be_met(sides):
    with pytest.raises(InputError):
        Target("wait", **sides)
