import numpy as np
import pandas as pd
import pytest
from pytest import approx

import analysis
from analysis import InputError, Verdict
from analysis.stats.two_sample import verdict_of
from tests.helpers import limits


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: analysis.mean_interval([4.0]), "1 run"),
        (lambda: analysis.mean_interval([1, np.inf, 2]), "infinite value at position 2"),
        (lambda: analysis.mean_interval(["a", "b"]), "not a number"),
        (lambda: analysis.mean_interval([1, 2], confidence=95), "fraction"),
        (lambda: analysis.mcb({"a": [1, 2]}, best="max", paired=True), "only one scenario"),
        (lambda: analysis.mcb({"a": [1, 2], "b": [2, 4]}, best="top", paired=True), "'max', 'min'"),
        (lambda: analysis.two_stage_size({"a": [1, 2], "b": [2, 4]}, indifference=0), "above zero"),
        (
            lambda: analysis.compare_many({"a": [1, 2], "b": [2, 4]}, baseline="c", paired=True),
            "not a scenario",
        ),
        (lambda: analysis.welch_average(np.ones((2, 5)), window=5), "from 0 to 4"),
        (lambda: analysis.compare(pd.Series([1, 2]), pd.Series([1, 2], index=[5, 6])), "too few to pair"),
    ],
)
def test_refusals_give_the_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_constant_output_has_limits_and_a_note():
    interval = analysis.mean_interval([0.1] * 7)
    assert limits(interval) == (0.1, 0.1)
    assert "35%" in interval.notes[0]  # 1 − 0.05^(1/7)


@pytest.mark.parametrize("paired", [True, False])
@pytest.mark.parametrize("values", [[0.1, 0.7, 0.3], [2.0, 2.0, 2.0]])
def test_identical_scenarios_both_stay_candidates(values, paired):
    samples = {"a": values, "b": values, "c": [x - 50 for x in values]}
    assert analysis.mcb(samples, best="max", paired=paired).candidates == ("a", "b")
    assert analysis.compare(values, values).verdict == Verdict.UNDECIDED


def test_missing_values_are_left_out_and_counted():
    interval = analysis.mean_interval([1, np.nan, 3])
    assert interval.estimate == 2
    assert "1 missing value" in interval.notes[0]


def test_unmatched_runs_are_reported_and_never_shifted():
    a, b = pd.Series([10.0, 20, 30, 40], index=[1, 2, 3, 4]), pd.Series([39.0, 9, 29], index=[4, 1, 3])
    result = analysis.compare(a, b)
    assert limits(result) == (1, 1)
    assert "replication 2" in result.notes[0]
    assert limits(analysis.compare_many({"a": a, "b": b}, paired=True).intervals["a", "b"]) == approx((1, 1))


def test_negative_and_zero_means():
    assert analysis.mean_interval([-9, -11]).relative_precision == approx(1.27062, abs=1e-5)
    assert analysis.mean_interval([-1, 1]).relative_precision is None
    assert analysis.percent_change([1, 2, 4], [-1, 1, 0.1]) is None
    assert analysis.percent_change([-5, -5.1, -4.9], [-10, -10.1, -9.9]).estimate == approx(50)


@pytest.mark.parametrize(
    ("low", "high", "verdict"),
    [
        (1.1, 3, Verdict.MATTERS),
        (-3, -1.1, Verdict.MATTERS),
        (0.1, 0.9, Verdict.NEGLIGIBLE),
        (0.5, 2, Verdict.PERHAPS_SMALL),
        (-0.5, 2, Verdict.UNDECIDED),
    ],
)
def test_verdicts_against_a_zone_of_one(low, high, verdict):
    assert verdict_of(low, high, 1) == verdict


def test_welch_average_passes_over_gaps_and_short_runs():
    assert analysis.welch_average([[1, np.nan, 3, 7], [3, np.nan]], window=1) == approx([2, 2.5, 5])
