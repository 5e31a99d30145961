"""A recommendation whose claims all hold together, though the winner was picked from the same data.

The pick is that of `choose`, and takes half of the chance of an error. The other half is shared by the gain,
its percentage and each other measure, and each of those covers every scenario that might have been picked.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import partial

from .choice import Judgement
from .contest import Contest
from .families import Family, compare_many
from .inputs import Best, Samples, alpha_of, check_indifference, level_at, sign_of
from .intervals import Interval
from .pairwise import Pairwise, pairwise
from .ranges import Means
from .rivalry import Rivalry
from .selection import BestComparison, mcb
from .two_sample import Comparison, percent_change


class Outcome(StrEnum):
    BEST = "the best"
    GOOD_ENOUGH = "a safe choice"
    NO_GAIN = "no difference that matters"
    TOO_CLOSE = "too close to call"


@dataclass(frozen=True, kw_only=True)
class GainOverBaseline:
    """Differences are the pick minus the baseline, and are None when the two are one."""

    outcome: Outcome
    pick: str  # the leader so far, if it is too close to call
    selection: BestComparison
    family: Family  # every scenario minus the baseline
    difference: Interval | None
    percent: Interval | None
    others: dict[str, Comparison]

    def difference_of(self, name: str) -> Interval:
        """Any other scenario minus the baseline, holding together with the rest."""
        return _tightened(self.family, self.selection, name)


def _outcome(
    pairs: Pairwise, baseline: str, best: Best, indifference: float, alpha: float, look: int, guarded: bool
) -> tuple[Outcome, str]:
    """By the rule of `choose`."""
    contest = Contest(
        kind="best",
        names=pairs.names,
        means={"goal": Means(pairs.runs.values)},
        goal="goal",
        sign=sign_of(best),
        rivalry=Rivalry(pairs.runs, paired=pairs.paired),
        baseline=pairs.names.index(baseline),
        indifference=indifference,
        guarded=guarded,
    )
    found = Judgement(contest, alpha, look=look)
    if found.pick is None:
        return Outcome.TOO_CLOSE, pairs.names[found.candidates[0]]
    if found.candidates.tolist() == [found.pick]:
        return Outcome.BEST, pairs.names[found.pick]
    return Outcome.NO_GAIN if found.pick == contest.baseline else Outcome.GOOD_ENOUGH, pairs.names[found.pick]


def decide(
    samples: Samples | Pairwise,
    *,
    baseline: str,
    best: Best = "max",
    paired: bool = True,
    confidence: float = 0.95,
    indifference: float = 0,
    others: Mapping[str, Samples | Pairwise] | None = None,
    skew_guard: bool = False,
    look: int = 1,
) -> GainOverBaseline:
    """`others` holds the samples of further measures on which to compare the pick with the baseline."""
    check_indifference(indifference)
    pairs, others = pairwise(samples, paired=paired), others or {}
    each = 1 - alpha_of(level_at(confidence, look)) / 2 / (2 + len(others))
    against = partial(compare_many, baseline=baseline, paired=paired, confidence=each, skew_guard=skew_guard)
    family, level = against(pairs), 1 - alpha_of(confidence) / 2
    selection = mcb(pairs, best=best, paired=paired, confidence=level, skew_guard=skew_guard, look=look)
    outcome, pick = _outcome(pairs, baseline, best, indifference, alpha_of(confidence), look, skew_guard)
    difference, percent, costs = None, None, {}
    if pick != baseline:
        rows = (pairs.runs.values[pairs.names.index(name)] for name in (pick, baseline))
        percent = percent_change(
            *rows, method=family.method, confidence=family.individual_confidence, skew_guard=skew_guard
        )
        difference = _tightened(family, selection, pick)
        if percent and outcome == Outcome.BEST:
            percent = _within(percent, 0, math.inf, best)
        costs = {measure: against(own).interval_of(pick) for measure, own in others.items()}
    return GainOverBaseline(
        outcome=outcome,
        pick=pick,
        selection=selection,
        family=family,
        difference=difference,
        percent=percent,
        others=costs,
    )


def _tightened(family: Family, selection: BestComparison, name: str) -> Interval:
    """Neither of two scenarios can trail the other by more than it can trail the best."""
    baseline = family.names[family.second[0]]
    return _within(
        family.interval_of(name), selection.shortfall(name), selection.shortfall(baseline), selection.best
    )


def _within(interval: Interval, loss: float, gain: float, best: Best) -> Interval:
    low, high = (-loss, gain) if sign_of(best) > 0 else (-gain, loss)
    # Pairs matched on different runs need not agree, so the estimate itself is never cut off.
    low, high = min(low, interval.estimate), max(high, interval.estimate)
    return Interval(
        estimate=interval.estimate,
        low=max(interval.low, low),
        high=min(interval.high, high),
        confidence=interval.confidence,
    )
