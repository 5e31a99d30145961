"""Following the brief's advice, round after round, until it recommends something."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np

import analysis
from analysis.model.choosing import Choice
from analysis.model.experiment import Experiment
from analysis.stats.inputs import Floats

from .models import pool_of, seed_of
from .studies import HAIR, NAMES, Cell, Outcome, draw, experiment_of, is_cautioned

MOST_RUNS = 1000  # of each scenario
NAIVE_LOOKS, NAIVE_STEP = 10, 10
SMALLEST = {"goal": "y", "best": "min"}


@dataclass(frozen=True)
class Look:
    data: Experiment
    choice: Choice


def follow(values: Floats, cell: Cell, asked: dict[str, Any]) -> Iterator[Look]:
    """Each round, until there is a pick, no more runs are advised, or `values` has no more."""
    runs = np.full(len(values), cell.runs)
    for look in count(1):
        data = experiment_of({"y": [row[:n] for row, n in zip(values, runs, strict=True)]})
        choice = analysis.choose(data, look=look, paired=cell.paired, **asked)
        yield Look(data, choice)
        totals = np.minimum(runs + list(choice.more_runs.values()), values.shape[1])
        if choice.pick or (totals == runs).all():
            return
        runs = totals


def _naive_winner(values: Floats, cell: Cell) -> str | None:
    for runs in range(cell.runs, cell.runs + NAIVE_LOOKS * NAIVE_STEP, NAIVE_STEP):
        samples = dict(zip(NAMES, values[:, :runs], strict=False))
        winner, *others = analysis.screen(samples, best="min", paired=cell.paired).survivors
        if not others:
            return winner
    return None


def near_ties(cell: Cell) -> Iterator[Outcome]:
    """The steadiest option is shifted to be a hair better than the most variable, which often looks better."""
    pool, random = pool_of(cell.model)[[0, -1]], seed_of("ties", cell)
    pool[1] += pool[0].mean() - pool[1].mean() - HAIR * pool[0].std()
    while True:
        values = draw(pool, random, MOST_RUNS, cell.paired)
        *_, last = follow(values, cell, SMALLEST)
        wrong = last.choice.pick == "a"
        yield {
            "wrong winner": wrong,
            "wrong winner, no caution": wrong and not is_cautioned(last.data),
            "undecided": last.choice.pick is None,
            "wrong winner, naive": _naive_winner(values, cell) == "a",
        }


def near_misses(cell: Cell) -> Iterator[Outcome]:
    """Every option is scaled to miss the target by a hair, so that any recommendation is wrong."""
    pool, random = pool_of(cell.model), seed_of("misses", cell)
    pool = pool * (pool[0].mean() / pool.mean(axis=1))[:, None]
    asked = {"targets": [analysis.Target("y", at_most=pool[0].mean() - HAIR * pool[0].std())]}
    while True:
        looks = list(follow(draw(pool, random, MOST_RUNS, cell.paired), cell, asked))
        wrong = looks[-1].choice.pick is not None
        yield {
            "near miss, at once": looks[0].choice.pick is not None,
            "near miss": wrong,
            "near miss, no caution": wrong and not is_cautioned(looks[-1].data),
        }


def real_gaps(cell: Cell) -> Iterator[Outcome]:
    """The options as they are: the best of them, or the cheapest within a target midway between two."""
    pool, random = pool_of(cell.model), seed_of("gaps", cell)
    target = analysis.Target("y", at_most=pool[:2].mean())
    cheapest = {"targets": [target], "costs": {name: cost for cost, name in enumerate(NAMES[: len(pool)])}}
    while True:
        values, found = draw(pool, random, 10 * cell.runs, cell.paired), {}
        for name, asked in (("best", SMALLEST), ("cheapest", cheapest)):
            data = experiment_of({"y": values[:, : cell.runs]})
            more = analysis.choose(data, paired=cell.paired, **asked).more_runs
            if any(more.values()):
                rows = [row[: cell.runs + n] for row, n in zip(values, more.values(), strict=True)]
                then = analysis.choose(experiment_of({"y": rows}), look=2, paired=cell.paired, **asked)
                capped = max(map(len, rows)) == 10 * cell.runs
                found[f"settled {name}" + " capped" * capped] = bool(then.pick) and not any(then.more_runs.values())
        yield found
