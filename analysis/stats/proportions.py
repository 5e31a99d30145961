"""Output that is 0 or 1 in each run."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..messages import InputError
from .inputs import alpha_of, present
from .intervals import Interval


def proportion_interval(values: ArrayLike, *, confidence: float = 0.95) -> Interval:
    """Clopper and Pearson's interval for the chance of a 1. It covers at least as often as stated."""
    tail, (kept, notes) = alpha_of(confidence) / 2, present(values)
    if not np.isin(kept, (0, 1)).all():
        raise InputError(
            "A binomial interval needs a 0 or a 1 from each run. Use mean_interval for other values."
        )
    ones, zeros = int(kept.sum()), int((kept == 0).sum())
    return Interval(
        estimate=ones / len(kept),
        low=float(special.betaincinv(ones, zeros + 1, tail)) if ones else 0.0,
        high=float(special.betaincinv(ones + 1, zeros, 1 - tail)) if zeros else 1.0,
        confidence=confidence,
        notes=notes,
    )
