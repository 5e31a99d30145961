"""Finding where the start-up transient ends."""

from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..phrases import count
from .inputs import Floats


def ensemble_mean(runs: ArrayLike) -> Floats:
    """The mean of each cell over the runs that have a value there; NaN where none has."""
    cells = _cells(runs)
    means = cells.mean(axis=0)
    gaps = ~np.isfinite(means)
    if gaps.any():
        sparse = cells[:, gaps]
        if np.isinf(sparse).any():
            raise InputError("The runs hold an infinite value, which has no average. Correct or remove it.")
        counts = (~np.isnan(sparse)).sum(axis=0)
        means[gaps] = np.nansum(sparse, axis=0) / np.where(counts, counts, np.nan)
    return means


def _cells(runs: ArrayLike) -> Floats:
    try:
        if isinstance(runs, list | tuple) and len({np.size(run) for run in runs}) > 1:
            longest = max(np.size(run) for run in runs)
            runs = [np.append(run, np.full(longest - np.size(run), np.nan)) for run in runs]
        cells = np.atleast_2d(np.asarray(runs, dtype=np.float64))
    except (TypeError, ValueError):
        raise InputError("The runs hold something that is not a number. Give runs × cells numbers.") from None
    if cells.ndim != 2 or cells.size == 0:
        raise InputError("Give the runs as an array with one row a run and one column a cell.")
    return cells


def welch_average(runs: ArrayLike, *, window: int) -> Floats:
    """Welch's moving average of the mean over runs: m − window points from m cells.

    Empty cells (NaN) are passed over, and runs may differ in length.
    """
    means = ensemble_mean(runs)
    cells = len(means)
    if not isinstance(window, Integral) or not 0 <= window < cells:
        raise InputError(
            f"A window of {window} does not fit a series of {count(cells, 'cell')}. Give a whole number "
            f"from 0 to {cells - 1}; a quarter of the series or less works best."
        )
    filled = ~np.isnan(means)
    origin = means[filled.argmax()]
    sums = _window_sums(np.where(filled, means - origin, 0), window)
    sizes = _window_sums(filled, window)
    return origin + np.divide(sums, sizes, out=np.full(len(sums), np.nan), where=sizes > 0)


def _window_sums(values: np.ndarray, window: int) -> Floats:
    running = np.zeros(len(values) + 1)
    np.cumsum(values, out=running[1:])
    growing = min(window, len(values) - window)
    full = running[2 * window + 1 :]
    return np.concatenate([running[1 : 2 * growing : 2], full - running[: len(full)]])
