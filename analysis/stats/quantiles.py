"""Intervals for percentiles of single runs, from order statistics."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..messages import InputError
from .inputs import alpha_of, present
from .intervals import Interval


def runs_for_quantile(quantile: float, confidence: float) -> int:
    """The fewest runs whose extremes bound the quantile on both sides."""
    if not 0 < quantile < 1:
        raise InputError(f"The quantile is {quantile}. Give a fraction between 0 and 1, such as 0.95.")
    return math.ceil(math.log(alpha_of(confidence) / 2) / math.log(max(quantile, 1 - quantile)) - 1e-12)


def quantile_interval(values: ArrayLike, *, quantile: float, confidence: float = 0.95) -> Interval:
    """It assumes nothing of the distribution. A limit that too few runs cannot give is infinite."""
    tail, needed = alpha_of(confidence) / 2, runs_for_quantile(quantile, confidence)
    kept, notes = present(values)
    n = len(kept)
    ordered = np.concatenate([[-np.inf], np.sort(kept), [np.inf]])
    at_most = special.bdtr(np.arange(n), n, quantile)
    lower, upper = int((at_most <= tail).sum()), int((1 - at_most > tail).sum()) + 1
    short = f"{n} runs are too few to bound this percentile on both sides; it needs {needed}."
    return Interval(
        estimate=float(np.quantile(kept, quantile)),
        low=float(ordered[lower]),
        high=float(ordered[upper]),
        confidence=confidence,
        notes=notes + ((short,) if n < needed else ()),
    )
