"""A tanker port that opens with a backlog, with three, four or five berths."""

import numpy as np

from ..model.experiment import Experiment
from ..model.series import Series
from ..stats.traces import Trace
from .numbering import Counts, numbered
from .queues import level_trace, starts_without_shifts

WAIT, QUEUE = "tanker wait (h)", "queue length"
BERTHS = {f"{number} berths": number for number in (3, 4, 5)}
RUNS, BACKLOG, TANKERS, DAYS = dict.fromkeys(BERTHS, 10), 25, 1700, 600.0

ABOUT = "Three, four or five berths, and a warm-up to remove first."
CHOICES = {
    "title": "How many berths?",
    "best": {WAIT: "min", QUEUE: "min"},
    "indifference": {WAIT: 1},
    "run_is": "long run",
    "aim": {"kind": "cheapest", "targets": [{"measure": WAIT, "at_most": 5}], "cost": "berths"},
}


def experiment(counts: Counts) -> Experiment:
    runs = {run: _run(int(run.replication), BERTHS[run.scenario]) for run in numbered(counts)}
    return Experiment(
        tuple(runs),
        series={
            WAIT: Series("observations", {run: traces[0] for run, traces in runs.items()}),
            QUEUE: Series("state", {run: traces[1] for run, traces in runs.items()}),
        },
        factors={name: {"berths": str(number)} for name, number in BERTHS.items()},
        units={WAIT: "h"},
        time_label="time (days)",
    )


def _run(number: int, berths: int) -> tuple[Trace, Trace]:
    random = np.random.default_rng([2, number])
    arrivals = np.append(np.zeros(BACKLOG), np.cumsum(random.exponential(1 / 2.4, TANKERS)))
    loading = random.gamma(6, 1 / 6, len(arrivals))
    starts = starts_without_shifts(arrivals, loading, berths)
    inside = arrivals < DAYS
    waits = Trace((24 * (starts - arrivals))[inside].round(3), arrivals[inside].round(3))
    return waits, level_trace(arrivals, starts, DAYS)
