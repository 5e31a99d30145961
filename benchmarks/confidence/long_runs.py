"""Comparisons by batch means, from one long run of each of two M/M/1 queues that start empty."""

from collections.abc import Iterator
from typing import Any

import analysis
from analysis.model.experiment import Experiment
from analysis.model.long_runs import comparable
from analysis.model.series import Run, Series
from analysis.stats.traces import Trace

from ..processes import queue_waits
from .briefs import is_right
from .models import seed_of
from .studies import Cell, Outcome, covers, is_cautioned

LOADS = {"loads 0.7 and 0.6": (0.7, 0.6), "loads 0.9 and 0.8": (0.9, 0.8)}
LENGTHS = (2_000, 20_000, 100_000)


def long_runs(cell: Cell) -> Iterator[Outcome]:
    """The cell's runs are customers."""
    random, loads = seed_of("long runs", cell), dict(zip("ab", LOADS[cell.model], strict=True))
    truth = {name: load / (1 - load) for name, load in loads.items()}
    asked: dict[str, Any] = {"goal": "y", "best": "min", "baseline": "a", "indifference": 0}
    while True:
        traces = {Run(name, 1): Trace(queue_waits(random, cell.runs, load=x)) for name, x in loads.items()}
        data = Experiment(tuple(traces), series={"y": Series("observations", traces)})
        a, b = comparable(data, "y").values()
        textbook, guarded = (
            covers(analysis.compare(a, b, method="welch", skew_guard=guard), truth["a"] - truth["b"])
            for guard in (False, True)
        )
        right, cautioned = is_right(analysis.choose(data, **asked), {"y": truth}, asked), is_cautioned(data)
        yield {
            "batches, textbook": textbook,
            "batches, guarded": guarded,
            "batches, brief": right,
            "batches, cautioned": cautioned,
            "batches, guarded or cautioned": guarded or cautioned,
        }
