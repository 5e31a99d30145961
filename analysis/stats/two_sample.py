"""The difference between two scenarios."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..messages import InputError, require_choice
from .display import Display
from .inputs import Floats, alpha_of, check_indifference, run_matrix
from .intervals import Interval, Summary, runs_behind, summarise, t_upper
from .pairwise import Pairwise, pairwise
from .shares import share_arms
from .skew import guarded, lean_for

Method = Literal["paired", "welch", "pooled"]
WELCH_ADVISED_RUNS = 8


class Verdict(StrEnum):
    MATTERS = "a difference that matters"
    NEGLIGIBLE = "no practical difference"
    PERHAPS_SMALL = "real but perhaps too small to matter"
    UNDECIDED = "not enough evidence"


def verdict_of(low: float, high: float, indifference: float) -> Verdict:
    if low > indifference or high < -indifference:
        return Verdict.MATTERS
    # Without a zone, runs that happen to agree do not show that the scenarios do.
    if indifference > 0 and low >= -indifference and high <= indifference:
        return Verdict.NEGLIGIBLE
    return Verdict.PERHAPS_SMALL if low > 0 or high < 0 else Verdict.UNDECIDED


@dataclass(frozen=True, kw_only=True, repr=False)
class Comparison(Interval):
    """An interval for a − b."""

    method: Method
    standard_error: float
    degrees: float
    indifference: float = 0
    leans: tuple[float, float] = (0, 0)  # below and above, under the skew guard

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.low, self.high, self.indifference)

    @property
    def evidence(self) -> str:
        """That there is any difference: by the highest level at which this interval alone excludes zero."""
        words = {0.99: "overwhelming", 0.95: "strong", 0.90: "weak"}
        lean = self.leans[self.estimate < 0]
        arms = {
            word: guarded(t_upper((1 - level) / 2, self.degrees), lean) * self.standard_error
            for level, word in words.items()
        }
        return next((word for word, arm in arms.items() if abs(self.estimate) > arm), "none")

    def _display(self) -> Display:
        plain = super()._display()
        return replace(plain, title=f"{plain.title}, {self.verdict}")


@dataclass(frozen=True)
class _Means:
    """Two means with their variances and covariance, from which a difference or a ratio follows."""

    a: float
    b: float
    difference: float
    variance_a: float
    variance_b: float
    variance_difference: float
    degrees: float
    notes: tuple[str, ...]


def matched_pairs(a: ArrayLike, b: ArrayLike) -> tuple[Floats, Floats, tuple[str, ...]]:
    if isinstance(a, Summary) or isinstance(b, Summary):
        raise InputError(
            "Two summaries do not show how the runs pair up. Use method 'welch', or give the summary of the "
            "differences to mean_interval."
        )
    matrix = run_matrix({"the first sample": a, "the second sample": b}, paired=True)
    first, second = matrix.complete()
    return first, second, matrix.notes


def _means(a: ArrayLike | Summary, b: ArrayLike | Summary, method: Method) -> _Means:
    require_choice("method", method, ("paired", "welch", "pooled"))
    if method == "paired":
        values_a, values_b, notes = matched_pairs(a, b)  # type: ignore[arg-type]
        x, y, gap = summarise(values_a), summarise(values_b), summarise(values_a - values_b)
        variances = x.variance_of_mean, y.variance_of_mean, gap.variance_of_mean
        return _Means(x.mean, y.mean, gap.mean, *variances, gap.n - 1, notes)
    x, y = summarise(a, "The first sample"), summarise(b, "The second sample")
    variance_a, variance_b = x.variance_of_mean, y.variance_of_mean
    if method == "pooled":
        degrees = float(x.n + y.n - 2)
        pooled = ((x.n - 1) * x.sd**2 + (y.n - 1) * y.sd**2) / degrees
        variance_a, variance_b = pooled / x.n, pooled / y.n
    else:
        degrees = _welch_degrees(x, y)
    variances = variance_a, variance_b, variance_a + variance_b
    return _Means(x.mean, y.mean, x.mean - y.mean, *variances, degrees, x.notes + y.notes)


def _welch_degrees(x: Summary, y: Summary) -> float:
    """Satterthwaite's, not rounded."""
    total = x.variance_of_mean + y.variance_of_mean
    share = x.variance_of_mean / total if total else 0.5
    return 1 / (share**2 / (x.n - 1) + (1 - share) ** 2 / (y.n - 1))


def _as_pair(a: ArrayLike | Summary, b: ArrayLike | Summary, method: Method, weight: float = 1) -> Pairwise:
    """For a − weight × b."""
    x, y = matched_pairs(a, b)[:2] if method == "paired" else (runs_behind(a), runs_behind(b))  # type: ignore[arg-type]
    return pairwise({"a": x, "b": weight * y}, paired=method == "paired")


