"""An interval from one long run: a first cut, then N-Skart (Tafazzoli, Steiger and Wilson 2011)."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..messages import InputError, count
from .batches import batch_means, independence_statistic
from .display import Display
from .distribution import skewness
from .inputs import Floats, alpha_of
from .intervals import Interval, t_upper
from .warmup import gapless

FEWEST_OBSERVATIONS = 20
ADVISED_OBSERVATIONS = 1280
_MOST_BATCHES = 1024
_RANDOMNESS_LIMIT = float(special.ndtri(0.9))  # two-sided at 20%
# Past this the cube root turns steep, and widens the interval without covering more often.
_MOST_SKEW_TERM = 0.06


@dataclass(frozen=True, kw_only=True, repr=False)
class SteadyStateInterval(Interval):
    reliable: bool
    cut: int  # observations dropped as warm-up
    batches: int

    def _display(self) -> Display:
        plain = super()._display()
        return replace(plain, title=plain.title + (", not reliable" if not self.reliable else ""))


@dataclass(frozen=True, kw_only=True)
class SteadyState:
    """A run summarised once, from which the interval at any level follows."""

    mean: float
    error: float
    degrees: int
    skew_term: float
    cut: int
    batches: int
    doubt: str  # why it is not reliable, if it is not

    def interval(self, confidence: float) -> SteadyStateInterval:
        t, beta = t_upper(alpha_of(confidence) / 2, self.degrees), self.skew_term

        def arm(z: float) -> float:
            return float(np.cbrt(1 + 6 * beta * (z - beta)) - 1) / (2 * beta) if abs(beta) > 1e-7 else z

        return SteadyStateInterval(
            estimate=self.mean,
            low=self.mean - arm(t) * self.error,
            high=self.mean - arm(-t) * self.error,
            confidence=confidence,
            notes=(self.doubt,) if self.doubt else (),
            reliable=not self.doubt,
            cut=self.cut,
            batches=self.batches,
        )


def steady_state_interval(series: ArrayLike, *, confidence: float = 0.95) -> SteadyStateInterval:
    """For the long-run mean, allowing for warm-up, correlation and skew. Trust it only if `reliable`."""
    return steady_state(series).interval(confidence)


def steady_state(series: ArrayLike) -> SteadyState:
    values = gapless(series)
    if len(values) < FEWEST_OBSERVATIONS:
        raise InputError(
            f"One run of {count(len(values), 'observation')} is too short for an interval. It needs "
            f"{ADVISED_OBSERVATIONS:,} or more; or make several replications."
        )
    origin = values[-1]
    settled = values[_first_cut(values) :] - origin
    size, batches, spacer, random = _spaced_batches(settled)
    available = len(settled) - spacer * size
    # Spread the batches over all that is left, growing their number and their size alike.
    growth = math.sqrt(available / (batches * size))
    batches = max(3, min(int(growth * batches), _MOST_BATCHES, available))
    if available < 4 * batches:
        batches = available // (available // batches)  # or the remainder would waste much of a short run
    means = batch_means(settled[spacer * size :], batches)
    size = available // len(means)
    dropped = len(settled) - size * len(means)
    spaced = means[:: min(math.ceil(dropped / size) + 1, len(means) // 3)]
    centred = means - means.mean()
    correlation = min(float(centred[1:] @ centred[:-1] / (centred @ centred or 1)), 0.99)
    variance = spaced.var(ddof=1) * (1 + correlation) / (1 - correlation) / len(means)
    return SteadyState(
        mean=float(origin + means.mean()),
        error=math.sqrt(variance),
        degrees=len(spaced) - 1,
        skew_term=float(
            np.clip(skewness(spaced) / (6 * math.sqrt(len(spaced))), -_MOST_SKEW_TERM, _MOST_SKEW_TERM)
        ),
        cut=len(values) - size * len(means),
        batches=len(means),
        doubt=_doubt(len(values), len(settled), random),
    )


def _first_cut(values: Floats) -> int:
    """Where the series first reaches the mean of its second half. N-Skart alone cuts too little."""
    half = len(values) // 2
    offsets = values - values[-1]
    offsets -= offsets[half:].mean()
    # A backlog may build before it drains, so an early peak that dwarfs all later ones is passed first.
    peak = int(np.abs(offsets[: half // 2]).argmax())
    start = peak if abs(offsets[peak]) > 2.5 * np.abs(offsets[half:]).max() else 0
    reached = np.sign(offsets[start]) * offsets[start:half] <= 0
    return start + int(reached.argmax()) if reached.any() else half


def _spaced_batches(values: Floats) -> tuple[int, int, int, bool]:
    """Grow batches, and the gaps between them, until their means pass for random or the data runs out.

    Returns the size, the number of batches to aim for, the gap in batches, and whether they passed.
    """
    skewed = abs(skewness(values[len(values) // 5 :])) > 4
    size = max(1, min(16, len(values) // ADVISED_OBSERVATIONS)) if skewed else 1
    batches, rounds = min(ADVISED_OBSERVATIONS, len(values)), 0
    while True:
        means = values[: size * batches].reshape(batches, size).mean(axis=1)
        widest = min(3 if abs(skewness(means[batches // 5 :])) > 0.5 else 10, batches // 10)
        passing = (
            x
            for x in range(widest + 1)
            if abs(independence_statistic(means[x :: x + 1])) <= _RANDOMNESS_LIMIT
        )
        spacer = next(passing, None)
        larger, fewer = math.ceil(math.sqrt(2) * size), math.ceil(0.9 * batches)
        if spacer is not None or larger * fewer > len(values):
            gap = widest if spacer is None else spacer
            return size, min(math.ceil(batches // (gap + 1) / 0.9**rounds), batches), gap, spacer is not None
        size, batches, rounds = larger, fewer, rounds + 1


def _doubt(length: int, settled: int, random: bool) -> str:
    if length < ADVISED_OBSERVATIONS:
        return (
            f"The run is too short: {length:,} observations, where the method needs {ADVISED_OBSERVATIONS:,}."
        )
    if settled <= length - length // 2:
        return (
            "The run is too short, or never settles: its first half does not reach the level of its second."
        )
    return "" if random else "The run is too short: its batches still depend on one another."
