"""A row for each seed and setting, and what may be mistaken for it."""

from datetime import datetime, timedelta

import numpy as np
import pytest

NOISE = np.random.default_rng(5).uniform(0, 1, 200).round(4)
START = datetime(2021, 3, 4, 9)


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


def dated(name, levels):
    cells = [(level, seed) for seed in range(1, 5) for level in levels]
    rows = [
        (START + timedelta(seconds=70 * n + n % 7), level, seed, 9 * level + NOISE[n])
        for n, (level, seed) in enumerate(cells)
    ]
    return table(f"timestamp,{name},seed,wait", rows)


@pytest.mark.parametrize(("name", "levels"), [("load", (0.5, 0.7, 0.9)), ("n_tills", range(1, 13))])
def test_the_moment_a_run_was_made_is_no_clock(read, name, levels):
    data = read(dated(name, levels))
    assert (len(data.scenarios), len(data.runs)) == (len(levels), 4 * len(levels))
    assert list(data.measures) == ["wait"]


@pytest.mark.parametrize("name", ["step", "customer", "days"])
def test_dated_steps_stay_within_their_runs(read, name):
    assert len(read(dated(name, range(1, 13))).runs) == 4


@pytest.mark.parametrize(("name", "effect", "scenarios"), [("tills", 9, 12), ("tills", 0, 1), ("k", 9, 1)])
def test_a_count_under_each_seed_is_asked_about(read, name, effect, scenarios):
    rows = [(seed, n, effect * n + NOISE[12 * seed + n]) for seed in range(4) for n in range(1, 13)]
    data = read(table(f"seed,{name},wait", rows))
    assert len(data.scenarios) == scenarios
    assert data.questions
