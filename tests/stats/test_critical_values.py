import numpy as np
import pytest
from pytest import approx
from scipy import stats

import analysis
from analysis.stats.critical import dunnett_quantile, tukey_quantile
from tests.helpers import limits, textbook


@pytest.mark.parametrize(
    ("others", "degrees", "published"),
    [(2, 10, 2.15), (3, 5, 2.68), (4, 20, 2.30), (9, 60, 2.48), (5, 120, 2.26)],
)
def test_dunnetts_table(others, degrees, published):
    assert dunnett_quantile(10, ((10, others),), degrees, 0.95, 1) == approx(published, abs=0.006)


@pytest.mark.parametrize(
    ("k", "n0", "confidence", "h"),
    [
        (2, 5, 0.9, 2.291),
        (10, 20, 0.9, 3.437),
        (8, 10, 0.95, 4.106),
        (10, 20, 0.95, 3.875),
        (2, 50, 0.95, 2.373),
        (10, 80, 0.95, 3.645),
        (10, 3, 0.95, 12.10),
    ],
)
def test_rinotts_table(k, n0, confidence, h):
    assert analysis.rinott_constant(k, n0, confidence=confidence) == approx(h, abs=0.003 if n0 > 3 else 0.005)


def test_rinott_at_its_limits():
    # With two runs each the difference of two t variables is Cauchy of scale 2; with many it is normal.
    assert analysis.rinott_constant(2, 2, confidence=0.999) == approx(
        stats.cauchy.ppf(0.999, scale=2), rel=1e-5
    )
    assert analysis.rinott_constant(1000, 10**6) == approx(
        2**0.5 * stats.norm.ppf(0.95 ** (1 / 999)), rel=1e-4
    )


@pytest.mark.parametrize(
    ("k", "degrees", "confidence"), [(2, 1, 0.5), (3, 2, 0.999), (5, 20, 0.95), (1000, 9000, 0.99)]
)
def test_tukey_agrees_with_scipy(k, degrees, confidence):
    expected = stats.studentized_range.ppf(confidence, k, degrees)
    assert 2**0.5 * tukey_quantile(k, degrees, confidence) == approx(expected, rel=1e-5)


UNBALANCED = {
    name: np.random.default_rng(n).normal(n / 9, 1, n) for name, n in zip("abcd", (4, 9, 15, 30), strict=True)
}


def test_unbalanced_dunnett_and_tukey_kramer_agree_with_scipy():
    a, *others = UNBALANCED.values()
    dunnett = analysis.compare_many(UNBALANCED, baseline="a", paired=False, adjust="dunnett")
    assert dunnett.lows == approx(
        stats.dunnett(*others, control=a, rng=0).confidence_interval().low, abs=0.01
    )
    tukey = analysis.compare_many(UNBALANCED, paired=False, adjust="tukey")
    assert tukey.highs == approx(
        stats.tukey_hsd(a, *others).confidence_interval().high[np.triu_indices(4, 1)]
    )


def test_unbalanced_hsu_is_one_sided_dunnett_with_the_leader_as_control():
    *others, leader = UNBALANCED.values()
    result = analysis.mcb(UNBALANCED, best="max", paired=False, method="hsu")
    expected = stats.dunnett(*others, control=leader, alternative="greater", rng=0).confidence_interval().low
    assert result.candidates == ("d",)
    assert [result.intervals[name].low for name in "abc"] == approx(expected, abs=0.01)


def test_hsus_filters():
    result = analysis.mcb(textbook("filters"), best="max", paired=False, method="hsu")
    lows, highs = zip(*map(limits, result.intervals.values()), strict=True)
    assert lows == approx([-153.94, -124.61, -87.608, -133.84, -7.950, -116.94, -86.843], abs=0.01)
    assert highs == approx([0, 0, 0, 0, 86.843, 0, 7.950], abs=0.01)


def test_paired_hsu_uses_the_two_way_residual():
    samples = textbook("four-designs")
    x = np.array(list(samples.values()))
    residuals = x - x.mean(axis=0) - x.mean(axis=1, keepdims=True) + x.mean()
    quantile = stats.multivariate_t(shape=(np.eye(3) + 1) / 2, df=27)
    whisker = analysis.mcb(samples, best="min", paired=True, method="hsu").intervals["One"].high - 5.686
    d = whisker / np.sqrt((residuals**2).sum() / 27 * 2 / 10)
    assert quantile.cdf([d] * 3, random_state=0) == approx(0.95, abs=1e-3)
