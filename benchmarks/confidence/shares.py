"""The exact coverage of `compare_shares`, from the chance of every outcome."""

from functools import cache
from itertools import combinations_with_replacement, product

import numpy as np
from scipy import stats

import analysis
from analysis.stats.intervals import Interval

from .studies import covers

CHANCES = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98)
SHARED = 0.6  # of paired runs use one random number for both scenarios


@cache
def _interval(first: int, second: int, runs: int, paired: bool) -> Interval:
    """The counts are of ones or, if paired, of runs in which only that side had a one."""
    places = np.arange(runs)
    others = places[::-1] if paired else places
    return analysis.compare_shares(1.0 * (places < first), 1.0 * (others < second), paired=paired)


def coverage(a: float, b: float, runs: int, paired: bool) -> float:
    counts = [x for x in product(range(runs + 1), repeat=2) if not paired or sum(x) <= runs]
    first, second = np.array([x for x in counts if covers(_interval(*x, runs, paired), a - b)]).T
    if not paired:
        return float(stats.binom.pmf(first, runs, a) @ stats.binom.pmf(second, runs, b))
    both = SHARED * min(a, b) + (1 - SHARED) * a * b
    outcomes = np.column_stack([first, second, runs - first - second])
    return float(stats.multinomial.pmf(outcomes, runs, [a - both, b - both, 1 - a - b + 2 * both]).sum())


def coverages(runs: int, paired: bool) -> list[float]:
    return [coverage(a, b, runs, paired) for a, b in combinations_with_replacement(CHANCES, 2)]
