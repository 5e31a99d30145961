"""Copies of runs are told from outcomes that merely come from a limited set."""

import numpy as np
import pytest

from analysis.stats.copies import identical_runs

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
    assert identical_runs(ROWS[places], none_vary=False) == len(places) - len(set(places))


def test_a_limited_set_with_unequal_frequencies_is_no_copy():
    places = np.random.default_rng(3).choice(5, 80, p=[0.6, 0.2, 0.1, 0.05, 0.05])
    assert not identical_runs(ROWS[places], none_vary=False)


@pytest.mark.parametrize("floor", [0, 1.23456789])
def test_an_outcome_mostly_at_its_floor_beside_a_fixed_cost_is_no_copy(floor):
    damage = floor + ROWS[:, 0] * (np.random.default_rng(4).random(40) < 0.2)
    assert not identical_runs(np.column_stack([damage, np.full(40, 7654321.5)]), none_vary=False)
