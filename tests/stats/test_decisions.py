"""Run counts, selection procedures and the rest of the comparisons."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import analysis
from analysis import Summary
from analysis.stats.assumptions import skewed, trending
from analysis.stats.frontier import efficient
from analysis.stats.pairing import wins
from tests.helpers import limits, textbook


def test_banks_run_count():
    needed = analysis.replications_needed(Summary(mean=0.4, sd=1.7**0.5, n=10), half_width=0.5)
    assert (needed.exact, needed.conservative) == (29, 35)


@given(
    st.integers(0, 999),
    st.sampled_from([0.02, 0.1, 5]),
    st.sampled_from([0.5, 0.95, 0.999]),
    st.sampled_from([-3, 1e-4]),
)
def test_exact_run_count_is_the_smallest_that_will_do(seed, relative, confidence, scale):
    x = np.random.default_rng(seed).normal(10, 2, 4)
    runs = np.arange(4, 20_000)
    enough = stats.t.ppf((1 + confidence) / 2, runs - 1) * x.std(ddof=1) / runs**0.5 <= relative * x.mean()
    assert (
        analysis.replications_needed(scale * x, relative=relative, confidence=confidence).exact
        == runs[enough][0]
    )


@pytest.mark.parametrize("sign", [1, -1])
def test_the_precision_curve_and_its_rules(sign):
    x = sign * np.random.default_rng(5).normal(10, 2, 130)
    curve = analysis.precision_curve(x, confidence=0.9)
    widths = {n: np.ptp(stats.ttest_1samp(x[:n], 0).confidence_interval(0.9)) / 2 for n in range(2, 131)}
    met = {n: width / abs(x[:n].mean()) < 0.05 for n, width in widths.items()}
    assert curve.half_widths == approx(list(widths.values()))
    assert curve.sequential_stop(0.05) == next(n for n in range(20, 131, 3) if met[n]) > 20
    assert curve.look_ahead_stop(0.05) == next(n for n in range(3, 100) if all(met[n + i] for i in range(6)))
    assert curve.look_ahead_stop(0.001) is None


@pytest.mark.parametrize(
    ("name", "paired", "independent", "helped"),
    [("port-crn", 1.491, 3.196, True), ("port-independent", 4.011, 3.557, False)],
)
def test_whether_common_random_numbers_helped(name, paired, independent, helped):
    effect = analysis.pairing_effect(*textbook(name, "tanker_wait").values())
    assert (effect.paired_variance, effect.independent_variance) == approx((paired, independent), abs=1e-3)
    assert effect.helped == (effect.correlation > 0) == helped
    assert effect.equivalent_runs == approx(30 * independent / paired, rel=1e-3)


def test_f_test():
    test = analysis.f_test(*textbook("checkpoint").values(), confidence=0.99)
    assert (test.ratio, test.low, test.high) == approx((2.123, 0.158, 5.537), abs=1e-3)
    assert not test.differ


def test_joint_levels_and_sidak():
    assert analysis.joint_level([0.968] * 3) == approx(0.904)
    family = analysis.compare_many(textbook("four-designs"), paired=True, adjust="sidak")
    assert analysis.joint_level([family.individual_confidence] * 6, independent=True) == approx(0.95)


@pytest.mark.parametrize(
    ("t", "word"), [(3.3, "overwhelming"), (2.3, "strong"), (1.9, "weak"), (1.8, "none")]
)
def test_evidence_in_words(t, word):
    differences = stats.zscore(np.arange(10), ddof=1) + t / 10**0.5
    assert analysis.compare(differences, np.zeros(10), confidence=0.5).evidence == word


def test_wins():
    assert wins([1, 5, 3], [2, 4, 3], paired=True) == (1, 1, 1)
    assert wins([1, 5, 3], [2, 3], paired=False) == (3, 2, 1)


def test_two_stage_mcb_claims_confidence_only_with_the_runs():
    samples = textbook("four-designs")
    plain = analysis.mcb(samples, best="max", paired=True, method="two-stage")
    assert [x for one in plain.intervals.values() for x in limits(one)] == approx(
        [0, 0.8, -0.8, 0, -5.686, 0, -1.258, 0], abs=1e-3
    )
    assert plain.descriptive
    for runs, descriptive in ((10, True), (44, True), (45, False)):
        more = {name: np.resize(x.to_numpy(), runs) for name, x in samples.items()}
        result = analysis.mcb(
            more, best="max", paired=True, method="two-stage", indifference=2, first_stage=10
        )
        assert result.descriptive == descriptive


def shaped(mean, sd, runs=10, seed=0):
    return mean + sd * stats.zscore(np.random.default_rng(seed).normal(size=runs), ddof=1)


def test_rinott_keeps_the_original_k_and_half_of_alpha():
    samples = {"a": shaped(10, 2), "b": shaped(10, 1)} | {f"c{i}": shaped(-50, 1) for i in range(6)}
    plan = analysis.rinott_plan(samples, indifference=1, confidence=0.9)
    # h(8, 10, 0.95) = 4.106, so 68 and 17 runs.
    assert (plan.survivors, plan.additional["a"], plan.additional["b"], plan.additional["c0"]) == (
        ("a", "b"),
        58,
        7,
        0,
    )


@given(st.integers(0, 999))
def test_kn_is_its_definition(seed):
    x = np.random.default_rng(seed).normal([[0], [0.3], [0.5], [-1]], [[1], [0.3], [2], [1]], (4, 60))
    h2, alive = 9 * ((0.1 / 3) ** (-2 / 9) - 1), [0, 1, 2, 3]
    for r in range(10, 61):
        m = x[:, :r].mean(axis=1)
        w = np.maximum(0, 0.5 / (2 * r) * (h2 * (x[:, None, :10] - x[:, :10]).var(axis=2, ddof=1) / 0.25 - r))
        alive = [i for i in alive if all(m[i] >= m[j] - w[i, j] for j in alive)]
    plan = analysis.kn_plan({str(i): -row for i, row in enumerate(x)}, best="min", indifference=0.5)
    assert plan.survivors == tuple(map(str, alive))
    assert plan.finished == (len(alive) == 1) != any(plan.additional.values())


def test_ocba_shares_in_the_stated_proportions():
    samples = {"best": shaped(10, 2), "near": shaped(9, 1), "wide": shaped(8, 4), "far": shaped(-90, 1)}
    plan = analysis.ocba_plan(samples, budget=10_000)
    weights = np.array([2 * 2**0.5, 1, 4])
    assert list(plan.additional.values()) == approx([*(10_030 * weights / weights.sum() - 10), 0], abs=1)
    assert sum(plan.additional.values()) == 10_000
    assert sum(analysis.ocba_plan({"a": [1, 1], "b": [1, 1]}, budget=7).additional.values()) == 7


@pytest.mark.parametrize("ones", [0, 3, 12])
def test_binomial_interval_agrees_with_scipy(ones):
    interval = analysis.proportion_interval([1] * ones + [0] * (12 - ones))
    assert limits(interval) == approx(stats.binomtest(ones, 12).proportion_ci())


def test_efficient_scenarios():
    assert efficient(np.array([1, 3, 2, 3, 3]), np.array([1, 2, 3, 4, 2])).tolist() == [
        True,
        True,
        False,
        False,
        True,
    ]


def test_assumption_checks():
    even = np.random.default_rng(0).permutation(stats.norm.ppf(np.linspace(0.03, 0.97, 20)))
    assert skewed({"even": even, "lopsided": np.exp(1.5 * even)}) == ["lopsided"]
    assert trending({"even": even, "drifting": even + np.arange(20) / 3}) == ["drifting"]


GRID = {f"{a} {b}": {"a": a, "b": b} for a in (1.0, 2.0, 3.0) for b in (0.0, 10.0)}


def surface(noise, curve=0):
    return {
        name: 5 + 2 * x["a"] - 0.3 * x["b"] + curve * x["a"] ** 2 + row
        for (name, x), row in zip(GRID.items(), noise, strict=True)
    }


def test_a_paired_metamodel_is_the_t_interval_of_each_replications_fit():
    random = np.random.default_rng(1)
    samples = surface(random.normal(0, 0.2, (6, 8)) + random.normal(0, 5, 8))
    design = np.array([[1, x["a"], x["b"]] for x in GRID.values()])
    slopes = np.linalg.lstsq(design, np.array(list(samples.values())))[0][1]
    fit = analysis.metamodel(samples, GRID, paired=True)
    assert limits(fit.coefficients()["a"]) == approx(stats.ttest_1samp(slopes, 0).confidence_interval())
    assert not fit.misfits()
    assert [fit.extrapolates({"a": a, "b": 5.0}) for a in (2.5, 3.1)] == [False, True]


def test_an_independent_metamodel_of_two_levels_is_welch():
    samples = {"x": shaped(1, 1, 5), "y": shaped(4, 6, 12)}
    fit = analysis.metamodel(samples, {"x": {"kind": "old"}, "y": {"kind": "new"}}, paired=False)
    expected = stats.ttest_ind(samples["y"], samples["x"], equal_var=False).confidence_interval()
    assert limits(fit.coefficients()["kind = new"]) == approx(expected)


def test_curvature_shows_as_lack_of_fit_until_it_is_modelled():
    samples = surface([shaped(0, 0.1, seed=i) for i in range(6)], curve=1)
    assert analysis.metamodel(samples, GRID, paired=False).misfits()
    fit = analysis.metamodel(samples, GRID, model="quadratic", paired=False)
    assert (fit.misfits(), fit.left_out) == ([], ("b²",))
    assert fit.predict({"a": 1.5, "b": 5.0}).estimate == approx(5 + 3 - 1.5 + 2.25)


def test_a_factor_with_exactly_no_effect_is_not_shown_to_have_one():
    samples = {name: shaped(2005.1 * x["a"], 40) for name, x in GRID.items()}
    assert limits(analysis.metamodel(samples, GRID, model="interactions").coefficients()["b"]) == (0, 0)
