"""Every difference between scenarios, summarised once so that any confidence level is cheap."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ..messages import InputError
from .inputs import Floats, RunMatrix, Samples, is_binary, run_matrix
from .quantiles_of_t import FEW_QUANTILES, t_curve, t_upper_many
from .ranges import Means
from .ranking import scores_on_shared_runs
from .rare import RareRuns, rare_differences, rare_runs
from .shares import share_arms
from .skew import guarded, independent_leans, paired_leans

ALL = slice(None)
Rows = Callable[[slice], Floats]  # some rows of a scenarios × scenarios matrix


@dataclass(frozen=True, eq=False)
class Pairwise:
    """Entry [i, j] of each matrix is about scenario i minus scenario j.

    Each can be had a few rows at a time, which at a thousand scenarios is several times faster than whole.
    """

    runs: RunMatrix
    paired: bool
    means: Floats
    variances: Floats
    differences_of: Rows
    errors_of: Rows
    degrees_of: Rows  # a single value when every pair has the same

    @property
    def names(self) -> tuple[str, ...]:
        return self.runs.names

    @cached_property
    def differences(self) -> Floats:
        return self.differences_of(ALL)

    @cached_property
    def errors(self) -> Floats:
        return self.errors_of(ALL)

    @cached_property
    def degrees(self) -> Floats:
        return self.degrees_of(ALL)

    @cached_property
    def leans(self) -> Floats:
        """The skewness of each difference's estimate, upwards."""
        values = self.runs.values
        return paired_leans(values) if self.paired else independent_leans(values, self.variances)

    @cached_property
    def binary(self) -> bool:
        return is_binary(self.runs.values)

    @cached_property
    def _alone(self) -> Means:
        return Means(self.runs.values)

    @cached_property
    def _rare_differences(self) -> tuple[np.ndarray, np.ndarray, RareRuns]:
        first, second, excesses = rare_differences(self.runs.values)
        rare = rare_runs(excesses)
        return first[rare.rows], second[rare.rows], rare

    def scores(self, sign: int) -> Floats:
        """Larger is better. They are the means, unless paired scenarios have unequal runs."""
        if self.paired and self.degrees_of(slice(1)).ndim:
            return scores_on_shared_runs(sign * self.runs.values)
        return sign * self.means

    def guarded_arms(self, tail: float) -> Floats:
        """How far each difference's guarded interval reaches above it; below it is the transpose."""
        if self.binary:
            return share_arms(self.runs.values, tail, paired=self.paired)
        arms = np.asarray(guarded(t_upper_many(tail, self.degrees), self.leans) * self.errors)
        if self._alone.has_rare_runs:
            # What rare runs add to either side's own arm is added here, so that pairing keeps its gain.
            own, usual = self._alone.arms(tail), self._alone.skewed_arms(tail)
            below, above = np.sqrt(own - usual) * np.sqrt(own + usual)
            arms = np.hypot(arms, np.hypot(above[:, None], below))
        if self.paired:
            first, second, rare = self._rare_differences
            arms[first, second] = np.maximum(arms[first, second], rare.arms(tail))
        return arms

    def whiskers(self, tail: float) -> Rows:
        counts = self.runs.counts
        if self.paired or len(counts) ** 2 <= FEW_QUANTILES:
            return lambda rows: t_upper_many(tail, self.degrees_of(rows)) * self.errors_of(rows)
        quantiles = t_curve(tail, counts.min() - 1, 2 * counts.max() - 2)
        return lambda rows: quantiles(self.degrees_of(rows)) * self.errors_of(rows)


def pairwise(samples: Samples | Pairwise | RunMatrix, *, paired: bool) -> Pairwise:
    if isinstance(samples, RunMatrix):
        return _summarised(samples, paired)
    if isinstance(samples, Pairwise):
        return samples if samples.paired == paired else _summarised(samples.runs, paired)
    return _summarised(run_matrix(samples, paired=paired), paired)


