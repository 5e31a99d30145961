"""Whether scenarios vary alike."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .inputs import alpha_of
from .intervals import Summary, summarise
from .pairwise import Pairwise


@dataclass(frozen=True, kw_only=True)
class VarianceTest:
    ratio: float
    low: float  # the ratios that equal variances would give
    high: float

    @property
    def differ(self) -> bool:
        return not self.low <= self.ratio <= self.high


def f_test(a: ArrayLike | Summary, b: ArrayLike | Summary, *, confidence: float = 0.95) -> VarianceTest:
    """Two-sided, for independent normal runs."""
    tail, x, y = alpha_of(confidence) / 2, summarise(a), summarise(b)
    low, high = special.fdtri(x.n - 1, y.n - 1, [tail, 1 - tail]).tolist()
    ratio = x.sd / y.sd * x.sd / y.sd if y.sd else math.inf if x.sd else 1.0
    return VarianceTest(ratio=ratio, low=low, high=high)


def variances_differ(pairs: Pairwise) -> bool:
    """Bartlett's test at 5%; for paired runs, on what is left after each run's common part."""
    variances, degrees, k = pairs.variances, pairs.runs.counts - 1, len(pairs.names)
    if pairs.paired:
        values = pairs.runs.complete()
        variances = (values - values.mean(axis=0)).var(axis=1, ddof=1)
        degrees = np.full(k, values.shape[1] - 1)
    if not variances.all():
        return bool(variances.any())
    statistic = degrees @ np.log(variances @ degrees / degrees.sum() / variances)
    correction = 1 + ((1 / degrees).sum() - 1 / degrees.sum()) / (3 * (k - 1))
    return bool(special.chdtrc(k - 1, statistic / correction) < 0.05)
