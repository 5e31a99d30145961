"""What pairing did for a comparison, and how two scenarios' runs compare by eye."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .intervals import mean_and_sd
from .two_sample import matched_pairs


@dataclass(frozen=True, kw_only=True)
class PairingEffect:
    runs: int
    correlation: float | None  # None when either output is constant
    paired_variance: float
    independent_variance: float

    @property
    def helped(self) -> bool:
        return self.paired_variance < self.independent_variance

    @property
    def variance_saved(self) -> float:
        """As a share; below zero when it backfired."""
        return 1 - self.paired_variance / self.independent_variance if self.independent_variance else 0.0

    @property
    def equivalent_runs(self) -> float:
        """The independent runs of each scenario that would be as precise."""
        return self.runs / (1 - self.variance_saved) if self.variance_saved < 1 else math.inf


def pairing_effect(a: ArrayLike, b: ArrayLike) -> PairingEffect:
    x, y, _ = matched_pairs(a, b)
    sd_x, sd_y, sd_gap = (mean_and_sd(values)[1] for values in (x, y, x - y))
    correlation = float(np.corrcoef((x - x[0]) / sd_x, (y - y[0]) / sd_y)[0, 1]) if sd_x and sd_y else None
    return PairingEffect(
        runs=len(x),
        correlation=correlation,
        paired_variance=sd_gap**2,
        independent_variance=sd_x**2 + sd_y**2,
    )


def wins(a: ArrayLike, b: ArrayLike, *, paired: bool) -> tuple[int, int, int]:
    """How often a is above b, below it, and level: run by run, or over every pairing of independent runs."""
    if paired:
        x, y, _ = matched_pairs(a, b)
        return int((x > y).sum()), int((x < y).sum()), int((x == y).sum())
    x, y = np.asarray(a, dtype=float), np.sort(np.asarray(b, dtype=float))
    above, not_below = (int(np.searchsorted(y, x, side).sum()) for side in ("left", "right"))
    return above, len(x) * len(y) - not_below, not_below - above
