"""Output that is zero in most runs: the guarded intervals, given that some run was not."""

from collections.abc import Callable, Iterator

import numpy as np

import analysis
from analysis.stats.inputs import Floats

from .models import Random, seed_of
from .studies import Cell, Outcome, covers

RARE_RUNS = (5, 10, 30, 100, 400)
EXPECTED_ABOVE = (1, 2, 5, 10)  # runs above zero, on average
# Each has a mean of 1.
SIZES: dict[str, Callable[[Random, tuple[int, int]], Floats]] = {
    "exponential": lambda random, shape: random.exponential(1, shape),
    "lognormal": lambda random, shape: random.lognormal(-0.5, 1, shape),
}


def rare_intervals(cell: Cell) -> Iterator[Outcome]:
    """The second scenario has the event half as often; if paired, on half of the first one's days."""
    random = seed_of("rare", cell)
    chances = {x: x / cell.runs for x in EXPECTED_ABOVE if 2 * x <= cell.runs}
    while True:
        found: Outcome = {}
        for expected, chance in chances.items():
            shape = 1 if cell.paired else 2, cell.runs
            a, b = (random.random(shape) < np.array([[chance], [chance / 2]])) * SIZES[cell.model](
                random, shape
            )
            if a.any():
                gap = analysis.compare(a, b, method="paired" if cell.paired else "welch", skew_guard=True)
                found[f"rare mean, {expected}"] = covers(analysis.mean_interval(a, skew_guard=True), chance)
                found[f"rare mean, textbook, {expected}"] = covers(analysis.mean_interval(a), chance)
                found[f"rare difference, {expected}"] = covers(gap, chance / 2)
        yield found
