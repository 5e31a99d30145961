"""Every figure of the benchmark, as one long table."""

from collections.abc import Callable, Iterator
from itertools import islice, product
from typing import Any

import numpy as np
import pandas as pd

from .briefs import briefs
from .intervals import intervals, width_ratio
from .long_runs import LENGTHS, LOADS, long_runs
from .models import MODELS, WAITS
from .rare import RARE_RUNS, SIZES, rare_intervals
from .rounds import near_misses, near_ties, real_gaps
from .shares import coverages
from .spending import FIRST_RUNS, LAYOUTS, spending
from .studies import Cell, Outcome

RUNS = (5, 10, 30)
DISTANCES = {f"normal, mean {x} sd from zero": x for x in (100, 10, 3, 0)}
Trials = Callable[[Cell], Iterator[Outcome]]
# Studies a cell: on queue waits, which have targets of their own, and on the rest.
STUDIES: dict[Trials, tuple[int, int]] = {
    intervals: (2500, 600),
    briefs: (720, 300),
    near_ties: (300, 120),
    near_misses: (300, 120),
    real_gaps: (200, 80),
}
LONG_STUDIES, WIDTH_SAMPLES, RARE_STUDIES, SPENDING_STUDIES = 500, 4000, 800, 400
Job = tuple[Trials, Cell, int]


def jobs() -> list[Job]:
    return [
        *(
            (trials, Cell(name, runs, paired), counts[model.kind != WAITS])
            for name, model in MODELS.items()
            for (trials, counts), runs, paired in product(STUDIES.items(), RUNS, (False, True))
        ),
        *((long_runs, Cell(name, length, False), LONG_STUDIES) for name, length in product(LOADS, LENGTHS)),
        *((rare_intervals, Cell(*cell), RARE_STUDIES) for cell in product(SIZES, RARE_RUNS, (False, True))),
        *((spending, Cell(name, FIRST_RUNS, True), SPENDING_STUDIES) for name in LAYOUTS),
    ]


def _row(figure: str, cell: Cell, count: int, value: float) -> dict[str, Any]:
    return {"figure": figure, **vars(cell), "count": count, "value": round(float(value), 5)}


def measure(job: Job) -> list[dict[str, Any]]:
    trials, cell, studies = job
    found = pd.DataFrame(islice(trials(cell), studies), dtype=float)
    return [_row(str(figure), cell, own.count(), own.mean()) for figure, own in found.items()]


def widths_and_shares() -> Iterator[dict[str, Any]]:
    for (name, distance), runs in product(DISTANCES.items(), RUNS):
        yield _row(
            "width", Cell(name, runs, False), WIDTH_SAMPLES, width_ratio(distance, runs, WIDTH_SAMPLES)
        )
    for runs, paired in product(RUNS, (False, True)):
        found, cell = coverages(runs, paired), Cell("0 or 1", runs, paired)
        yield _row("shares, mean", cell, len(found), float(np.mean(found)))
        yield _row("shares, worst", cell, len(found), min(found))
