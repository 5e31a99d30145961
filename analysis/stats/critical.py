"""Critical values of Dunnett, Tukey and Rinott, by quadrature.

The integrands are smooth and die away at both ends, where the trapezoid rule converges geometrically.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from numbers import Integral

import numpy as np
from scipy import special

from ..messages import InputError
from .inputs import Floats, alpha_of
from .intervals import t_upper

_IGNORED_TAIL = 1e-12


def _normal_nodes(step: float) -> tuple[Floats, Floats]:
    z = step * np.arange(-math.ceil(7 / step), math.ceil(7 / step) + 1, dtype=np.float64)
    weights = np.exp(-z * z / 2)
    return z, weights / weights.sum()


def _spread_nodes(degrees: float) -> tuple[Floats, Floats]:
    """For s = √(χ²/ν), evenly spaced in log s."""
    half = degrees / 2
    ends = (
        np.log(
            [
                special.gammaincinv(half, _IGNORED_TAIL) / half,
                special.gammainccinv(half, _IGNORED_TAIL) / half,
            ]
        )
        / 2
    )
    logs = np.arange(ends[0], ends[1], min(0.07, 0.8 / math.sqrt(2 * degrees)))
    weights = np.exp(degrees * logs - half * np.expm1(2 * logs))
    return np.exp(logs), weights / weights.sum()


def _solve(probability: Callable[[float], float], confidence: float, low: float, high: float) -> float:
    from scipy import optimize  # large, and needed only here

    return float(optimize.brentq(lambda x: probability(x) - confidence, low, high, xtol=1e-8))


@lru_cache(maxsize=4096)
def dunnett_quantile(
    control: int, others: tuple[tuple[int, int], ...], degrees: float, confidence: float, sides: int
) -> float:
    """For comparisons with a scenario of `control` runs. `others` is (runs, how many have them)."""
    sizes, uses = np.array(others, dtype=float).T
    tail = alpha_of(confidence) / sides
    if uses.sum() == 1:
        return t_upper(tail, degrees)
    slopes, scales = np.sqrt(sizes / control), np.sqrt(1 + sizes / control)
    z, z_weights = _normal_nodes(0.25 / max(1, slopes.max()))
    s, s_weights = _spread_nodes(degrees)

    def probability(d: float) -> float:
        product = np.ones((len(s), len(z)))
        for slope, scale, power in zip(slopes, scales, uses, strict=True):
            arm = d * scale * s[:, None]
            below = special.ndtr(slope * z + arm)
            # The nodes are symmetric, so the lower limit is the upper one mirrored.
            product *= (below if sides == 1 else np.maximum(below + below[:, ::-1] - 1, 0)) ** power
        return float(s_weights @ product @ z_weights)

    return _solve(
        probability,
        confidence,
        t_upper(tail, degrees) - 0.01,
        t_upper(tail / uses.sum(), degrees) * 1.01 + 0.01,
    )


@lru_cache(maxsize=256)
def tukey_quantile(scenarios: int, degrees: float, confidence: float) -> float:
    """The studentised range over √2, which multiplies the standard error of a difference."""
    tail = alpha_of(confidence) / 2
    z, z_weights = _normal_nodes(0.15)
    s, s_weights = _spread_nodes(degrees)

    def probability(q: float) -> float:
        within = np.maximum(special.ndtr(z + math.sqrt(2) * q * s[:, None]) - special.ndtr(z), 0)
        return float(scenarios * (s_weights @ within ** (scenarios - 1) @ z_weights))

    return _solve(probability, confidence, 0, 1.01 * t_upper(tail / math.comb(scenarios, 2), degrees) + 0.01)


@lru_cache(maxsize=256)
def rinott_constant(k: int, n0: int, *, confidence: float = 0.95) -> float:
    """Rinott's h, for k scenarios and a first stage of n0 runs."""
    alpha = alpha_of(confidence)
    if not (isinstance(k, Integral) and isinstance(n0, Integral) and k >= 2 and n0 >= 2):
        raise InputError(f"Rinott's constant needs at least 2 scenarios and 2 runs, not {k} and {n0}.")
    s, weights = _spread_nodes(n0 - 1)
    spreads = 1 / np.sqrt(np.add.outer(s**-2, s**-2))

    def probability(h: float) -> float:
        return float(np.exp((k - 1) * np.log1p(-(special.ndtr(-h * spreads) @ weights))) @ weights)

    if probability(0) >= confidence:
        return 0.0
    # The difference of two t variables exceeds 2t only if one of them exceeds t.
    return _solve(probability, confidence, 0, 2 * t_upper(alpha / (2 * (k - 1)), n0 - 1) + 1)
