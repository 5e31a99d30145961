"""Student's t quantiles for many degrees of freedom at once."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.polynomial import Chebyshev
from scipy import special

from .inputs import Floats

FEW_QUANTILES = 2500


def t_upper_many(tail: float, degrees: Floats) -> Floats:
    if degrees.size <= FEW_QUANTILES:
        return -special.stdtrit(degrees, tail)
    return t_curve(tail, float(degrees.min()), float(degrees.max()))(degrees)


@lru_cache(maxsize=32)
def t_curve(tail: float, fewest: float, most: float) -> Callable[[Floats], Floats]:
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
