import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import analysis
from analysis.stats.batches import autocorrelations
from analysis.stats.quantiles import runs_for_quantile
from benchmarks import steady_state
from benchmarks.processes import autoregressive, queue_waits
from tests.helpers import limits


@given(st.integers(0, 999), st.sampled_from([1e-6, -1, 3600]), st.sampled_from([0, 1e8]))
def test_mser_is_its_definition_in_any_unit(seed, scale, offset):
    series = autoregressive(np.random.default_rng(seed), 403, memory=0.9)
    means = series[:400].reshape(-1, 5).mean(axis=1)
    expected = 5 * np.argmin([means[d:].var() / (80 - d) for d in range(75)])
    assert analysis.mser((series + offset) * scale).cut == expected


def test_mser_says_when_it_cannot_tell():
    assert not analysis.mser(np.arange(500.0)).reliable
    assert not analysis.mser([1, 2, 3]).reliable
    constant = analysis.mser([0.1] * 500)
    assert (constant.cut, constant.reliable) == (0, True)


@given(st.integers(0, 999), st.sampled_from([1e-6, -1, 3600]), st.sampled_from([0, 1e6]))
def test_the_steady_state_interval_follows_the_data(seed, scale, offset):
    waits = queue_waits(np.random.default_rng(seed), 5000, load=0.7, first=40)
    plain, changed = (analysis.steady_state_interval(x) for x in (waits, (waits + offset) * scale))
    assert (changed.cut, changed.reliable) == (plain.cut, plain.reliable)
    assert sorted(x / scale - offset for x in limits(changed)) == approx(limits(plain), abs=1e-6)


def test_a_short_or_rising_run_is_not_called_reliable():
    noise = np.random.default_rng(0).normal(size=20_000)
    assert analysis.steady_state_interval(noise).reliable
    assert "too short" in analysis.steady_state_interval(noise[:100]).notes[0]
    assert not analysis.steady_state_interval(noise + np.arange(20_000) / 500).reliable
    assert limits(analysis.steady_state_interval([0.1] * 2000)) == (0.1, 0.1)


def test_right_skew_lengthens_the_upper_arm():
    interval = analysis.steady_state_interval(np.random.default_rng(1).lognormal(0, 1.5, 3000))
    assert interval.high - interval.estimate > interval.estimate - interval.low


@pytest.mark.parametrize("process", ["M/M/1 waits, empty start", "M/M/1 waits, first wait 113"])
def test_coverage_on_a_busy_queue(process):
    found = steady_state.measure(process, 20_000, runs=300)
    assert found["coverage"] >= 0.9 - 3 * (0.09 / 300) ** 0.5
    assert found["half-width"] < 3


def test_batch_means_and_their_test():
    series = autoregressive(np.random.default_rng(2), 1003, memory=0.5, mean=0)
    means = series[3:].reshape(20, 50).mean(axis=1)
    y = means - means.mean()
    statistic = (399 / 18) ** 0.5 * (y[1:] @ y[:-1] + (y[0] ** 2 + y[-1] ** 2) / 2) / (y @ y)
    result = analysis.batch_means_interval(series, confidence=0.9)
    assert limits(result) == approx(stats.ttest_1samp(means, 0).confidence_interval(0.9))
    assert result.statistic == approx(statistic)
    assert not analysis.batch_means_interval(np.arange(100)).independent


def test_the_correlogram_of_an_autoregression():
    series = autoregressive(np.random.default_rng(3), 100_000, memory=0.8, mean=0)
    assert autocorrelations(series, 3) == approx([1, 0.8, 0.64, 0.512], abs=0.015)


@pytest.mark.parametrize(("runs", "quantile"), [(72, 0.95), (100, 0.05), (15, 0.5)])
def test_quantile_intervals_agree_with_scipy(runs, quantile):
    values = np.random.default_rng(runs).normal(size=runs)
    expected = stats.quantile_test(values, p=quantile).confidence_interval(0.95)
    assert limits(analysis.quantile_interval(values, quantile=quantile)) == approx(expected)


def test_the_95th_percentile_needs_72_runs():
    assert runs_for_quantile(0.95, 0.95) == 72
    assert analysis.quantile_interval(range(71), quantile=0.95).high == np.inf
