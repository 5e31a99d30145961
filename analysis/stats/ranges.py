"""Guarded bounds on each scenario's mean."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from .inputs import Floats, is_binary
from .quantiles_of_t import t_upper_many
from .rare import RareRuns, rare_runs, unseen_sizes
from .skew import guarded, skews


@dataclass(frozen=True, eq=False)
class Means:
    """Summarised once, so that any level is cheap. Rows of `values` are scenarios, with NaN for no run.

    Whatever has two rows is below, then above.
    """

    values: Floats
    ceiling: float | None = None  # that the measure cannot pass, as 1 for a share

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
    def bounds(self) -> tuple[float, float]:
        """That no range passes: output that is never below zero is taken to have no mean there."""
        return 0 if np.nanmin(self.values) >= 0 else -np.inf, self.ceiling or np.inf

    @cached_property
    def leans(self) -> Floats:
        below, above = skews(self.values)
        top = self.ceiling or 1
        if self.bounds[0] == 0 and np.nanmax(self.values) <= top:
            # Near its top a share has its long tail below, which a few runs may have missed.
            below = np.where(self.means > top / 2, skews(top - self.values)[1], below)
        return np.array([below, above]) / np.sqrt(self.runs)

    @cached_property
    def unseen(self) -> Floats:
        """The size assumed for a bad run, where too few have been seen."""
        return np.array([unseen_sizes(-self.values), unseen_sizes(self.values)])

    @cached_property
    def binary(self) -> bool:
        return is_binary(self.values)

    @cached_property
    def _rare(self) -> tuple[RareRuns, RareRuns]:
        return rare_runs(-self.values), rare_runs(self.values)

    @cached_property
    def has_rare_runs(self) -> bool:
        return bool(self.unseen.any() or any(len(side.rows) for side in self._rare))

    def skewed_arms(self, tail: float) -> Floats:
        """With no allowance for rare runs."""
        return np.asarray(guarded(t_upper_many(tail, self.runs - 1.0), self.leans) * self.errors)

    def arms(self, tail: float, unseen: Floats | None = None) -> Floats:
        if self.binary:
            ones = np.round(self.means * self.runs)
            zeros = self.runs - ones
            low = np.where(ones, special.betaincinv(np.maximum(ones, 1), zeros + 1, tail), 0)
            high = np.where(zeros, special.betaincinv(ones + 1, np.maximum(zeros, 1), 1 - tail), 1)
            return np.array([self.means - low, high - self.means])
        sizes = self.unseen if unseen is None else unseen
        arms = np.hypot(self.skewed_arms(tail), sizes * (1 - tail ** (1 / self.runs)))
        return np.array([side.widening(own, tail) for side, own in zip(self._rare, arms, strict=True)])
