"""Batch means: cutting one long run into parts that are nearly independent."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..messages import InputError, count
from .display import Display
from .inputs import Floats
from .intervals import Interval, mean_interval
from .warmup import gapless

INDEPENDENCE_LEVEL = 0.05


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class BatchInterval(Interval):
    means: Floats
    size: int
    statistic: float  # of the test of independence
    independent: bool

    def _display(self) -> Display:
        plain = super()._display()
        return replace(
            plain, title=plain.title + (", from batches that are correlated" if not self.independent else "")
        )

    def at(self, confidence: float) -> "BatchInterval":
        plain = mean_interval(self.means, confidence=confidence)
        return replace(self, low=plain.low, high=plain.high, confidence=confidence)


def batch_means(values: Floats, batches: int) -> Floats:
    """What does not fill a batch is dropped from the start, where the data is least settled."""
    size = len(values) // batches
    return values[len(values) - size * batches :].reshape(batches, size).mean(axis=1)


def autocorrelations(values: Floats, lags: int) -> Floats:
    """At lags 0 to `lags`."""
    centred = values - values.mean()
    if not np.ptp(values):
        return np.append(1.0, np.zeros(lags))
    centred /= np.abs(centred).max()
    from scipy import fft  # slow to import, and the commands seldom need it

    size = fft.next_fast_len(len(values) + lags, real=True)
    sums = fft.irfft(np.abs(fft.rfft(centred, size)) ** 2, size)[: lags + 1]
    return sums / sums[0]


def independence_statistic(means: Floats) -> float:
    """Von Neumann's ratio, standard normal when successive values are independent."""
    batches, spread = len(means), float(np.ptp(means))
    if not spread or batches < 3:
        return 0.0
    scaled = (means - means.mean()) / spread
    ratio = 1 - (np.diff(scaled) ** 2).sum() / (2 * (scaled**2).sum())
    return float(math.sqrt((batches**2 - 1) / (batches - 2)) * ratio)


def looks_independent(means: Floats) -> bool:
    return bool(independence_statistic(means) <= special.ndtri(1 - INDEPENDENCE_LEVEL))


def batch_means_interval(series: ArrayLike, *, batches: int = 20, confidence: float = 0.95) -> BatchInterval:
    """The classical interval. It removes no warm-up, and is too narrow when the batches are too short."""
    values = gapless(series)
    if not 3 <= batches <= len(values):
        raise InputError(
            f"{count(len(values), 'observation')} cannot make {batches} batches. Use 3 or more, of a longer "
            "run."
        )
    means, dropped = batch_means(values, batches), len(values) % batches
    plain = mean_interval(means, confidence=confidence)
    return BatchInterval(
        estimate=plain.estimate,
        low=plain.low,
        high=plain.high,
        confidence=confidence,
        notes=(f"Left out the first {count(dropped, 'observation')}, to make the batches equal.",)
        if dropped
        else (),
        means=means,
        size=len(values) // batches,
        statistic=independence_statistic(means),
        independent=looks_independent(means),
    )
