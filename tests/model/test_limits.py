"""A value that equals a limit is not above it, however it was rounded on the way."""

import numpy as np
import pandas as pd
import pytest

import analysis
from analysis import Duration, Formula, Measure
from analysis.model.formulas import evaluate
from analysis.model.long_runs import long_run
from analysis.stats.rounding import difference
from tests.helpers import ROOT

STARTS = np.cumsum(np.random.default_rng(1).integers(1, 90, 60)) / 10
CLOCKS = pytest.mark.parametrize(
    ("origin", "length"),
    [(0, 5), (0, 0.3), (0, 1 / 6), (0, 5e-9), (1e8, 0.3), (1.7e9, 5.1), (1.7e12, 5100.1), (45_000, 5 / 1440)],
)


def shares(data, source, limit, **more):
    """Above the limit, and above a limit that is a little lower."""
    derived = [
        Measure(x, source, "share above", limit * y, **more) for x, y in (("at", 1), ("under", 0.9999))
    ]
    data = analysis.shape(data, derived=derived)
    assert not long_run(data, "at", data.runs[0]).any()
    return data.per_run("at").max(), data.per_run("under").min()


def test_services_of_five_minutes_are_never_longer_than_five():
    data = analysis.read(ROOT / "tests" / "data" / "runs" / "five-minutes-each.csv")
    derived = [
        Duration("service", "start", "depart"),
        Measure("long", "service", "share above", 5),
        Measure("longest", "service", "maximum"),
    ]
    data = analysis.shape(data, derived=derived)
    assert not data.per_run("long").any()
    assert set(data.per_run("longest")) == {5}
    assert not analysis.profile(data, "long", width=10)["estimate"].any()


@CLOCKS
def test_durations_in_a_log(origin, length):
    starts = origin + STARTS * length
    rows = [(n, *x) for n, t in enumerate(starts) for x in (("start", t), ("depart", t + length))]
    data = analysis.read(pd.DataFrame(rows, columns=["entity", "event", "time"]))
    assert shares(data, "time from start to depart", length) == (0, 1)


@CLOCKS
def test_columns_that_are_subtracted_here_or_by_the_model(origin, length):
    starts = origin + STARTS * length
    ends = starts + length
    frame = pd.DataFrame({"arrival": starts, "departure": ends, "stay": ends - starts})
    data = analysis.read(frame, rows_are="observations", roles={"arrival": "time"})
    assert shares(data, "departure", length, minus=("arrival",)) == (0, 1)
    assert shares(data, "stay", length) == (0, 1)


@CLOCKS
@pytest.mark.parametrize(
    ("expression", "holds"),
    [
        ("a - b > x", 0),
        ("a - b < x", 0),
        ("a - b == x", 1),
        ("a - b <= x", 1),
        ("a - b - x > 0", 0),
        ("a > b + x", 0),
        ("(a - b) * 60 >= 60 * x", 1),
        ("max(a - b, 0) / x > 1", 0),
        ("a - b > 0.999 * x", 1),
    ],
)
def test_comparisons_in_formulas(origin, length, expression, holds):
    starts = origin + STARTS * length
    columns = {"a": starts + length, "b": starts, "x": np.full(60, float(length))}
    assert set(evaluate(expression, columns.__getitem__, 60)) == {holds}


def test_results_of_whole_runs_subtract_as_on_paper():
    frame = pd.DataFrame({"replication": [1, 2, 3], "a": [8.3, 16.7, 32.2], "b": [3.3, 11.7, 27.2]})
    data = analysis.shape(
        analysis.read(frame, columns_are="measures"),
        derived=[Measure("m", "a", minus=("b",)), Formula("f", "a - b")],
    )
    assert {*data.per_run("m"), *data.per_run("f")} == {5}


def test_small_true_differences_remain():
    assert difference(np.array([1e9 + 0.25, 3e-20, np.nan]), np.array([1e9, 1e-20, 1]))[:2].tolist() == [
        0.25,
        3e-20 - 1e-20,
    ]
    assert evaluate("a > 1700000000", lambda _: np.array([1_700_000_000.001]), 1) == [1]
