"""Results follow a shift, a rescaling, a change of sign and a reordering, and agree with scipy."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import analysis
from tests.helpers import limits

shifts = st.sampled_from([-1000.0, -3.5, 0.0, 1e6])
scales = st.sampled_from([1e-6, 0.5, 60.0, 1e9])
levels = st.sampled_from([0.5, 0.8, 0.95, 0.999])
methods = st.sampled_from(["paired", "welch", "pooled"])


@st.composite
def studies(draw):
    random = np.random.default_rng(draw(st.integers(0, 10_000)))
    runs = draw(st.integers(3, 12))
    common = random.normal(size=runs)
    spreads = random.uniform(0.1, 3, draw(st.integers(2, 6)))
    return {f"s{i}": common + random.normal(random.normal(0, 2), sd, runs) for i, sd in enumerate(spreads)}


@given(studies(), shifts, scales, levels)
def test_interval_follows_the_data(samples, shift, scale, confidence):
    x = samples["s0"]
    low, high = stats.ttest_1samp(x, 0).confidence_interval(confidence)
    moved = analysis.mean_interval(-(x[::-1] + shift) * scale, confidence=confidence)
    assert (-moved.high / scale - shift, -moved.low / scale - shift) == approx((low, high), abs=1e-6)


@given(studies(), shifts, scales, levels, methods)
def test_difference_follows_the_data(samples, shift, scale, confidence, method):
    a, b = samples["s0"], samples["s1"]
    test = (
        stats.ttest_rel(a, b) if method == "paired" else stats.ttest_ind(a, b, equal_var=method == "pooled")
    )
    swapped = analysis.compare((b + shift) * scale, (a + shift) * scale, method=method, confidence=confidence)
    assert (-swapped.high / scale, -swapped.low / scale) == approx(
        test.confidence_interval(confidence), abs=1e-6
    )


@given(studies(), levels, st.booleans())
def test_family_is_single_comparisons_at_the_bonferroni_level(samples, confidence, paired):
    family = analysis.compare_many(samples, baseline="s1", paired=paired, confidence=confidence)
    assert len(family.intervals) == len(samples) - 1
    for (a, b), interval in family.intervals.items():
        x, y = samples[a], samples[b]
        test = stats.ttest_rel(x, y) if paired else stats.ttest_ind(x, y, equal_var=False)
        assert b == "s1"
        assert limits(interval) == approx(test.confidence_interval(1 - (1 - confidence) / (len(samples) - 1)))


@given(studies(), shifts, scales, st.booleans())
def test_best_follows_the_data(samples, shift, scale, paired):
    plain = analysis.mcb(samples, best="max", paired=paired)
    changed = {name: pd.Series(-(x + shift) * scale) for name, x in reversed(samples.items())}
    changed["s0"] = changed["s0"][::-1]  # pairs are found by label, not by position
    mirrored = analysis.mcb(changed, best="min", paired=paired)
    assert set(mirrored.candidates) == set(plain.candidates)
    for name, interval in mirrored.intervals.items():
        assert (-interval.high / scale, -interval.low / scale) == approx(
            limits(plain.intervals[name]), abs=1e-6
        )
    sizes = [
        analysis.two_stage_size(x, indifference=d).total for x, d in ((samples, 0.7), (changed, 0.7 * scale))
    ]
    assert sizes[0] == sizes[1]


@given(studies(), levels, st.booleans())
def test_screening_uses_each_pairs_own_variance(samples, confidence, paired):
    def beaten(x, y):
        test = (
            stats.ttest_rel(x, y, alternative="less")
            if paired
            else stats.ttest_ind(x, y, equal_var=False, alternative="less")
        )
        return test.pvalue < (1 - confidence) / (len(samples) - 1)

    expected = [a for a, x in samples.items() if not any(beaten(x, y) for b, y in samples.items() if b != a)]
    assert (
        list(analysis.screen(samples, best="max", paired=paired, confidence=confidence).survivors) == expected
    )


@given(st.integers(0, 100), st.integers(0, 29), shifts)
def test_welch_average_is_its_definition(seed, window, shift):
    runs = np.random.default_rng(seed).normal(shift, 1, (3, 30))
    a = runs.mean(axis=0)
    expected = [a[max(i - window, 0) : i + min(i, window) + 1].mean() for i in range(30 - window)]
    assert analysis.welch_average(runs, window=window) == approx(expected, abs=1e-8)


@pytest.mark.parametrize("method", ["paired", "welch"])
def test_percent_change_ends_where_the_scaled_difference_just_excludes_zero(method):
    a, b = np.array([12.0, 15, 11, 14, 13.5]), np.array([10.0, 12, 10.5, 11, 9])
    degrees = analysis.compare(a, b, method=method).degrees
    for limit in limits(analysis.percent_change(a, b, method=method)):
        scaled = b * (1 + limit / 100)
        test = (
            stats.ttest_rel(a, scaled) if method == "paired" else stats.ttest_ind(a, scaled, equal_var=False)
        )
        assert abs(test.statistic) == approx(stats.t.ppf(0.975, degrees))


@pytest.mark.parametrize("paired", [True, False])
def test_many_scenarios_get_the_same_margins_as_scipy_gives_each_pair(paired):
    random = np.random.default_rng(0)
    x = random.normal(np.linspace(0, 4, 70)[:, None], random.uniform(0.2, 2, (70, 1)), (70, 6))
    a, b = x[:, None], x[None] + 1e-12 * random.normal(size=6)  # no scenario is then compared with itself
    test = stats.ttest_rel(a, b, axis=2) if paired else stats.ttest_ind(a, b, axis=2, equal_var=False)
    margins = test.confidence_interval(1 - 2 * 0.05 / 69).high
    np.fill_diagonal(margins, np.inf)
    kept = margins.min(axis=1) >= 0
    lows = [-max(0, *(margins[j, i] for j in np.flatnonzero(kept) if j != i)) for i in range(70)]
    result = analysis.mcb({str(i): row for i, row in enumerate(x)}, paired=paired)
    assert [one.high for one in result.intervals.values()] == approx(
        np.maximum(margins.min(axis=1), 0), abs=1e-7
    )
    assert [one.low for one in result.intervals.values()] == approx(lows, abs=1e-7)
