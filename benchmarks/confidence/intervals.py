"""The analysts' intervals in one study, by the textbook and with the skew guard."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

import analysis
from analysis.stats.inputs import Floats
from analysis.stats.pairwise import pairwise

from .models import pool_of, seed_of
from .studies import NAMES, Cell, Outcome, covers, draw, experiment_of, is_cautioned

CLAIMS = ("one mean", "difference", "all pairs", "screening", "MCB")


def claims(values: Floats, truth: Floats, paired: bool) -> Outcome:
    """The last scenario is the best."""
    pairs = pairwise(dict(zip(NAMES, values, strict=False)), paired=paired)
    # Screening errs most when the best, and steadiest, is only just ahead.
    level = pairwise(dict(zip(NAMES, values + (truth[0] - truth)[:, None], strict=False)), paired=paired)
    gaps = np.array([a - b for a, b in combinations(truth, 2)])
    behind = [x - np.delete(truth, i).min() for i, x in enumerate(truth)]
    found: Outcome = {}
    for way, guard in (("textbook", False), ("guarded", True)):
        family = analysis.compare_many(pairs, paired=paired, skew_guard=guard)
        best = analysis.mcb(pairs, best="min", paired=paired, skew_guard=guard)
        kept = analysis.screen(level, best="min", paired=paired, skew_guard=guard).survivors
        difference = analysis.compare(
            values[0], values[-1], method="paired" if paired else "welch", skew_guard=guard
        )
        right = (
            covers(analysis.mean_interval(values[0], skew_guard=guard), truth[0]),
            covers(difference, truth[0] - truth[-1]),
            bool(((family.lows <= gaps) & (gaps <= family.highs)).all()),
            pairs.names[-1] in kept,
            all(map(covers, best.intervals.values(), behind)),
        )
        found |= {f"{claim}, {way}": x for claim, x in zip(CLAIMS, right, strict=True)}
    return found


def intervals(cell: Cell) -> Iterator[Outcome]:
    pool, random = pool_of(cell.model), seed_of("intervals", cell)
    truth = pool.mean(axis=1)
    while True:
        values = draw(pool, random, cell.runs, cell.paired)
        found = claims(values, truth, cell.paired)
        right = {claim: found[f"{claim}, guarded"] for claim in CLAIMS}
        told = all(right.values()) or is_cautioned(experiment_of({"y": values}))
        yield found | {f"{claim}, or cautioned": x or told for claim, x in right.items()}


def width_ratio(distance: float, runs: int, samples: int) -> float:
    """Guarded over textbook, on normal runs whose mean is `distance` standard deviations from zero."""
    drawn = seed_of("width", runs).normal(distance, size=(samples, runs))
    guarded, textbook = (
        sum(analysis.mean_interval(x, skew_guard=guard).half_width for x in drawn) for guard in (True, False)
    )
    return guarded / textbook
