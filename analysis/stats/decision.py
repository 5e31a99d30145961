"""A recommendation whose claims all hold together, though the winner was picked from the same data.

Half of the chance of an error goes to the choice. The other half is shared by the gain, its percentage and
each other measure, and each of those covers every scenario that might have been picked.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from .families import Family, compare_many
from .inputs import Best, Samples, alpha_of, sign_of
from .intervals import Interval
from .pairwise import Pairwise, pairwise
from .selection import BestComparison, mcb
from .two_sample import Comparison, percent_change


class Outcome(StrEnum):
    BEST = "the best"
    GOOD_ENOUGH = "a safe choice"
    NO_GAIN = "no difference that matters"
    TOO_CLOSE = "too close to call"


@dataclass(frozen=True, kw_only=True)
class Decision:
    """Differences are the pick minus the baseline, and are None when the two are one."""

    outcome: Outcome
    pick: str  # the leader so far, if it is too close to call
    selection: BestComparison
    family: Family  # every scenario minus the baseline
    difference: Interval | None
    percent: Interval | None
    others: dict[str, Comparison]


def choice_level(confidence: float) -> float:
    return 1 - alpha_of(confidence) / 2


def outcome_of(selection: BestComparison, baseline: str, indifference: float) -> tuple[Outcome, str]:
    leader = selection.contenders[0]
    if selection.candidates != (baseline,) and selection.is_safe(baseline, indifference):
        return Outcome.NO_GAIN, baseline
    if len(selection.candidates) == 1:
        return Outcome.BEST, leader
    return Outcome.GOOD_ENOUGH if selection.is_safe(leader, indifference) else Outcome.TOO_CLOSE, leader


def decide(
    samples: Samples | Pairwise,
    *,
    baseline: str,
    best: Best = "max",
    paired: bool = True,
    confidence: float = 0.95,
    indifference: float = 0,
    others: Mapping[str, Samples | Pairwise] | None = None,
) -> Decision:
    """`others` holds the samples of further measures on which to compare the pick with the baseline."""
    pairs, others = pairwise(samples, paired=paired), others or {}
    each = 1 - alpha_of(confidence) / 2 / (2 + len(others))
    family = compare_many(pairs, baseline=baseline, paired=paired, confidence=each)
    selection = mcb(pairs, best=best, paired=paired, confidence=choice_level(confidence))
    outcome, pick = outcome_of(selection, baseline, indifference)
    difference, percent, costs = None, None, {}
    if pick != baseline:
        rows = (pairs.runs.values[pairs.names.index(name)] for name in (pick, baseline))
        percent = percent_change(*rows, method=family.method, confidence=family.individual_confidence)
        # It trails the baseline by no more than it can trail the best, whatever the wider interval allows.
        difference = _at_worst(family.interval_of(pick), selection.shortfall(pick), best)
        if percent and outcome == Outcome.BEST:
            percent = _at_worst(percent, 0, best)
        for measure, own in others.items():
            costs[measure] = compare_many(own, baseline=baseline, paired=paired, confidence=each).interval_of(
                pick
            )
    return Decision(
        outcome=outcome,
        pick=pick,
        selection=selection,
        family=family,
        difference=difference,
        percent=percent,
        others=costs,
    )


def _at_worst(interval: Interval, loss: float, best: Best) -> Interval:
    low, high = (
        (max(interval.low, -loss), interval.high)
        if sign_of(best) > 0
        else (interval.low, min(interval.high, loss))
    )
    return Interval(estimate=interval.estimate, low=low, high=high, confidence=interval.confidence)
