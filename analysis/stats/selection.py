"""Which scenario is best: screening, and multiple comparisons with the best (MCB)."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ..messages import InputError, level, quoted, require_choice
from .display import Display, Displayable
from .inputs import Best, Floats, Samples, alpha_of, check_indifference, level_at, sign_of
from .intervals import Interval, cells_of
from .pairwise import ALL, Pairwise, Rows, pairwise
from .pooled import pooled
from .two_stage import two_stage_size

_ROWS_AT_ONCE = 24
McbMethod = Literal["robust", "hsu", "two-stage"]


@dataclass(frozen=True, kw_only=True)
class Screening:
    """The survivors include the best scenario, with the stated confidence."""

    survivors: tuple[str, ...]
    eliminated_by: dict[str, str]  # each loser, and the scenario that beat it most clearly
    confidence: float
    notes: tuple[str, ...]


@dataclass(frozen=True, kw_only=True, repr=False)
class BestComparison(Displayable):
    """Intervals for each scenario's mean minus that of the best of the others."""

    intervals: dict[str, Interval]
    candidates: tuple[str, ...]
    eliminated_by: dict[str, str]
    ranking: tuple[str, ...]  # the best first; paired scenarios by the runs that they share
    best: Best
    confidence: float
    method: McbMethod
    descriptive: bool  # True when the intervals carry no confidence
    notes: tuple[str, ...]

    @property
    def contenders(self) -> list[str]:
        """The candidates, the best first."""
        return [name for name in self.ranking if name not in self.eliminated_by]

    def shortfall(self, name: str) -> float:
        """The most by which this scenario can trail the best."""
        interval = self.intervals[name]
        return abs(interval.low if self.best == "max" else interval.high)

    def _display(self) -> Display:
        among = "is" if len(self.candidates) == 1 else "is among"
        sure = "with no confidence level" if self.descriptive else f"at {level(self.confidence)}"
        rows = (
            (name, *cells_of(self.intervals[name]), "no" if name in self.eliminated_by else "yes")
            for name in self.ranking
        )
        columns = ("scenario", "less the best of the others", "low", "high", "may be best")
        title = f"the best {among} {quoted(self.contenders)}, {sure}"
        return Display(title, columns, rows, len(self.ranking), self.notes)


def one_sided_tail(alpha: float, scenarios: int) -> float:
    # Below 50% a one-sided bound would pass the estimate and could eliminate the leader.
    return min(alpha / max(scenarios - 1, 1), 0.5)


def _screening_whiskers(pairs: Pairwise, alpha: float, sign: int, skew_guard: bool) -> Rows:
    tail = one_sided_tail(alpha, len(pairs.names))
    if not skew_guard:
        return pairs.whiskers(tail)
    arms = pairs.guarded_arms(tail)
    return (arms if sign > 0 else arms.T).__getitem__


def _hsu_whiskers(pairs: Pairwise, confidence: float) -> tuple[Pairwise, Rows]:
    common = pooled(pairs)
    sizes, places = np.unique(common.pairs.runs.counts, return_inverse=True)
    quantiles = np.maximum([common.dunnett(size, confidence, 1) for size in sizes.tolist()], 0)
    return common.pairs, lambda rows: quantiles[places[rows], None] * common.errors[rows]


def _two_stage_caveat(
    pairs: Pairwise, indifference: float, confidence: float, first_stage: int | None
) -> str:
    """Why whiskers of δ carry no confidence yet, if they do not."""
    if not indifference:
        return "These intervals are descriptive and carry no confidence, since the indifference zone is zero."
    size = two_stage_size(pairs, indifference=indifference, confidence=confidence, first_stage=first_stage)
    if not any(size.additional.values()):
        return ""
    return (
        f"These intervals are descriptive and carry no confidence until each scenario has {size.total:,} "
        "runs."
    )


