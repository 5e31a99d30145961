"""Zeros that stand for a service that never took place, as models write them for those turned away."""

import numpy as np
from scipy import special

from ...stats.inputs import Floats
from ...stats.resolution import typical
from ..cells import words
from ..cells.columns import Column

_BY_CHANCE, _SMALLEST_SEEN = 0.01, 3


def without_service(measures: list[Column]) -> tuple[np.ndarray, list[Column]] | None:
    """The rows in which no service, or not even the stay, took any time, and the columns that say so."""
    lengths = [x for x in measures if x.numeric and _is_a_length(x)]
    services = [x for x in lengths if x.mentions(words.SERVICE_WORD)]
    stays = [x for x in lengths if x.mentions(words.STAY_WORD) and x not in services]
    # A customer may skip one service of several.
    for columns in (services, stays):
        if columns and all(_zeros_stand_apart(x.values) for x in columns):
            rows = np.logical_and.reduce([~(x.values > 0) for x in columns])
            if (rows & (columns[0].values <= 0)).any():
                return rows, columns
    return None


def _is_a_length(column: Column) -> bool:
    """Of time, other than a wait, which is often zero for good reason."""
    if column.mentions(words.WAIT_WORD):
        return False
    # A running total starts at zero too, but then hardly ever falls.
    steps = np.diff(column.values[:2000])
    running = (steps > 0).sum() > 4 * (steps < 0).sum()
    return not running and (column.mentions(words.DURATION_WORD) or column.is_(words.SERVICE_WORD))


def _zeros_stand_apart(values: Floats) -> bool:
    """More than rounding would make of the smallest values. No length is negative."""
    zeros = int((values <= 0).sum())
    if not zeros or len(positive := values[values > 0]) <= _SMALLEST_SEEN:
        return False
    if (values < 0).any():
        return len(np.unique(values[values < 0])) == 1
    step = min(typical(positive[:15].tolist()).step, 1)
    small = np.partition(positive, _SMALLEST_SEEN)[_SMALLEST_SEEN]
    # A length that is rounded down is zero more often than it is one step.
    expected = max(_SMALLEST_SEEN * step / small, 2 * (positive < 1.5 * step).sum())
    return bool(special.gammainc(zeros, expected) < _BY_CHANCE)


def is_placeholder_for(lost: np.ndarray, column: Column) -> bool:
    """Whether the column is zero, or has nothing, for all who were lost, and is an amount for the others."""
    if not (column.numeric and lost.any()) or (column.values[lost] > 0).any():
        return False
    others = column.values[~lost]
    return bool((others > 0).any() and np.nanmax(others) != np.nanmin(others[others > 0]))
