"""Small simulation models, each run once for a pool of runs whose mean is the truth.

Each has three options under two conditions, which share random numbers run by run. Smaller is better.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import special

from analysis.stats.inputs import Floats

POOL, OPTIONS = 40_000, 3
Random = np.random.Generator


def _waits(arrivals: Floats, services: Floats, servers: int) -> Floats:
    """First come, first served. Rows are customers, and columns are runs."""
    free, waits = np.zeros((servers, arrivals.shape[1])), np.empty(arrivals.shape)
    for customer, (arrival, service) in enumerate(zip(arrivals, services, strict=True)):
        waits[customer] = np.maximum(free[0] - arrival, 0)
        free[0] = arrival + waits[customer] + service
        for i in range(servers - 1):  # keeps the first to be free in front
            free[i], free[i + 1] = np.minimum(free[i], free[i + 1]), np.maximum(free[i], free[i + 1])
    return waits


def _arrivals(random: Random, customers: int, rate: float) -> Floats:
    return np.cumsum(random.exponential(1 / rate, (customers, POOL)), axis=0)


def _clinic(random: Random, option: int, busy: bool) -> Floats:
    arrivals = _arrivals(random, 210, (19 if busy else 17) / 60)
    waits, admitted = _waits(arrivals, random.gamma(4, 11 / 4, arrivals.shape), 4 + option), arrivals < 480
    return np.asarray((waits * admitted).sum(axis=0) / admitted.sum(axis=0))


def _exponential_waits(random: Random, servers: int, load: float, busy: bool) -> Floats:
    arrivals = _arrivals(random, 120, servers * load * (1.1 if busy else 1))
    return _waits(arrivals, random.exponential(1, arrivals.shape), servers)


def _light(random: Random, option: int, busy: bool) -> Floats:
    return _exponential_waits(random, 3, (0.5, 0.45, 0.35)[option], busy).mean(axis=0)


def _heavy(random: Random, option: int, busy: bool) -> Floats:
    arrivals = _arrivals(random, 200, (0.95, 0.9, 0.8)[option] * (1.05 if busy else 1))
    return _waits(arrivals, random.lognormal(-0.32, 0.8, arrivals.shape), 1).mean(axis=0)


def _longest(random: Random, option: int, busy: bool) -> Floats:
    return _exponential_waits(random, 2, (0.8, 0.75, 0.65)[option], busy).max(axis=0)


def _overdue(random: Random, option: int, busy: bool) -> Floats:
    return np.maximum(_exponential_waits(random, 2, (0.65, 0.6, 0.5)[option], busy) - 5, 0).sum(axis=0)


def _lost(random: Random, option: int, busy: bool) -> Floats:
    arrivals, runs = _arrivals(random, 150, 5 if busy else 4.5), np.arange(POOL)
    free, lost = np.zeros((POOL, 7 + option)), np.zeros(POOL)
    for arrival in arrivals:
        line = free.argmin(axis=1)
        blocked = free[runs, line] > arrival
        free[runs, line] = np.where(blocked, free[runs, line], arrival + random.exponential(1, POOL))
        lost += blocked
    return lost / len(arrivals)


def _inventory(random: Random, option: int, busy: bool) -> Floats:
    """An (s, S) policy with a week's lead time and backorders."""
    reorder = (25, 30, 40)[option]
    stock, cost = np.full(POOL, reorder + 40.0), np.zeros(POOL)
    for _ in range(26):
        order = np.where(stock < reorder, reorder + 40 - stock, 0)
        stock -= random.gamma(2, 8.5 if busy else 7.5, POOL)
        cost += 32 * (order > 0) + 3 * order + np.maximum(stock, 0) + 30 * np.maximum(-stock, 0)
        stock += order
    return cost / 26


Simulation = Callable[[Random, int, bool], Floats]


def _named(shape: Callable[[Floats], Floats], level: float = 0) -> Simulation:
    """A function of normal scores that correlate at 0.6 between scenarios."""

    def simulate(random: Random, option: int, busy: bool) -> Floats:
        shared, *own = random.normal(size=(1 + 2 * OPTIONS, POOL))
        scores = np.sqrt(0.6) * shared + np.sqrt(0.4) * own[option + OPTIONS * busy]
        return level + (1.5, 1.2, 1)[option] * (1.2 if busy else 1) * shape(scores)

    return simulate


def _exponential(scores: Floats) -> Floats:
    return np.asarray(-special.log_ndtr(-scores))


@dataclass(frozen=True)
class Model:
    simulate: Simulation
    kind: str


TUNING, WAITS, OTHER, LONG_TAIL, HIDDEN, RARE = "tuning", "waits", "other", "long tail", "hidden", "rare"
MODELS = {
    "wait, tuning queue": Model(_clinic, TUNING),
    "wait, light traffic": Model(_light, WAITS),
    "wait, heavy traffic": Model(_heavy, WAITS),
    "longest wait": Model(_longest, OTHER),
    "share lost": Model(_lost, OTHER),
    "inventory cost": Model(_inventory, OTHER),
    "time overdue, mostly zero": Model(_overdue, RARE),
    "normal": Model(_named(lambda x: x + 2, 100), OTHER),
    "exponential": Model(_named(_exponential), OTHER),
    "lognormal": Model(_named(np.exp), LONG_TAIL),
    "exponential, far from zero": Model(_named(_exponential, 100), HIDDEN),
}


def seed_of(*words: object) -> Random:
    """A stream that does not move when other cells are added."""
    return np.random.default_rng(list(repr(words).encode()))


@cache
def pool_of(model: str, busy: bool = False) -> Floats:
    """Options by runs."""
    return np.array([MODELS[model].simulate(seed_of(model), option, busy) for option in range(OPTIONS)])
