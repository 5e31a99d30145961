"""A running count starts again at a cut. A running share or mean cannot."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import analysis
from analysis import Formula, Measure
from analysis.answers.warm_up import warm_up_advice
from analysis.model.long_runs import values_between
from tests.helpers import ROOT, values_of

TIMES = [0, 2, 4, 6, 8, 10]
MADE = [0, 10, 20, 23, 26, 29]


def running(name, values, times=TIMES, **changes):
    rows = [(run, time, x) for run in (1, 2) for time, x in zip(times, values, strict=True)]
    data = analysis.read(pd.DataFrame(rows, columns=["replication", "time", name]), kinds={name: "total"})
    return analysis.shape(data, margin=0, **changes)


def test_a_warm_up_takes_away_what_was_counted_in_it():
    data = analysis.read(ROOT / "tests" / "data" / "runs" / "running-total.csv")
    cut = analysis.shape(data, warm_up=20, margin=0)
    means = {name: np.mean(x) for name, x in values_of(cut).items()}
    assert means == approx({"Steady": 153.0, "Stocked up": 115.67}, abs=0.005)
    assert not cut.keeps_warm_up("cumulative output")
    assert values_between(data, "cumulative output", "Steady", 20, None).mean() == approx(153)


@pytest.mark.parametrize(
    ("changes", "gain"),
    [
        ({}, 29),
        ({"warm_up": 4}, 9),
        ({"start": 4}, 9),
        ({"warm_up": 5}, 9),
        ({"warm_up": 4, "horizon": 8}, 6),
        ({"warm_up": 4, "horizon": 9}, 6),
        ({"warm_up": 4.5, "horizon": 5.5}, 0),
        ({"warm_up": 12, "horizon": 20}, 0),
    ],
)
def test_the_gain_between_a_cut_and_a_horizon(changes, gain):
    assert running("made", MADE, **changes).per_run("made").tolist() == [gain, gain]


def test_periods_add_up_and_start_no_earlier_than_the_cut():
    periods = [Measure(str(x), "made", "last", during=x) for x in ((0, 4), (4, 7), (7, 10))]
    for warm_up, gains in ((0, [20, 3, 6]), (2, [10, 3, 6])):
        data = running("made", MADE, derived=periods, warm_up=warm_up)
        assert [data.per_run(x.name)[0] for x in periods] == gains


def test_a_count_is_zero_until_its_first_record():
    assert running("made", [1, 2, 3], [5, 6, 9], warm_up=3).per_run("made")[0] == 3


def test_without_a_clock_the_cut_counts_rows():
    frame = pd.DataFrame({"replication": np.repeat([1, 2], 30), "cumulative sales": [*range(3, 93, 3)] * 2})
    data = analysis.shape(analysis.read(frame, rows_are="observations"), warm_up=10, margin=0)
    assert data.per_run("cumulative sales").tolist() == [60, 60]


def test_a_sum_of_gains_and_losses_is_a_count():
    assert running("cumulative profit", [0, -9, -5, 4, 2, 7], warm_up=4).per_run("cumulative profit")[0] == 12


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("running mean wait", [0, 2, 3, 4, 5, 6]),
        ("cumAvgWait", [0, 2, 3, 4, 5, 6]),
        ("infected so far (%)", [0, 20, 30, 40, 50, 60]),
        ("burned so far", [0, 0.2, 0.3, 0.4, 0.5, 0.6]),
        ("wait so far", [0, 9, 5, 7, 6, 6.5]),
        ("counter that was reset", [0, 10, 20, 3, 6, 9]),
    ],
)
def test_what_is_no_count_keeps_its_last_value_and_says_so(name, values):
    data = running(name, values, warm_up=4, derived=[Formula("twice", f"2 * `{name}`")])
    assert data.per_run(data.measures[0])[0] == values[-1]
    assert data.running(data.measures[0]) == "statistic"
    assert data.keeps_warm_up("twice")


def test_a_profile_counts_from_the_cut_and_holds_between_records():
    frame = analysis.profile(running("made", MADE, warm_up=4), "made", width=1)
    assert frame["estimate"].tolist() == [0, 0, 3, 3, 6, 6, 9]


def test_a_profile_over_the_day_gives_the_gain_in_each_slot():
    frame = analysis.profile(running("made", MADE), "made", width=2, period=4)
    assert frame["estimate"].tolist() == [10 + 3 + 3, 10 + 3]


def test_the_warm_up_of_a_count_is_where_its_rate_settles():
    random, times = np.random.default_rng(1), np.arange(201)
    made = np.append(0, np.cumsum(random.poisson(np.where(times[1:] <= 40, 60, 10))))
    (advice,) = warm_up_advice(running("made", made, times), "made").values()
    assert advice.truncation.reliable
    assert 40 <= advice.warm_up <= 60
