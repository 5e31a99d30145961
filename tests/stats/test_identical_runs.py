"""Copies of runs are told from outcomes that merely come from a limited set."""

import numpy as np
import pytest

from analysis.stats.copies import copies_among
from analysis.stats.resolution import resolution
from benchmarks.copies import DISCRETE_MODELS, MODELS, SEEDS, copied, verdict

ROWS = np.random.default_rng(1).uniform(5, 9, (40, 2))
RANDOM = np.random.default_rng(2)


@pytest.mark.parametrize(
    "places",
    [
        [0] * 8,
        [0] * 20 + [1, 2, 3],
        [*range(10)] * 2,
        [*range(20), *range(5)],
        [*range(4)] * 9 + [*range(4, 30)],
        np.arange(30) % 11,
        np.repeat(range(4), [20, 3, 9, 2]),
        RANDOM.permutation(np.arange(30) % 11),
        RANDOM.integers(0, 6, 60),
    ],
    ids=[
        "fixed",
        "partly-fixed",
        "twice",
        "partly-twice",
        "often",
        "cycle",
        "by-the-second",
        "shuffled",
        "few-seeds",
    ],
)
def test_reused_seeds_are_caught(places):
    (found,) = copies_among([ROWS[places]])
    assert found.repeats == len(places) - len(set(places))
    # The mean weighs each distinct run by its uses, and so has the variance Σ(uses/n)², not 1/n.
    assert found.inflation == pytest.approx((np.bincount(places) ** 2).sum() / len(places))


def test_a_limited_set_with_unequal_frequencies_is_no_copy():
    places = np.random.default_rng(3).choice(5, 80, p=[0.6, 0.2, 0.1, 0.05, 0.05])
    assert copies_among([ROWS[places]]) == [None]


@pytest.mark.parametrize("floor", [0, 1.23456789])
def test_an_outcome_mostly_at_its_floor_beside_a_fixed_cost_is_no_copy(floor):
    damage = floor + ROWS[:, 0] * (np.random.default_rng(4).random(40) < 0.2)
    assert copies_among([np.column_stack([damage, np.full(40, 7654321.5)])]) == [None]


KNOWN_LIMITS = {"two small ones, and no effect", "a cost of two counts", "a curve of a count"}


@pytest.mark.parametrize("name", sorted({*MODELS, *DISCRETE_MODELS} - KNOWN_LIMITS))
def test_independent_runs_raise_no_alarm(name):
    model, random = (MODELS | DISCRETE_MODELS)[name], np.random.default_rng(5)
    for runs in (2, 3, 5, 10, 10, 20, 20, 50, 400):
        scenarios = [model(random, runs) for _ in range(4)]
        assert verdict(scenarios) == (False, False), runs


@pytest.mark.parametrize("timed", [False, True])
@pytest.mark.parametrize("seeds", SEEDS)
@pytest.mark.parametrize("name", ["one measure", "three measures", "two measures, 2 decimals"])
def test_copies_withhold_the_answer_with_or_without_a_run_time(name, seeds, timed):
    random = np.random.default_rng(6)
    assert verdict([copied(MODELS[name], seeds, random, 20, timed=timed) for _ in range(3)]) == (True, True)


def test_one_run_given_twice_is_worth_a_warning_only():
    assert verdict([list(ROWS[[*range(30), 7]].T)]) == (True, False)


def test_one_scenario_with_a_fixed_seed_is_told_from_one_at_its_floor():
    varied = [ROWS[:10], ROWS[10:20]]
    assert copies_among([*varied, ROWS[[30] * 10]]) == [None, None, (9, 10)]
    assert copies_among([*varied, np.tile([0, 4.25], (10, 1))]) == [None] * 3
    floored = [np.maximum(x, 6.54321) for x in varied]
    assert copies_among([*floored, np.full((10, 2), 6.54321)]) == [None] * 3


def test_a_setting_that_goes_round_is_no_copy():
    assert copies_among([np.column_stack([np.arange(40) // 10 + 1, np.arange(40) % 2, ROWS[:, 0]])]) == [None]


@pytest.mark.parametrize(
    ("value", "step"),
    [(25.09, 0.01), (1500, 100), (0.667, 1 / 3), (5 / 17, 1 / 17), (0.1 + 0.2, 0.1), (-7, 1)],
)
def test_the_step_in_which_a_number_is_written(value, step):
    assert resolution(value).step == pytest.approx(step)


def test_a_few_exact_outcomes_among_continuous_ones_are_no_copies():
    random = np.random.default_rng(7)
    # A server is busy for a whole number of fixed services, unless the run ends during one.
    busy = (random.integers(48, 60, 40) + random.random(40) * (random.random(40) < 0.55)) * 11 / 1200
    assert copies_among([busy[:, None]]) == [None]
    assert copies_among([np.column_stack([busy, ROWS[:, 0]])]) == [None]
