"""Guarded bounds on each scenario's mean, and the runs after which a bound is likely to clear a limit."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from .inputs import Floats, is_binary
from .pairwise import t_upper_many
from .rare import hidden_sizes
from .skew import guarded, skews

MOST_GROWTH = 10  # a forecast from few runs is wild, so one round asks for at most this many times as many
_FEWEST_ADDED, _FEWEST_IN_ALL, _LIKELY = 5, 10, 0.84


@dataclass(frozen=True, eq=False)
class Means:
    """Summarised once, so that any level is cheap. Rows of `values` are scenarios, with NaN for no run."""

    values: Floats
    top: float | None = None  # that the measure cannot pass, as 1 for a share

    @cached_property
    def runs(self) -> np.ndarray:
        return (~np.isnan(self.values)).sum(axis=1)

    @cached_property
    def means(self) -> Floats:
        lowest = np.nanmin(self.values, axis=1)
        return np.asarray(lowest + np.nanmean(self.values - lowest[:, None], axis=1))

    @cached_property
    def errors(self) -> Floats:
        squares = np.nansum((self.values - self.means[:, None]) ** 2, axis=1)
        return np.asarray(np.sqrt(squares / (self.runs * (self.runs - 1))))

    @cached_property
    def leans(self) -> Floats:
        """Below, then above."""
        below, above = skews(self.values)
        if self.top is not None:
            # Near its top a share has its long tail below, which a few runs may have missed.
            below = np.where(self.means > self.top / 2, skews(self.top - self.values)[1], below)
        return np.array([below, above]) / np.sqrt(self.runs)

    @cached_property
    def _hidden(self) -> Floats:
        return np.array(hidden_sizes(self.values))

    @cached_property
    def _binary(self) -> bool:
        return is_binary(self.values)

    def limits(self, arms: Floats) -> tuple[Floats, Floats]:
        """For showing: a range does not reach below zero for output that never does."""
        lows = self.means - arms[0]
        return np.maximum(lows, 0) if np.nanmin(self.values) >= 0 else lows, self.means + arms[1]

    def arms(self, tail: float) -> Floats:
        """Below, then above."""
        if self._binary:
            ones = np.round(self.means * self.runs)
            zeros = self.runs - ones
            low = np.where(ones, special.betaincinv(np.maximum(ones, 1), zeros + 1, tail), 0)
            high = np.where(zeros, special.betaincinv(ones + 1, np.maximum(zeros, 1), 1 - tail), 1)
            return np.array([self.means - low, high - self.means])
        t = t_upper_many(tail, self.runs - 1.0)
        return np.asarray(guarded(t, self.leans) * self.errors + self._hidden * (1 - tail ** (1 / self.runs)))


def runs_to_clear(
    gaps: Floats, room: float, arms: Floats, leans: Floats, runs: np.ndarray, tail: float
) -> np.ndarray:
    """Totals at which each arm is likely to fit within its gap plus `room`. `arms` are today's, at `tail`."""
    errors = arms / guarded(t_upper_many(tail, runs - 1.0), leans)
    # A gap that has not shown yet was probably seen at its best.
    hoped = room + np.maximum(gaps - errors / 2, np.minimum(gaps, gaps / 2))
    fewest = np.maximum(runs + _FEWEST_ADDED, _FEWEST_IN_ALL)
    totals = (
        np.ceil(np.maximum(runs[:, None] * np.geomspace(1, MOST_GROWTH, 36), fewest[:, None]) / 5 - 1e-9) * 5
    )
    shrink = np.sqrt(runs[:, None] / totals)
    reach = (
        (guarded(t_upper_many(tail, totals - 1), leans[:, None] * shrink) + _LIKELY)
        * errors[:, None]
        * shrink
    )
    enough = reach <= hoped[:, None]
    enough[:, -1] = True
    return totals[np.arange(len(totals)), enough.argmax(axis=1)].astype(int)
