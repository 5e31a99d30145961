"""The skew guard, rounds and shares, against published values and scipy."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import analysis
from tests.helpers import limits

A = np.array([0.4, 0.9, 0.2, 3.1, 0.7, 1.2, 0.3, 0.5, 1.9, 0.6])
B = np.array([0.1, 0.4, 0.1, 0.9, 0.3, 0.2, 0.1, 0.3, 0.8, 0.2])
WAITS = dict(
    zip("abcd", np.random.default_rng(3).exponential(size=(4, 12)) * [[1], [2], [3], [9]], strict=True)
)


def test_reference_values_of_the_guard():
    assert limits(analysis.mean_interval(A, skew_guard=True)) == approx((0.3377, 2.2528), abs=5e-5)
    for method, expected in (("paired", (0.1811, 1.5494)), ("welch", (-0.0354, 1.8435))):
        assert limits(analysis.compare(A, B, method=method, skew_guard=True)) == approx(expected, abs=5e-5)


def test_the_textbook_interval_is_the_default():
    assert limits(analysis.mean_interval(A)) == approx(stats.ttest_1samp(A, 0).confidence_interval())


@pytest.mark.parametrize("scale", [-1, 1e-9, 1e9])
def test_the_guard_follows_a_change_of_unit_or_sign(scale):
    found = limits(analysis.compare(scale * A, scale * B, skew_guard=True))
    assert found == approx(sorted(scale * np.array([0.1811, 1.5494])), rel=3e-4)


@pytest.mark.parametrize("paired", [True, False])
def test_a_family_has_the_arms_of_its_pairs_at_its_own_level(paired):
    family = analysis.compare_many(WAITS, paired=paired, adjust="bonferroni", skew_guard=True)
    for (first, second), interval in family.intervals.items():
        method = "paired" if paired else "welch"
        alone = analysis.compare(
            WAITS[first], WAITS[second], method=method, confidence=1 - 0.05 / 6, skew_guard=True
        )
        assert limits(interval) == approx(limits(alone))


@pytest.mark.parametrize("best", ["min", "max"])
@pytest.mark.parametrize("paired", [True, False])
def test_screening_keeps_whoever_the_guarded_whiskers_do_not_rule_out(paired, best):
    sign, method = 1 if best == "max" else -1, "paired" if paired else "welch"

    def may_match(own, other):
        pair = sign * WAITS[own], sign * WAITS[other]
        return analysis.compare(*pair, method=method, confidence=1 - 2 * 0.05 / 3, skew_guard=True).high >= 0

    expected = {x for x in WAITS if all(may_match(x, y) for y in WAITS if y != x)}
    assert expected != set(WAITS)
    assert set(analysis.screen(WAITS, paired=paired, best=best, skew_guard=True).survivors) == expected
    assert set(analysis.mcb(WAITS, paired=paired, best=best, skew_guard=True).candidates) == expected


def test_round_r_spends_alpha_over_r_squared():
    third, strict = analysis.mcb(WAITS, look=3), analysis.mcb(WAITS, confidence=1 - 0.05 / 9)
    assert [limits(x) for x in third.intervals.values()] == [
        approx(limits(x)) for x in strict.intervals.values()
    ]


@pytest.mark.parametrize("look", [0, -1, 1.5])
def test_a_round_is_counted_from_one(look):
    with pytest.raises(analysis.InputError, match="Give 1 for the first runs"):
        analysis.screen(WAITS, look=look)


def test_newcombes_published_interval():
    first, second = np.arange(70) < 56, np.arange(80) < 48
    assert limits(analysis.compare_shares(first, second, paired=False)) == approx((0.0524, 0.3339), abs=5e-5)


def test_bonett_and_prices_interval():
    first, second = np.repeat([[1, 1, 0, 0], [1, 0, 1, 0]], [5, 8, 1, 4], axis=1)
    # p₁₂ = 9/20 and p₂₁ = 2/20.
    arm = 1.959964 * np.sqrt((0.55 - 0.35**2) / 20)
    assert limits(analysis.compare_shares(first, second, paired=True)) == approx((0.35 - arm, 0.35 + arm))


@pytest.mark.parametrize("paired", [True, False])
def test_equal_shares_never_have_a_range_of_no_width(paired):
    found = analysis.compare_shares([0] * 12, [0] * 12, paired=paired)
    assert found.low < -0.1 and found.high > 0.1


def test_amounts_are_not_shares():
    with pytest.raises(analysis.InputError, match="a 0 or a 1"):
        analysis.compare_shares(A, B, paired=True)


def test_the_gain_allows_for_every_scenario_that_could_have_won():
    noise = np.random.default_rng(0).normal(size=(3, 12))
    samples = {"A": 10 + noise[0], "B": 20 + noise[1], "C": 12 + noise[2]}
    decision = analysis.decide(samples, baseline="A", paired=True, others={"cost": samples})
    expected = stats.ttest_rel(samples["B"], samples["A"]).confidence_interval(1 - 0.05 / 2 / 3 / 2)
    by_mcb = stats.ttest_rel(samples["B"], samples["A"], alternative="less").confidence_interval(
        1 - 0.05 / 2 / 2
    )
    assert limits(decision.others["cost"]) == approx(expected)
    assert limits(decision.difference) == approx((expected.low, by_mcb.high))