def _summarised(runs: RunMatrix, paired: bool) -> Pairwise:
    counts = runs.counts
    known = ~np.isnan(runs.values)
    # Measuring from each scenario's own first value keeps constant output exactly constant.
    first = runs.values[np.arange(len(counts)), known.argmax(axis=1)]
    offsets = np.where(known, runs.values - first[:, None], 0)
    shifts = offsets.sum(axis=1) / counts
    means = _with_ties(first + shifts)
    residuals = np.where(known, offsets - shifts[:, None], 0)
    variances = np.einsum("ij,ij->i", residuals, residuals) / (counts - 1)
    summary = partial(Pairwise, runs, paired, means, variances)

    def differences(rows: slice) -> Floats:
        return means[rows, None] - means

    if not paired:
        return summary(differences, *_welch_rows(variances / counts, counts))
    if (known == known[0]).all():
        return summary(
            differences, _complete_errors(residuals[:, known[0]]), lambda _: np.asarray(counts[0] - 1.0)
        )
    corrections, errors, degrees = _incomplete_errors(runs, residuals, known)
    corrections += differences(ALL)
    corrections[np.abs(corrections) <= 4 * np.spacing(np.abs(means))[:, None]] = 0
    return summary(corrections.__getitem__, errors.__getitem__, degrees.__getitem__)


def _with_ties(means: Floats) -> Floats:
    """Sums taken in another order differ in their last bits, which must not turn a tie into a win."""
    order = np.argsort(means)
    apart = np.diff(means[order], prepend=-np.inf) > 4 * np.spacing(np.abs(means[order]))
    means[order] = means[order][apart][np.cumsum(apart) - 1]
    return means


def _welch_rows(of_means: Floats, counts: np.ndarray) -> tuple[Rows, Rows]:
    # Scaled so that squares neither overflow nor vanish; constant scenarios then count as equally variable.
    scaled = np.maximum(of_means / (of_means.max() or 1), 1e-100)
    parts = scaled**2 / (counts - 1)
    return (
        lambda rows: np.sqrt(of_means[rows, None] + of_means),
        lambda rows: (scaled[rows, None] + scaled) ** 2 / (parts[rows, None] + parts),
    )


def _complete_errors(residuals: Floats) -> Rows:
    runs = residuals.shape[1]
    # What a run adds to every scenario cancels in differences; removing it first saves digits.
    own = (residuals - np.median(residuals[:: max(1, len(residuals) // 15)], axis=0)) / np.sqrt(
        runs * (runs - 1)
    )
    products = own @ own.T
    diagonal = products.diagonal().copy()

    def errors(rows: slice) -> Floats:
        squares = -2 * products[rows]
        squares += diagonal
        squares += diagonal[rows, None]
        return np.sqrt(np.maximum(squares, 0, out=squares), out=squares)

    return errors


def _incomplete_errors(
    runs: RunMatrix, residuals: Floats, known: np.ndarray
) -> tuple[Floats, Floats, Floats]:
    """Each pair uses the runs that both have."""
    mask = known.astype(float)
    shared = mask @ mask.T
    if shared.min() < 2:
        i, j = np.unravel_index(shared.argmin(), shared.shape)
        raise InputError(
            f"“{runs.names[i]}” and “{runs.names[j]}” share fewer than two replication labels, so their runs "
            "cannot be paired. Give matching runs the same label, or treat the scenarios as independent."
        )
    own = (residuals - residuals.sum(axis=0) / np.maximum(mask.sum(axis=0), 1)) * mask
    sums, squares = own @ mask.T, own**2 @ mask.T
    corrections = (sums - sums.T) / shared
    scatter = squares + squares.T - 2 * own @ own.T - shared * corrections**2
    return corrections, np.sqrt(np.maximum(scatter, 0) / (shared * (shared - 1))), shared - 1
