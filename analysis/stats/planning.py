"""How many runs a given precision needs."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from ..messages import InputError
from .inputs import Floats, alpha_of, present
from .intervals import Summary, summarise, t_upper
from .quantiles_of_t import t_upper_many
from .skew import guarded, running_skews
from .two_stage import whole_runs

SEQUENTIAL_START, SEQUENTIAL_STEP, LOOK_AHEAD = 20, 3, 5


def near_zero_note(mean: str = "The mean") -> str:
    return (
        f"{mean} cannot be told from zero, so a percentage of it is no use as a target. Give a margin in the "
        "measure's own units."
    )


@dataclass(frozen=True, kw_only=True)
class RunsNeeded:
    """Totals, counting the runs in hand."""

    exact: int
    conservative: int
    half_width: float
    runs: int
    notes: tuple[str, ...]


def exact_runs(sd: ArrayLike, runs: ArrayLike, half_width: ArrayLike, tail: float) -> Floats:
    """The smallest R ≥ runs with t(R − 1) · sd / √R ≤ half_width, for many samples at once."""
    ratio = np.atleast_1d(np.divide(sd, half_width))
    # The normal quantile gives a lower bound, a few runs short of the answer.
    totals = np.maximum(np.floor((special.ndtri(tail) * np.minimum(ratio, 1e100)) ** 2), runs)
    short = np.flatnonzero(totals < 1e15)
    while len(short):
        short = short[
            t_upper_many(tail, totals[short] - 1) * ratio[short] > np.sqrt(totals[short]) * (1 + 1e-12)
        ]
        totals[short] += 1
    return totals


def conservative_runs(sd: ArrayLike, runs: ArrayLike, half_width: ArrayLike, tail: float) -> Floats:
    ratio = np.minimum(np.divide(sd, half_width), 1e100)
    return np.maximum(np.ceil((t_upper_many(tail, np.atleast_1d(runs) - 1.0) * ratio) ** 2), runs)


def replications_needed(
    values: ArrayLike | Summary,
    *,
    half_width: float | None = None,
    relative: float | None = None,
    confidence: float = 0.95,
) -> RunsNeeded:
    """For a half-width in the measure's units, or `relative` to its mean.

    Give paired differences to plan a comparison.
    """
    tail, summary = alpha_of(confidence) / 2, summarise(values)
    given = [target for target in (half_width, relative) if target is not None]
    if len(given) != 1 or not 0 < given[0] < math.inf:
        raise InputError("Give one target above zero: a half-width, or a relative half-width such as 0.05.")
    target = given[0] * (1 if relative is None else abs(summary.mean))
    if not target:
        raise InputError(
            "The mean is zero, so a relative half-width has no meaning. Give one in the measure's units."
        )
    exact, conservative = (
        whole_runs(rule(summary.sd, summary.n, target, tail)[0]) for rule in (exact_runs, conservative_runs)
    )
    both_signs = not isinstance(values, Summary) and np.nanmin(values) < 0 < np.nanmax(values)
    useless = relative is not None and near_zero(summary, both_signs=bool(both_signs))
    notes = summary.notes + ((near_zero_note(),) if useless else ())
    return RunsNeeded(exact=exact, conservative=conservative, half_width=target, runs=summary.n, notes=notes)


def near_zero(summary: Summary, *, both_signs: bool) -> bool:
    """Values all of one sign are at least a standard error from zero, and their mean is not near it."""
    errors = t_upper(0.025, summary.n - 1) if both_signs else 0.999
    return abs(summary.mean) < errors * math.sqrt(summary.variance_of_mean)


def guarded_runs(sds: Floats, runs: np.ndarray, half_widths: Floats, tail: float, skews: Floats) -> Floats:
    """As `exact_runs`, for the guarded interval. `skews` is the mean of the two sides'."""

    def reach(totals: Floats) -> Floats:
        return np.asarray(
            guarded(t_upper_many(tail, totals - 1), skews / np.sqrt(totals)) * sds / np.sqrt(totals)
        )

    short = exact_runs(sds, runs, half_widths, tail) - 1
    enough = np.ceil((short + 1) * np.maximum(reach(short + 1) / half_widths, 1) ** 2)
    while (open_ := (enough - short > 1) & (enough < 1e15)).any():
        middle = np.where(open_, (short + enough) // 2, enough)
        met = reach(middle) <= half_widths * (1 + 1e-12)
        short, enough = np.where(open_ & ~met, middle, short), np.where(open_ & met, middle, enough)
    return np.asarray(enough)


@dataclass(frozen=True, eq=False, kw_only=True)
class PrecisionCurve:
    """The interval as it stood after 2, 3, … runs."""

    runs: NDArray[np.int64]
    means: Floats
    half_widths: Floats

    @property
    def relative(self) -> Floats:
        """NaN where the mean is zero."""
        return self.half_widths / np.where(self.means == 0, np.nan, np.abs(self.means))

    def sequential_stop(self, target: float, *, relative: bool = True) -> int | None:
        """The first look, from 20 runs and then every 3, at which the target was met."""
        looks = (self.runs >= SEQUENTIAL_START) & ((self.runs - SEQUENTIAL_START) % SEQUENTIAL_STEP == 0)
        return self._first(looks & self._met(target, relative))

    def look_ahead_stop(self, target: float, *, relative: bool = True) -> int | None:
        """The first count at which the target was met and stayed met (Hoad, Robinson and Davies 2010)."""
        misses, places = np.append(0, np.cumsum(~self._met(target, relative))), np.arange(len(self.runs))
        ends = places + np.maximum(LOOK_AHEAD, self.runs * LOOK_AHEAD // 100) + 1
        held = (ends <= len(places)) & (misses[np.minimum(ends, len(places))] == misses[places])
        return self._first(held & (self.runs >= 3))

    def _met(self, target: float, relative: bool) -> NDArray[np.bool_]:
        return (self.relative if relative else self.half_widths) < target

    def _first(self, hits: NDArray[np.bool_]) -> int | None:
        return int(self.runs[hits.argmax()]) if hits.any() else None


def precision_curve(
    values: ArrayLike, *, confidence: float = 0.95, skew_guard: bool = False
) -> PrecisionCurve:
    tail, (kept, _) = alpha_of(confidence) / 2, present(values)
    offsets, runs = kept - kept[0], np.arange(1, len(kept) + 1)
    means = np.cumsum(offsets) / runs
    # Welford's update, which loses no digits to a large mean.
    squares = np.cumsum((offsets[1:] - means[:-1]) * (offsets[1:] - means[1:]))
    errors = np.sqrt(np.maximum(squares, 0) / (runs[:-1] * runs[1:]))
    leans = running_skews(kept) / np.sqrt(runs[1:]) if skew_guard else 0
    return PrecisionCurve(
        runs=runs[1:],
        means=kept[0] + means[1:],
        half_widths=guarded(t_upper_many(tail, runs[:-1].astype(float)), leans) * errors,
    )
