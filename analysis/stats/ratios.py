"""Ratios of totals over runs, and the percentile of all observations pooled, which rests on one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..messages import InputError
from .inputs import Floats, alpha_of, require_two_runs
from .intervals import Interval, t_upper
from .traces import Stretch

ADVISED_RUNS = 30
_CANDIDATES = 400


def ratio_values(tops: Floats, bottoms: Floats) -> Floats:
    """A value for each run, with the ratio of totals as their mean and the delta method's variance."""
    known = ~np.isnan(tops + bottoms)
    if not known.any() or not bottoms[known].sum():
        return np.full(len(tops), np.nan)
    ratio = tops[known].sum() / bottoms[known].sum()
    return np.asarray(ratio + (tops - ratio * bottoms) / bottoms[known].mean())


@dataclass(frozen=True, eq=False)
class Pool:
    """The observations of several runs. A state's are weighted by how long they held."""

    values: list[Floats]  # each run's, sorted
    below: list[Floats]  # the weight of each run's first 0, 1, 2, … values
    every: Floats  # all, sorted
    quantile: float
    estimate: float

    def _above(self, levels: Floats) -> tuple[Floats, Floats]:
        """Each run's weight above each level, and its whole weight."""
        totals = np.array([below[-1] for below in self.below])
        under = [
            w[np.searchsorted(x, levels, side="right")] for x, w in zip(self.values, self.below, strict=True)
        ]
        return totals[:, None] - np.array(under), totals

    def _share_limits(self, levels: Floats, t: float) -> tuple[Floats, Floats]:
        above, totals = self._above(levels)
        shares = above.sum(axis=0) / totals.sum()
        error = (
            (above - shares * totals[:, None]).std(axis=0, ddof=1) / totals.mean() / math.sqrt(len(totals))
        )
        return shares - t * error, shares + t * error

    def _limit(self, t: float, *, upper: bool) -> float:
        """The outermost level at which the share above could be what the quantile leaves, coarse to fine."""
        first, last = 0, len(self.every) - 1
        while True:
            places = np.unique(np.linspace(first, last, _CANDIDATES).astype(int))
            low, high = self._share_limits(self.every[places], t)
            if upper:
                holding = np.flatnonzero(high >= 1 - self.quantile)
                found = min(int(holding[-1]) + 1, len(places) - 1) if len(holding) else 0
            else:
                found = int(np.argmax(low <= 1 - self.quantile))
            if found == 0 or places[found] - places[found - 1] == 1:
                return float(self.every[places[found]])
            first, last = places[found - 1], places[found]

    def interval(self, confidence: float) -> Interval:
        runs = len(self.values)
        require_two_runs(runs, "The scenario")
        t = t_upper(alpha_of(confidence) / 2, runs - 1)
        few = f"With {runs} runs this interval misses more often than stated. Make {ADVISED_RUNS}."
        return Interval(
            estimate=self.estimate,
            low=min(self._limit(t, upper=False), self.estimate),
            high=max(self._limit(t, upper=True), self.estimate),
            confidence=confidence,
            notes=((few,) if runs < ADVISED_RUNS else ()),
        )

    def run_values(self) -> Floats:
        """A value for each run, with the percentile as their mean and Woodruff's variance."""
        runs = len(self.values)
        if runs < 2:
            return np.full(runs, self.estimate)
        limits = self.interval(0.95)
        # A level with few values may have nothing above its percentile, and then what is at it counts.
        for level in (self.estimate, np.nextafter(self.estimate, -np.inf)):
            above, totals = self._above(np.array([level]))
            shares = ratio_values(above[:, 0], totals)
            if (spread := shares.std(ddof=1)) > 1e-12:
                error = limits.half_width / t_upper(0.025, runs - 1)
                return np.asarray(self.estimate + (shares - shares.mean()) / spread * error * math.sqrt(runs))
        return np.full(runs, self.estimate)


def check_quantile(quantile: float) -> None:
    if not 0 < quantile < 1:
        raise InputError(f"The quantile is {quantile}. Give a fraction between 0 and 1, such as 0.9.")


def pool_of(parts: Sequence[Stretch], quantile: float) -> Pool | None:
    """None if no run has a record."""
    check_quantile(quantile)
    if not any(len(part.values) for part in parts):
        return None
    every = np.concatenate([part.values for part in parts])
    held = [part.durations for part in parts if part.durations is not None]
    if not any(durations.any() for durations in held):
        values, below = [np.sort(x.values) for x in parts], [np.arange(len(x.values) + 1.0) for x in parts]
        every.sort()
        return Pool(values, below, every, quantile, float(np.quantile(every, quantile)))
    orders = [np.argsort(part.values) for part in parts]
    values = [part.values[order] for part, order in zip(parts, orders, strict=True)]
    below = [np.append(0, np.cumsum(durations[order])) for durations, order in zip(held, orders, strict=True)]
    estimate = np.quantile(every, quantile, weights=np.concatenate(held), method="inverted_cdf")
    return Pool(values, below, np.sort(every), quantile, float(estimate))
