"""Subtracting and comparing so that the rounding of floating point decides nothing."""

import math

import numpy as np

from .inputs import Floats

# A number may come from a subtraction made before it was read, of numbers a million times its size.
_UNSEEN, _MOST_UNSEEN = 1e-9, 1e-7
_MOST_FROM_A_CLOCK = 1e-6  # of the limit, since the values need not be in the clock's unit


def difference(first: Floats, *others: Floats | float) -> Floats:
    """`first` less the others. 8.3 − 3.3 is 5, as it is on paper, and not 5.000000000000001."""
    result, sizes = first, np.abs(first)
    for other in others:
        result, sizes = result - other, np.maximum(sizes, np.abs(other))
    errors = (len(others) + 0.5) * np.spacing(sizes)
    largest = float(np.fmax.reduce(errors, initial=0))
    if not others or not 1e-22 < largest < 1e20:
        return result
    tidy = np.round(result, -math.ceil(math.log10(2 * largest))) + 0.0
    return np.where(np.abs(tidy - result) <= errors, tidy, result)


def tie_margin(limit: Floats | float, clock: float = 0) -> Floats:
    """How far a value may lie from a limit and still equal it. `clock` is the latest time of its run."""
    size = np.abs(limit)
    of_clock = np.minimum(4 * np.spacing(abs(clock)), _MOST_FROM_A_CLOCK * size)
    return np.asarray(np.minimum(_UNSEEN * size, _MOST_UNSEEN) + of_clock + 2 * np.spacing(size))
