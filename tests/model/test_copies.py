"""Runs that copy one another give no recommendation."""

import numpy as np
import pandas as pd
import pytest

import analysis
from tests.helpers import ROOT


@pytest.mark.parametrize(
    ("name", "repeats"),
    [("in-blocks", "15 repeated runs"), ("uneven", "14 repeated runs"), ("with-runtime", "all runs")],
)
def test_copies_are_reported_and_withhold_the_pick(name, repeats):
    data = analysis.read(ROOT / "tests" / "data" / "runs" / f"copies-{name}.csv")
    choice = analysis.choose(data, goal="late orders", best="min")
    assert data.has_copies
    assert f"{repeats} of “Two ovens”" in data.notes[0]
    assert choice.pick is None
    assert choice.doubts


@pytest.mark.parametrize("timed", [False, True])
@pytest.mark.parametrize("decimals", [1, 2, 6])
@pytest.mark.parametrize(
    "seeds", [np.arange(20) // 4, np.arange(24) % 6, np.arange(30) // 10, np.arange(20) // 2]
)
def test_results_that_repeat_in_a_pattern_are_not_read_as_settings(seeds, decimals, timed):
    random, rows = np.random.default_rng(1), []
    for name in ("Today", "New"):
        results = random.normal([40, 70], 9, (20, 2)).round(decimals)
        rows += [(name, run, *results[seed], random.uniform(2, 3)) for run, seed in enumerate(seeds, 1)]
    frame = pd.DataFrame(rows, columns=["scenario", "replication", "late", "scrap", "elapsed"])
    data = analysis.read(frame if timed else frame.drop(columns="elapsed"))
    assert data.scenarios == ["Today", "New"]
    assert data.has_copies