def _leans(pair: Pairwise, tail: float) -> tuple[float, float]:
    """Below and above: those at which the guard gives the pair's arms, with all that rare runs add."""
    leans = pair.leans
    if (error := pair.errors[0, 1]) > 0:
        t = t_upper(tail, float(pair.degrees.min() if pair.paired else pair.degrees[0, 1]))
        leans = np.maximum(leans, lean_for(t, pair.guarded_arms(tail) / error))
    return float(leans[1, 0]), float(leans[0, 1])


def compare(
    a: ArrayLike | Summary,
    b: ArrayLike | Summary,
    *,
    method: Method = "paired",
    confidence: float = 0.95,
    indifference: float = 0,
    skew_guard: bool = False,
) -> Comparison:
    """An interval for the mean of a minus the mean of b, and what it means given the indifference zone."""
    alpha = alpha_of(confidence)
    check_indifference(indifference)
    means = _means(a, b, method)
    error = math.sqrt(means.variance_difference)
    t, leans, arms = t_upper(alpha / 2, means.degrees), (0.0, 0.0), np.zeros((2, 2))
    if skew_guard:
        pair = _as_pair(a, b, method)
        leans, arms = _leans(pair, alpha / 2), pair.guarded_arms(alpha / 2)
    # Runs that are all alike have no error to scale, but a bad one may yet come.
    below, above = (guarded(t, lean) * error for lean in leans) if error else (arms[1, 0], arms[0, 1])
    flat = "The difference is the same in every run, so its interval has no width."
    return Comparison(
        estimate=means.difference,
        low=means.difference - float(below),
        high=means.difference + float(above),
        confidence=confidence,
        notes=means.notes + (() if below or above else (flat,)),
        method=method,
        standard_error=error,
        degrees=means.degrees,
        indifference=indifference,
        leans=leans,
    )


def compare_shares(
    a: ArrayLike, b: ArrayLike, *, paired: bool = True, confidence: float = 0.95, indifference: float = 0
) -> Comparison:
    """For the chance of a 1 in a minus that in b: Bonett and Price's interval if paired, else Newcombe's."""
    tail = alpha_of(confidence) / 2
    check_indifference(indifference)
    runs = run_matrix({"the first sample": a, "the second sample": b}, paired=paired)
    values = runs.complete() if paired else runs.values
    if not (np.isin(values, (0, 1)) | np.isnan(values)).all():
        raise InputError("Comparing shares needs a 0 or a 1 from each run. Use compare for other values.")
    arms, difference = (
        share_arms(values, tail, paired=paired),
        float(np.subtract(*np.nanmean(values, axis=1))),
    )
    below, above = float(arms[1, 0]), float(arms[0, 1])
    return Comparison(
        estimate=difference,
        low=difference - below,
        high=difference + above,
        confidence=confidence,
        notes=runs.notes,
        method="paired" if paired else "welch",
        standard_error=(below if difference > 0 else above) / t_upper(tail, math.inf),
        degrees=math.inf,
        indifference=indifference,
    )


def percent_change(
    a: ArrayLike | Summary,
    b: ArrayLike | Summary,
    *,
    method: Method = "paired",
    confidence: float = 0.95,
    skew_guard: bool = False,
) -> Interval | None:
    """Fieller's interval for 100 (a − b) / |b|. None when b may be zero, which leaves it unbounded."""
    alpha = alpha_of(confidence)
    means = _means(a, b, method)
    if means.b == 0:
        return None
    size = abs(means.b)
    change = means.difference / size
    # In units of |b|: the variances of the difference and of b, and their covariance.
    of_gap, of_base = means.variance_difference / size / size, means.variance_b / size / size
    shared = (means.variance_a / size / size - of_base - of_gap) / 2 * math.copysign(1, means.b)
    limits, t = [], t_upper(alpha / 2, means.degrees)
    leans = _leans(_as_pair(a, b, method, means.a / means.b), alpha / 2) if skew_guard else (0, 0)
    for side, lean in zip((-1, 1), leans, strict=True):
        t_squared = guarded(t, lean) ** 2
        curvature = 1 - t_squared * of_base
        if curvature <= 0:
            return None
        spread = (
            of_gap - 2 * change * shared + change**2 * of_base - t_squared * (of_gap * of_base - shared**2)
        )
        limits.append(
            100 * (change - t_squared * shared + side * math.sqrt(t_squared * max(spread, 0))) / curvature
        )
    return Interval(estimate=100 * change, low=limits[0], high=limits[1], confidence=confidence)