def _contest(
    pairs: Pairwise, whiskers: Rows, sign: int
) -> tuple[tuple[str, ...], dict[str, str], Floats, Floats]:
    """The survivors, who beat the others, and the most by which each can lead or trail the rest."""
    k = len(pairs.names)
    leads, rivals, lags = np.empty(k), np.empty(k, np.intp), np.zeros(k)
    for start in range(0, k, _ROWS_AT_ONCE):
        rows = slice(start, min(start + _ROWS_AT_ONCE, k))
        # [i, j] is the most by which i can lead j; below zero, j has beaten i.
        margins = (np.add if sign > 0 else np.subtract)(whiskers(rows), pairs.differences_of(rows))
        own = np.arange(len(margins))
        margins[own, own + start] = np.inf
        rivals[rows] = margins.argmin(axis=1)
        leads[rows] = margins[own, rivals[rows]]
        margins[own, own + start] = 0
        np.maximum(lags, margins[leads[rows] >= 0].max(axis=0, initial=0), out=lags)
    kept = leads >= 0
    if not kept.any():
        # Pairs matched on different runs can beat one another in a circle, which rules out nothing.
        kept[:], lags = True, (whiskers(ALL) + sign * pairs.differences).max(axis=0)
    eliminated_by = {pairs.names[i]: pairs.names[rivals[i]] for i in np.flatnonzero(~kept).tolist()}
    return (
        tuple(pairs.names[i] for i in np.flatnonzero(kept).tolist()),
        eliminated_by,
        np.maximum(leads, 0),
        lags,
    )


def screen(
    samples: Samples | Pairwise,
    *,
    best: Best = "max",
    paired: bool = True,
    confidence: float = 0.95,
    skew_guard: bool = False,
    look: int = 1,
) -> Screening:
    """Keep the scenarios that no other beats (Nelson, Swann, Goldsman and Song 2001)."""
    alpha, sign = alpha_of(level_at(confidence, look)), sign_of(best)
    pairs = pairwise(samples, paired=paired)
    survivors, eliminated_by, _, _ = _contest(
        pairs, _screening_whiskers(pairs, alpha, sign, skew_guard), sign
    )
    return Screening(
        survivors=survivors,
        eliminated_by=eliminated_by,
        confidence=confidence,
        notes=pairs.runs.notes,
    )


def mcb(
    samples: Samples | Pairwise,
    *,
    best: Best = "max",
    paired: bool = True,
    confidence: float = 0.95,
    method: McbMethod = "robust",
    indifference: float = 0,
    first_stage: int | None = None,
    skew_guard: bool = False,
    look: int = 1,
) -> BestComparison:
    """Bound, for all scenarios at once, how far each is from the best of the others."""
    alpha, sign = alpha_of(level_at(confidence, look)), sign_of(best)
    require_choice("method", method, get_args(McbMethod))
    check_indifference(indifference)
    pairs = pairwise(samples, paired=paired)
    caveat = ""
    if skew_guard and method != "robust":
        raise InputError(
            f"The skew guard goes with the method 'robust', not {method!r}. Leave one of them out."
        )
    if method == "hsu":
        pairs, whiskers = _hsu_whiskers(pairs, level_at(confidence, look))
    elif method == "two-stage":
        whiskers, caveat = (
            lambda rows: np.array(float(indifference)),
            _two_stage_caveat(pairs, indifference, confidence, first_stage),
        )
    else:
        whiskers = _screening_whiskers(pairs, alpha, sign, skew_guard)
    candidates, eliminated_by, leads, lags = _contest(pairs, whiskers, sign)
    lows, highs = (-lags, leads) if sign > 0 else (-leads, lags)
    scores = pairs.scores(sign)
    order = np.argsort(-scores, kind="stable")
    rivals = np.where(np.arange(len(order)) == order[0], order[1], order[0])
    estimates = np.clip(sign * (scores - scores[rivals]), lows, highs)
    limits = zip(pairs.names, estimates.tolist(), (lows + 0.0).tolist(), highs.tolist(), strict=True)
    return BestComparison(
        intervals={
            name: Interval(estimate=estimate, low=low, high=high, confidence=confidence)
            for name, estimate, low, high in limits
        },
        candidates=candidates,
        eliminated_by=eliminated_by,
        ranking=tuple(pairs.names[i] for i in order.tolist()),
        best=best,
        confidence=confidence,
        method=method,
        descriptive=bool(caveat),
        notes=pairs.runs.notes + ((caveat,) if caveat else ()),
    )
