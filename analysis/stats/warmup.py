"""Finding where the start-up transient ends."""

from dataclasses import dataclass
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from ..messages import InputError, count
from .inputs import Floats, as_floats

_LEFT_OUT = 5  # the last few cuts leave too little to judge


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


@dataclass(frozen=True, eq=False, kw_only=True)
class Truncation:
    cut: int  # observations to drop
    reliable: bool
    criterion: Floats  # for cuts of 0, batch, 2 × batch, …
    batch: int
    notes: tuple[str, ...]


def mser(series: ArrayLike, *, batch: int = 5) -> Truncation:
    """The cut that leaves the smallest standard error (White 1997). A suggestion, not a test."""
    if not isinstance(batch, Integral) or batch < 1:
        raise InputError(f"The batch is {batch!r}. Give a whole number of observations, usually 5.")
    values = gapless(series)
    batches = len(values) // batch
    if batches < _LEFT_OUT + 1:
        short = f"{count(len(values), 'observation')} are too few to tell. Make the runs longer."
        return Truncation(cut=0, reliable=False, criterion=np.empty(0), batch=batch, notes=(short,))
    # Measured from the end, where the series has settled, sums of squares keep their digits.
    means = (
        (values[: batches * batch] - values[batches * batch - 1]).reshape(batches, batch).mean(axis=1)[::-1]
    )
    kept = np.arange(1.0, batches + 1)
    scatter = np.maximum(np.cumsum(means**2) - np.cumsum(means) ** 2 / kept, 0)
    criterion = (scatter / kept**2)[::-1][:-_LEFT_OUT]
    best = int((criterion <= criterion.min() * (1 + 1e-9)).argmax())
    reliable = best <= batches / 2 and batches >= 2 * _LEFT_OUT and best < len(criterion) - 1
    late = "The run is too short to tell, or never settles. Make the runs longer."
    return Truncation(
        cut=best * batch,
        reliable=reliable,
        criterion=criterion,
        batch=batch,
        notes=() if reliable else (late,),
    )


def gapless(series: ArrayLike) -> Floats:
    values = as_floats(series, "The series")
    if np.isnan(values).any():
        raise InputError(
            f"The series has a missing value at position {np.isnan(values).argmax() + 1}. Fill or remove it."
        )
    return values
