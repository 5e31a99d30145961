"""Confidence intervals for one scenario."""

import math
from dataclasses import dataclass
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..messages import InputError, level
from .display import Display, Displayable, figures
from .inputs import Floats, alpha_of, is_binary, present, require_two_runs
from .rare import chance_unseen, rare_runs
from .skew import guarded, leans


@dataclass(frozen=True, kw_only=True, repr=False)
class Interval(Displayable):
    estimate: float
    low: float
    high: float
    confidence: float
    notes: tuple[str, ...] = ()

    @property
    def half_width(self) -> float:
        return (self.high - self.low) / 2

    @property
    def relative_precision(self) -> float | None:
        """The half-width over the size of the estimate; None when the estimate is zero."""
        return self.half_width / abs(self.estimate) if self.estimate else None

    def _display(self) -> Display:
        title, row = f"{in_words(self)} at {level(self.confidence)}", cells_of(self)
        return Display(title, ("estimate", "low", "high"), [row], 1, self.notes)


def cells_of(interval: Interval) -> tuple[str, ...]:
    return figures(interval.estimate, interval.low, interval.high)


def in_words(interval: Interval) -> str:
    return "{} ({} to {})".format(*cells_of(interval))


def exactly(value: float) -> Interval:
    return Interval(estimate=value, low=value, high=value, confidence=1)


@dataclass(frozen=True, kw_only=True)
class Summary:
    """All that a t interval needs of a sample. It stands in for the values when only these are known."""

    mean: float
    sd: float
    n: int
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not all(isinstance(x, Real) for x in (self.mean, self.sd, self.n)):
            raise InputError("A summary is three numbers, such as Summary(mean=5.3, sd=1.2, n=10).")
        require_two_runs(self.n, "The summary")
        if not (math.isfinite(self.mean) and math.isfinite(self.sd) and self.sd >= 0):
            raise InputError("A summary needs a finite mean and a standard deviation of zero or more.")

    @property
    def variance_of_mean(self) -> float:
        return self.sd**2 / self.n


def t_upper(tail: float, degrees: float) -> float:
    """The value that Student's t exceeds with probability `tail`."""
    return float(-special.stdtrit(degrees, tail))


def mean_and_sd(values: Floats) -> tuple[float, float]:
    # Measuring from the first value makes constant output come out exactly constant.
    offsets = values - values[0]
    size = float(np.abs(offsets).max()) or 1.0
    return float(values[0] + offsets.mean()), size * float((offsets / size).std(ddof=1))


def summarise(values: ArrayLike | Summary, what: str = "The sample") -> Summary:
    if isinstance(values, Summary):
        return values
    kept, notes = present(values, what)
    mean, sd = mean_and_sd(kept)
    return Summary(mean=mean, sd=sd, n=len(kept), notes=notes)


def no_variation(runs: int, confidence: float) -> str:
    chance = chance_unseen(runs, alpha_of(confidence))
    return (
        f"All {runs:,} runs gave the same value, so the interval has no width. Unless the output is not "
        f"random, up to {100 * chance:.2g}% of runs could still differ."
    )


def runs_behind(values: ArrayLike | Summary) -> Floats:
    if isinstance(values, Summary):
        raise InputError("The skew guard needs the runs themselves, and a summary does not show their skew.")
    return present(values)[0]


def _guarded_limits(runs: Floats, summary: Summary, tail: float) -> tuple[float, float]:
    arms = guarded(t_upper(tail, summary.n - 1), np.array(leans(runs))) * summary.sd / math.sqrt(summary.n)
    lowest, highest = runs.min(), runs.max()
    if lowest == 0 or highest == 0 or max((runs == lowest).sum(), (runs == highest).sum()) > 1:
        arms = rare_runs(np.array([-runs, runs])).widening(arms, tail)
    # Runs that stop at zero show that the measure does, and likewise at the whole of a share.
    floor = 0 if lowest == 0 or (lowest > 0 and 2 * (runs == highest).sum() > len(runs)) else -math.inf
    whole = highest == 0 or is_binary(runs) or (highest in (1, 100) and (runs == highest).sum() > 1)
    ceiling = highest if whole else math.inf
    return max(float(summary.mean - arms[0]), floor), min(float(summary.mean + arms[1]), float(ceiling))


def mean_interval(
    values: ArrayLike | Summary, *, confidence: float = 0.95, skew_guard: bool = False
) -> Interval:
    """The t interval for the mean of independent runs."""
    alpha = alpha_of(confidence)
    summary = summarise(values)
    t, error = t_upper(alpha / 2, summary.n - 1), summary.sd / math.sqrt(summary.n)
    low, high = summary.mean - t * error, summary.mean + t * error
    if skew_guard:
        low, high = _guarded_limits(runs_behind(values), summary, alpha / 2)
    return Interval(
        estimate=summary.mean,
        low=low,
        high=high,
        confidence=confidence,
        notes=summary.notes + (() if summary.sd else (no_variation(summary.n, confidence),)),
    )
