"""Output that is zero in most runs, and blanks, against the gamma bound and by simulation."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import analysis
from analysis import Target, choose
from analysis.model.doubts import DoubtKind
from analysis.model.series import Run
from tests.helpers import limits, long_table

RARE = np.array([0.0] * 37 + [1.5, 4, 9])


@pytest.mark.parametrize("unit", [1, 1e-6, 1e9])
def test_the_upper_limit_is_the_gamma_bound_in_any_unit(unit):
    imagined = (1 + 10 / 3**2) * 9
    mean, variance = RARE.sum() + imagined, (RARE**2).sum() + imagined**2
    high = stats.gamma.ppf(0.975, mean**2 / variance, scale=variance / mean) / 40
    assert limits(analysis.mean_interval(unit * RARE, skew_guard=True)) == approx((0, unit * high))
    assert limits(analysis.mean_interval(-unit * RARE, skew_guard=True)) == approx((-unit * high, 0))


@pytest.mark.parametrize("whole", [1, 100])
def test_a_share_that_is_mostly_whole_stays_within_its_bounds(whole):
    assert limits(analysis.mean_interval(whole * np.array([1, 1, 1, 1, 0.6]), skew_guard=True)) == (0, whole)


@pytest.mark.parametrize(("runs", "chance"), [(10, 0.1), (100, 0.05)])
def test_it_covers_given_one_run_above_zero(runs, chance):
    random = np.random.default_rng(runs)
    drawn = (random.random((1500, runs)) < chance) * random.lognormal(-0.5, 1, (1500, runs))
    found = [analysis.mean_interval(x, skew_guard=True) for x in drawn if x.any()]
    assert np.mean([x.low <= chance <= x.high for x in found]) >= 0.94


def test_paired_runs_that_seldom_differ_get_the_same_care():
    base = np.random.default_rng(0).integers(100, 200, 40).astype(float)
    gap = analysis.compare(base + RARE, base, skew_guard=True)
    assert gap.high == approx(analysis.mean_interval(RARE, skew_guard=True).high)


def test_a_few_quiet_runs_do_not_beat_a_small_steady_loss():
    def choice(runs):
        labels = tuple(Run(name, run) for name in ("rare", "steady") for run in range(runs))
        results = {
            "loss": np.repeat([0.0, 2.0], runs),
            "load": np.random.default_rng(0).normal(size=2 * runs),
        }
        return choose(analysis.Experiment(labels, results), goal="loss", best="min")

    assert (choice(10).pick, choice(60).pick) == (None, "rare")
    # The fewest, in fives, for which 4 (1 − (0.05 / 3 / 4)^(1/n)) is under 1.
    assert choice(10).more_runs["rare"] == 20 - 10
    assert "assumes that a bad run would give about 8" in choice(60).notes[0]


def test_a_range_in_a_choice_stays_within_a_share(read):
    data = read(long_table({"a": [0, 0, 0, 0.7, 0], "b": [0.2, 0.9, 0.1, 0.5, 0.8]}, "share lost"))
    ranges = choose(data, targets=[Target("share lost", at_most=0.5)]).ranges["share lost"]
    assert limits(ranges["a"]) == (0, 1)


@pytest.mark.parametrize("paired", [True, False])
@pytest.mark.parametrize(
    ("blanks", "gap", "pick"), [(1, 5, "a"), (0, 1.1, "a"), (1, 1.1, None), (4, 5, None)]
)
def test_one_blank_does_not_stop_a_clear_answer_but_no_answer_rests_on_blanks(blanks, gap, pick, paired):
    noise = stats.zscore(np.random.default_rng(4).normal(size=(3, 20)), axis=1)
    values = 50 + noise + np.array([[0], [gap], [500]])
    values[0, np.argsort(np.abs(noise[0]))[:blanks]] = np.nan
    runs = tuple(Run(name, i) for name in "abc" for i in range(20))
    choice = choose(analysis.Experiment(runs, {"y": values.ravel()}), goal="y", best="min", paired=paired)
    assert (choice.pick, [x.kind for x in choice.withheld_for]) == (pick, [] if pick else [DoubtKind.BLANKS])
