"""Output that is the same in most runs: how far the few others, or runs not yet seen, can move its mean."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from .inputs import Floats

_FEWEST_SEEN = 10


def chance_unseen(runs: float, alpha: float) -> float:
    """The most often that a run can differ, if all of these gave the same value."""
    return float(1 - alpha ** (1 / runs))


def is_mostly_one_value(values: Floats) -> bool:
    """Most runs sit at the lowest or highest value, and too few others show how far it can go."""
    others = min(int((values != values.min()).sum()), int((values != values.max()).sum()))
    return 0 < others < min(_FEWEST_SEEN, len(values) / 2)


@dataclass(frozen=True, eq=False)
class RareRuns:
    """The rows that mostly sit at their lowest value, each with its excesses over that value summed up."""

    rows: np.ndarray
    runs: np.ndarray
    others: np.ndarray  # how many runs are above it
    largest: Floats
    totals: Floats  # in units of the largest
    squares: Floats

    def arms(self, tail: float) -> Floats:
        """Upwards: a gamma bound on the total, after one imagined run that is larger than any seen."""
        imagined = 1 + 10 / self.others**2
        mean, variance = self.totals + imagined, self.squares + imagined**2
        bound = special.gammainccinv(mean**2 / variance, tail) * variance / mean
        return np.asarray(np.maximum(bound - self.totals, 0) * self.largest / self.runs)

    def widening(self, usual: Floats, tail: float) -> Floats:
        """The arms of all rows, given those that they would otherwise have."""
        arms = usual.copy()
        arms[self.rows] = np.maximum(usual[self.rows], self.arms(tail))
        return arms


def _rests(floor: Floats | float, others: np.ndarray, runs: np.ndarray) -> np.ndarray:
    """Zero is where such output rests. Any other value has to show that it is one."""
    return np.where(floor == 0, 3 * others <= 2 * runs, (2 * others < runs) & (others < _FEWEST_SEEN))


def rare_runs(values: Floats) -> RareRuns:
    """Negate the values for the lower arm. NaN is a missing run."""
    floors, runs = np.fmin.reduce(values, axis=1), (~np.isnan(values)).sum(axis=1)
    others = (values > floors[:, None]).sum(axis=1)
    rows = np.flatnonzero(_rests(floors, others, runs) & (others > 0))
    excesses = np.nan_to_num(values[rows] - floors[rows, None])
    largest = excesses.max(axis=1)
    excesses /= largest[:, None]
    return RareRuns(rows, runs[rows], others[rows], largest, excesses.sum(axis=1), (excesses**2).sum(axis=1))


def rare_differences(values: Floats) -> tuple[np.ndarray, np.ndarray, Floats]:
    """The pairs of rows that agree in most runs but not in all, and by how much the first is above."""
    ordered = np.sort(values, axis=0)
    none = np.empty(0, np.intp), np.empty(0, np.intp), np.empty((0, values.shape[1]))
    if not (ordered[1:] == ordered[:-1]).any():
        return none
    # A row that is itself mostly one value has its own allowance.
    free = np.setdiff1d(np.arange(len(values)), [*rare_runs(values).rows, *rare_runs(-values).rows])
    others, known, found = values[free], ~np.isnan(values[free]), [none]
    for place, row in enumerate(others):
        alike = np.flatnonzero(2 * (others == row).sum(axis=1) >= (known & known[place]).sum(axis=1))
        alike = alike[(row > others[alike]).any(axis=1)]
        found.append((np.full(len(alike), free[place]), free[alike], np.maximum(row - others[alike], 0)))
    first, second, excesses = map(np.concatenate, zip(*found, strict=True))
    return first, second, excesses


def bad_run(gap: float, *, seen: bool) -> float:
    """The size assumed, from the gap that decides. A few rare runs show a long tail, but seldom its end."""
    return (10 if seen else 4) * gap


def seldom_above(values: Floats, floor: float) -> np.ndarray:
    """Whether each row leaves `floor` too seldom to show how far it can go."""
    others, runs = (values > floor).sum(axis=1), (~np.isnan(values)).sum(axis=1)
    return np.asarray(_rests(floor, others, runs) & ((others < _FEWEST_SEEN) | (4 * others < runs)))


def unseen_sizes(values: Floats) -> Floats:
    """How far up a run may yet go, for each row that seldom leaves the lowest of all the values.

    It may go as far as any run of those rows or of the nearest other. If no row varies, output other than
    zero is taken to be fixed.
    """
    lowest, highest = np.fmin.reduce(values, axis=1), np.fmax.reduce(values, axis=1)
    floor, varying, sizes = lowest.min(), highest > lowest, np.zeros(len(values))
    seldom = seldom_above(values, floor)
    if not seldom.any() or (floor != 0 and not varying.any()):
        return sizes
    size = highest[seldom].max() - floor
    if not seldom.all():
        nearest = int(np.where(seldom, np.inf, np.nanmean(values, axis=1)).argmin())
        # One that hardly varies says nothing of bad runs, but it does set the gap that matters.
        if seldom_above(values[[nearest]], lowest[nearest])[0]:
            size = max(size, bad_run(lowest[nearest] - floor, seen=size > 0 or varying[nearest]))
        size = max(size, highest[nearest] - floor)
    sizes[seldom] = size
    return sizes
