"""How many runs a given precision needs."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from ..messages import InputError
from .inputs import Floats, alpha_of, present
from .intervals import Summary, summarise
from .pairwise import Pairwise, t_upper_many
from .two_stage import whole_runs

SEQUENTIAL_START, SEQUENTIAL_STEP, LOOK_AHEAD = 20, 3, 5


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
    return RunsNeeded(
        exact=exact, conservative=conservative, half_width=target, runs=summary.n, notes=summary.notes
    )


def runs_to_decide(
    pairs: Pairwise, leader: str, rivals: list[str], *, zone: float, tail: float
) -> int | None:
    """Runs of each after which every rival is likely to be ruled out, or shown to be within `zone`.

    None for an exact tie without a zone, which no number of runs decides.
    """
    place = {name: row for row, name in enumerate(pairs.names)}
    i, others, counts = place[leader], [place[name] for name in rivals], pairs.runs.counts
    runs = np.minimum(counts[i], counts[others])
    # A margin of half the gap makes it likely, and not merely an even chance, that the gap shows.
    targets = np.maximum(np.abs(pairs.differences[i, others]) / 2, zone)
    if not targets.all():
        return None
    total = exact_runs(pairs.errors[i, others] * np.sqrt(runs), runs, targets, tail).max()
    return int(total) if total < 1e9 else None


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


def precision_curve(values: ArrayLike, *, confidence: float = 0.95) -> PrecisionCurve:
    tail, (kept, _) = alpha_of(confidence) / 2, present(values)
    offsets, runs = kept - kept[0], np.arange(1, len(kept) + 1)
    means = np.cumsum(offsets) / runs
    # Welford's update, which loses no digits to a large mean.
    squares = np.cumsum((offsets[1:] - means[:-1]) * (offsets[1:] - means[1:]))
    errors = np.sqrt(np.maximum(squares, 0) / (runs[:-1] * runs[1:]))
    return PrecisionCurve(
        runs=runs[1:],
        means=kept[0] + means[1:],
        half_widths=t_upper_many(tail, runs[:-1].astype(float)) * errors,
    )
