"""Following the brief's advice, round after round, until it asks for no more runs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, cycle, islice
from typing import Any

import numpy as np

import analysis
from analysis.model.choosing.choice import Choice
from analysis.model.doubts import DoubtKind
from analysis.model.experiment import Experiment
from analysis.model.series import Run
from analysis.stats.inputs import Floats

from .models import pool_of, seed_of
from .studies import HAIR, NAMES, Cell, Outcome, covers, draw, experiment_of, is_cautioned

MOST_RUNS = 1000  # of each scenario
REAL_GAP = 2  # standard errors of the first runs
NAIVE_LOOKS, NAIVE_STEP = 10, 10
SMALLEST = {"goal": "y", "best": "min"}


@dataclass(frozen=True)
class Look:
    data: Experiment
    choice: Choice

    @property
    def settled(self) -> bool:
        return self.choice.pick is not None and not any(self.choice.more_runs.values())


def follow(values: Floats, cell: Cell, asked: dict[str, Any]) -> Iterator[Look]:
    """Each round, until no more runs are advised or `values` has no more."""
    runs, rounds = np.full(len(values), cell.runs), dict[Run, int]()
    for number in count(2):
        data = experiment_of({"y": [row[:n] for row, n in zip(values, runs, strict=True)]})
        data = replace(data, rounds=dict(rounds))
        choice = analysis.choose(data, paired=cell.paired, **asked)
        yield Look(data, choice)
        totals = np.minimum(runs + list(choice.more_runs.values()), values.shape[1])
        if (totals == runs).all():
            return
        for name, had, total in zip(NAMES, runs, totals, strict=False):
            rounds |= {Run(name, label): number for label in range(had + 1, total + 1)}
        runs = totals


def _naive_winner(values: Floats, cell: Cell) -> str | None:
    for runs in range(cell.runs, cell.runs + NAIVE_LOOKS * NAIVE_STEP, NAIVE_STEP):
        samples = dict(zip(NAMES, values[:, :runs], strict=False))
        winner, *others = analysis.screen(samples, best="min", paired=cell.paired).survivors
        if not others:
            return winner
    return None


def near_ties(cell: Cell) -> Iterator[Outcome]:
    """The steadiest option is made a hair better than the most variable, which often looks the better."""
    pool, random = pool_of(cell.model)[[0, -1]], seed_of("ties", cell)
    pool = _apart(pool, HAIR * pool[0].std())
    while True:
        values = draw(pool, random, MOST_RUNS, cell.paired)
        *_, last = follow(values, cell, SMALLEST)
        wrong = last.choice.pick == "a"
        yield {
            "wrong winner": wrong,
            "wrong winner, no caution": wrong and not is_cautioned(last.data),
            "contradicted": any(x.kind is DoubtKind.CONTRADICTION for x in last.choice.withheld_for),
            "ranges, last round": all(map(covers, last.choice.ranges["y"].values(), pool.mean(axis=1))),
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
    """Gaps that the first runs nearly show: between two options, and from each of them to a target."""
    pool, random = pool_of(cell.model)[:2], seed_of("gaps", cell)
    spreads, reach = pool.std(axis=1), REAL_GAP / np.sqrt(cell.runs)
    gap = reach * (np.subtract(*pool).std() if cell.paired else np.hypot(*spreads))
    questions = {"best": _apart(pool, gap), "cheapest": _apart(pool, reach * spreads.sum())}
    target = analysis.Target("y", at_most=questions["cheapest"][1].mean() + reach * spreads[1])
    asked: dict[str, dict[str, Any]] = {
        "best": SMALLEST,
        "cheapest": {"targets": [target], "costs": {"a": 1, "b": 2}},
    }
    for name, own in cycle(questions.items()):
        first, *later = islice(follow(draw(own, random, MOST_RUNS, cell.paired), cell, asked[name]), 3)
        if later:
            yield {
                f"{name}: in one more round": later[0].settled,
                f"{name}: in two": later[-1].settled,
                f"{name}: growth": len(later[0].data.runs) / len(first.data.runs),
            }


def _apart(pool: Floats, gap: float) -> Floats:
    """With the first option worse by `gap`. Only ever adding keeps the output from going below zero."""
    # Rounded, or zeros would become one long number, which the product takes for a fixed seed.
    shift = float(f"{gap - np.subtract(*pool.mean(axis=1)):.5g}")
    return pool + np.array([[max(shift, 0)], [max(-shift, 0)]])
