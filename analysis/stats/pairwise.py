"""Every difference between scenarios, summarised once so that any confidence level is cheap."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Chebyshev
from scipy import special

from ..errors import InputError
from .inputs import Floats, RunMatrix, Samples, run_matrix
from .two_sample import welch_degrees


@dataclass(frozen=True, eq=False)
class Pairwise:
    """Entry [i, j] of each matrix is about scenario i minus scenario j."""

    runs: RunMatrix
    paired: bool
    means: Floats
    variances: Floats
    differences: Floats
    errors: Floats
    degrees: Floats  # a single value when every pair has the same

    @property
    def names(self) -> tuple[str, ...]:
        return self.runs.names

    def whiskers(self, tail: float) -> Floats:
        return t_upper_many(tail, self.degrees) * self.errors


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
    means = first + shifts
    residuals = np.where(known, offsets - shifts[:, None], 0)
    variances = (residuals**2).sum(axis=1) / (counts - 1)
    differences = np.subtract.outer(means, means)
    if not paired:
        of_means = variances / counts
        errors = np.sqrt(np.add.outer(of_means, of_means))
        degrees = welch_degrees(of_means[:, None], counts[:, None], of_means, counts)
    elif (known == known[0]).all():
        errors, degrees = _complete_errors(residuals[:, known[0]]), np.asarray(counts[0] - 1.0)
    else:
        corrections, errors, degrees = _incomplete_errors(runs, residuals, known)
        differences += corrections
    # Sums taken in another order differ in their last bits, which must not turn a tie into a win.
    differences[np.abs(differences) <= 4 * np.spacing(np.abs(means))[:, None]] = 0
    return Pairwise(runs, paired, means, variances, differences, errors, degrees)


def _complete_errors(residuals: Floats) -> Floats:
    runs = residuals.shape[1]
    # What a run adds to every scenario cancels in differences; removing it first saves digits.
    own = residuals - np.median(residuals[:: max(1, len(residuals) // 15)], axis=0)
    squares = own @ own.T
    diagonal = squares.diagonal().copy()
    squares *= -2
    squares += diagonal
    squares += diagonal[:, None]
    np.maximum(squares, 0, out=squares)
    squares /= runs * (runs - 1)
    return np.sqrt(squares, out=squares)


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
    """Upper t quantiles. A million of them come from a polynomial in 1/degrees, good to nine digits."""
    if degrees.size <= 2500:
        return -special.stdtrit(degrees, tail)
    inverse = 1 / degrees
    domain = float(inverse.min()), float(inverse.max())
    if domain[1] - domain[0] < 1e-12 or tail == 0.5:
        return np.full(degrees.shape, -special.stdtrit(1 / domain[0], tail))
    curve = Chebyshev.interpolate(lambda x: np.log(np.abs(special.stdtrit(1 / x, tail))), 48, domain=domain)
    coefficients = curve.trim(1e-11).convert(kind=np.polynomial.Polynomial, domain=domain).coef
    inverse -= (domain[0] + domain[1]) / 2
    inverse *= 2 / (domain[1] - domain[0])
    logarithms = np.full(degrees.shape, coefficients[-1])
    for coefficient in coefficients[-2::-1]:
        logarithms *= inverse
        logarithms += coefficient
    np.exp(logarithms, out=logarithms)
    return logarithms if tail < 0.5 else -logarithms
