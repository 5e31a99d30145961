"""Checks of what t intervals assume. With few runs they miss much, so silence is no proof."""

import math
from collections.abc import Collection, Mapping

import numpy as np
from scipy import special

from .distribution import skewness
from .inputs import Floats
from .intervals import t_upper
from .skew import is_far_from_zero

FEW_RUNS, _ENOUGH_TO_SHOW_SKEW = 10, 30


def skewed(samples: Mapping[str, Floats]) -> list[str]:
    """The samples that are lopsided, and have too few runs for their mean to make up for it."""
    shapes = {name: (skewness(x), len(x)) for name, x in samples.items() if len(x) > 3 and np.ptp(x) > 0}
    scores = {
        name: g / math.sqrt(6 * n * (n - 1) / ((n - 2) * (n + 1) * (n + 3)))
        for name, (g, n) in shapes.items()
    }
    if not scores:
        return []
    # Scenarios of one model tend to lean the same way, which shows long before it does in any one.
    together = abs(sum(scores.values())) > 1.96 * _spread_of_sum([samples[name] for name in scores])
    limit = 1 if together else -special.ndtri(0.015 / len(scores))
    return [name for name, (g, n) in shapes.items() if abs(scores[name]) > limit and n < 28 + 25 * g * g]


def past_the_guard(samples: Mapping[str, Floats], lopsided: Collection[str]) -> list[str]:
    """The samples whose skew the guard may miss. Far from zero it has only the runs' own shape to go by."""
    few = _ENOUGH_TO_SHOW_SKEW if lopsided else FEW_RUNS
    return [name for name, x in samples.items() if 1 < len(x) < few and is_far_from_zero(x)]


def _spread_of_sum(samples: list[Floats]) -> float:
    """Under common random numbers, the skewnesses of two scenarios correlate as the cube of their runs do."""
    if len(samples) < 2 or len({len(x) for x in samples}) > 1:
        return math.sqrt(len(samples))
    correlations = np.corrcoef([(x - x[0]) / np.ptp(x) for x in samples])
    return math.sqrt(max((correlations * correlations * correlations).sum(), len(samples)))


def trending(samples: Mapping[str, Floats]) -> list[str]:
    """The samples that drift with the order of the runs, at 1% for all together."""
    found = []
    for name, x in samples.items():
        if len(x) >= 6 and np.ptp(x) > 0:
            t = t_upper(0.005 / len(samples), len(x) - 2)
            correlation = np.corrcoef(np.arange(len(x)), (x - x[0]) / np.ptp(x))[0, 1]
            found += [name] if abs(correlation) > t / math.sqrt(len(x) - 2 + t * t) else []
    return found


def normal_scores(values: Floats) -> tuple[Floats, Floats]:
    """A Q-Q plot's points: what normal runs would give, and the standardised runs in order."""
    expected = special.ndtri((np.arange(len(values)) + 0.625) / (len(values) + 0.25))
    offsets = np.sort(values) - values[0]
    return expected, (offsets - offsets.mean()) / (offsets.std(ddof=1) or 1)
