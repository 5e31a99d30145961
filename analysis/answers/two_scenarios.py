"""One scenario against another: the interval, the runs as they fell, and what pairing did."""

from dataclasses import dataclass
from functools import partial

import pandas as pd

from ..messages import InputError
from ..stats.distribution import Histogram, shared_histograms
from ..stats.inputs import Floats
from ..stats.intervals import Interval
from ..stats.pairing import PairingEffect, pairing_effect, wins
from ..stats.two_sample import (
    Comparison,
    Method,
    Verdict,
    compare,
    compare_shares,
    matched_pairs,
    percent_change,
)
from ..stats.variances import VarianceTest, f_test
from ..study.study import Study
from .decision import Decision, decision_if_any
from .estimate import bins_of
from .focus import pair_of, pair_samples, unmatched_in


def method_of(study: Study) -> Method:
    return study.views.compare.methods.get(study.pairing, "paired" if study.paired else "welch")


@dataclass(frozen=True)
class Difference:
    pair: tuple[str, str]
    result: Comparison
    percent: Interval | None
    runs: int  # of the scenario that has fewer
    decision: Decision | None  # the study's, if it rests on this measure and the verdict is not clear
    verdicts: tuple[Verdict, Verdict]  # by the textbook, and under the guard
    variances: VarianceTest | None  # unless the method is paired
    unalike: bool  # whether the variances differ, at the usual 5%
    side_by_side: pd.DataFrame  # by replication: a and b
    unmatched: tuple[str, ...]  # notes on runs that a paired method leaves out


def difference_of(study: Study) -> Difference:
    (name, base), (a, b), method = pair_of(study), pair_samples(study), method_of(study)
    confidence, zone, runs = study.confidence, study.indifference, min(len(a), len(b))
    if study.is_binary():
        plain = guarded = compare_shares(
            a, b, paired=method == "paired", confidence=confidence, indifference=zone
        )
    else:
        interval = partial(compare, a, b, method=method, confidence=confidence, indifference=zone)
        plain, guarded = interval(), interval(skew_guard=True)
    result = guarded if study.guarded else plain
    unclear = result.verdict not in (Verdict.MATTERS, Verdict.NEGLIGIBLE)
    wanted = unclear and study.aim and study.measure in study.aim.measures
    key = ("side by side", study.measure, name, base)
    return Difference(
        (name, base),
        result,
        percent_change(a, b, method=method, confidence=confidence, skew_guard=study.guarded),
        runs,
        decision_if_any(study) if wanted else None,
        (plain.verdict, guarded.verdict),
        None if method == "paired" else f_test(a, b, confidence=confidence),
        f_test(a, b).differ,
        study.data.remember(key, lambda: pd.concat([a, b], axis=1, keys=["a", "b"], sort=False)),
        unmatched_in(study) if method == "paired" else (),
    )


@dataclass(frozen=True)
class ByEye:
    ranges: dict[str, tuple[float, float, float]]  # the minimum, mean and maximum
    contests: tuple[int, int, int]  # that the first won, lost and tied; with no direction, higher wins
    overlap: bool
    histogram: Histogram


def by_eye_of(study: Study) -> ByEye:
    a, b = pair_samples(study)
    values = {name: study.comparable()[name].to_numpy() for name in pair_of(study)}
    above, below, ties = wins(a, b, paired=study.paired)
    return ByEye(
        {name: (x.min(), x.mean(), x.max()) for name, x in values.items()},
        (below, above, ties) if study.ranked_by == "min" else (above, below, ties),
        a.min() <= b.max() and b.min() <= a.max(),
        shared_histograms(values, bins_of(study)),
    )


@dataclass(frozen=True)
class RandomNumbers:
    pair: tuple[str, str]
    effect: PairingEffect
    matched: tuple[Floats, Floats]
    unmatched: tuple[str, ...]


def random_numbers_of(study: Study) -> RandomNumbers:
    if not study.paired:
        raise InputError(
            "This looks at runs in pairs. If the scenarios used the same seeds for the same replication "
            "labels, turn on “Scenarios share random numbers” in the sidebar."
        )
    samples = pair_samples(study)
    return RandomNumbers(
        pair_of(study), pairing_effect(*samples), matched_pairs(*samples)[:2], unmatched_in(study)
    )
