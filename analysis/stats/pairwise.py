"""Every difference between scenarios, summarised once so that any confidence level is cheap."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np
from numpy.polynomial import Chebyshev
from scipy import special

from ..messages import InputError
from .inputs import Floats, RunMatrix, Samples, is_binary, run_matrix
from .rare import hidden_sizes
from .shares import share_arms
from .skew import guarded, independent_leans, paired_leans

ALL = slice(None)
Rows = Callable[[slice], Floats]  # some rows of a scenarios × scenarios matrix
_FEW_QUANTILES = 2500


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
    def _hidden(self) -> tuple[Floats, Floats]:
        return hidden_sizes(self.runs.values)

    def guarded_arms(self, tail: float) -> Floats:
        """How far each difference's guarded interval reaches above it; below it is the transpose."""
        if self.binary:
            return share_arms(self.runs.values, tail, paired=self.paired)
        arms = guarded(t_upper_many(tail, self.degrees), self.leans) * self.errors
        below, above = (sizes * (1 - tail ** (1 / self.runs.counts)) for sizes in self._hidden)
        return np.hypot(arms, above[:, None] + below) if above.any() or below.any() else np.asarray(arms)

    def whiskers(self, tail: float) -> Rows:
        counts = self.runs.counts
        if self.paired or len(counts) ** 2 <= _FEW_QUANTILES:
            return lambda rows: t_upper_many(tail, self.degrees_of(rows)) * self.errors_of(rows)
        quantiles = _t_curve(tail, counts.min() - 1, 2 * counts.max() - 2)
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


def t_upper_many(tail: float, degrees: Floats) -> Floats:
    if degrees.size <= _FEW_QUANTILES:
        return -special.stdtrit(degrees, tail)
    return _t_curve(tail, float(degrees.min()), float(degrees.max()))(degrees)


@lru_cache(maxsize=32)
def _t_curve(tail: float, fewest: float, most: float) -> Callable[[Floats], Floats]:
    """Upper t quantiles from a polynomial in 1/degrees, good to nine digits and far quicker."""
    low, high = 1 / most, 1 / fewest
    if high - low < 1e-12 or tail == 0.5:
        return lambda degrees: np.full(degrees.shape, -special.stdtrit(most, tail))
    curve = Chebyshev.interpolate(
        lambda x: np.log(np.abs(special.stdtrit(1 / x, tail))), 48, domain=(low, high)
    )
    *rest, top = curve.trim(1e-10).convert(kind=np.polynomial.Polynomial, domain=(low, high)).coef

    def quantiles(degrees: Floats) -> Floats:
        x = 2 / (high - low) / degrees
        x -= (high + low) / (high - low)
        logarithms = np.full(degrees.shape, float(top))
        for coefficient in reversed(rest):
            logarithms *= x
            logarithms += coefficient
        return np.exp(logarithms, out=logarithms) if tail < 0.5 else -np.exp(logarithms)

    return quantiles
