"""The runs that `choose` spends, beside Kim and Nelson's procedure on the very same normal outputs."""

from collections.abc import Iterator

import numpy as np

from analysis.stats.inputs import Floats

from .models import seed_of
from .rounds import follow
from .studies import Cell, Outcome

FIRST_RUNS, ZONE, ALPHA, LEVEL, MOST_RUNS = 10, 0.5, 0.05, 100, 2000
# How far each scenario is behind the best, in standard deviations.
LAYOUTS = {
    "5, slippage": np.array([0, *[ZONE] * 4]),
    "10, spread": ZONE * np.arange(10),
    "20, spread": ZONE * np.arange(20),
    "20, spread closely": ZONE * np.array([0, *np.linspace(1, 4, 19)]),
}


MOST_SPENT = dict.fromkeys(LAYOUTS, 1.25) | {"5, slippage": 1.6}  # of Kim and Nelson's runs
MOST_ROUNDS = 5


def kim_nelson(values: Floats) -> tuple[int, int]:
    """The pick and the runs spent, looking after every run. Smaller is better."""
    k, first = len(values), values[:, :FIRST_RUNS]
    h_squared = (FIRST_RUNS - 1) * ((2 * ALPHA / (k - 1)) ** (-2 / (FIRST_RUNS - 1)) - 1)
    reach = h_squared * (first[:, None] - first).var(axis=2, ddof=1) / (2 * ZONE)
    sums, alive, runs, spent = values.cumsum(axis=1), np.arange(k), FIRST_RUNS, k * FIRST_RUNS
    while True:
        own, allowed = sums[alive, runs - 1], np.maximum(reach[np.ix_(alive, alive)] - runs * ZONE / 2, 0)
        alive = alive[(own[:, None] <= own + allowed).all(axis=1)]
        if len(alive) == 1:
            return int(alive[0]), spent
        runs, spent = runs + 1, spent + len(alive)


def spending(cell: Cell) -> Iterator[Outcome]:
    """The outputs are independent; `cell.paired` says only whether `choose` pairs them."""
    random = seed_of("spending", cell.model)
    while True:
        behind = random.permutation(LAYOUTS[cell.model])
        values = LEVEL + behind[:, None] + random.normal(size=(len(behind), MOST_RUNS))
        looks = list(follow(values, cell, {"goal": "y", "best": "min", "indifference": ZONE}))
        (pick, spent), last = kim_nelson(values), looks[-1]
        yield {
            "runs, choose": len(last.data.runs),
            "runs, KN": spent,
            "rounds": len(looks),
            "right, choose": last.choice.pick == last.data.scenarios[behind.argmin()],
            "right, KN": pick == behind.argmin(),
        }
