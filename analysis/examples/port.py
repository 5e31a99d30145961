"""A tanker port that opens with a backlog, with three, four or five berths."""

import numpy as np

from ..model.experiment import Experiment
from ..model.series import Run, Series
from ..stats.traces import Trace
from .queues import level_trace, service_starts

WAIT, QUEUE = "tanker wait (h)", "queue length"
RUNS, BACKLOG, TANKERS, DAYS = 10, 25, 1700, 600.0

ABOUT = "Three, four or five berths, and a warm-up to remove first."
CHOICES = {
    "title": "How many berths?",
    "best": {WAIT: "min", QUEUE: "min"},
    "indifference": {WAIT: 1},
    "run_is": "long run",
    "aim": {"kind": "cheapest", "targets": [{"measure": WAIT, "at_most": 5}], "cost": "berths"},
}


def experiment() -> Experiment:
    berths = {f"{number} berths": number for number in (3, 4, 5)}
    runs = {
        Run(name, run): _run(run, number) for name, number in berths.items() for run in range(1, RUNS + 1)
    }
    return Experiment(
        tuple(runs),
        series={
            WAIT: Series("observations", {run: traces[0] for run, traces in runs.items()}),
            QUEUE: Series("state", {run: traces[1] for run, traces in runs.items()}),
        },
        factors={name: {"berths": str(number)} for name, number in berths.items()},
        units={WAIT: "h"},
        time_label="time (days)",
    )


def _run(number: int, berths: int) -> tuple[Trace, Trace]:
    random = np.random.default_rng([2, number])
    arrivals = np.append(np.zeros(BACKLOG), np.cumsum(random.exponential(1 / 2.4, TANKERS)))
    loading = random.gamma(6, 1 / 6, len(arrivals))
    starts = service_starts(arrivals, loading, [(0, np.inf)] * berths)
    inside = arrivals < DAYS
    waits = Trace((24 * (starts - arrivals))[inside].round(3), arrivals[inside].round(3))
    return waits, level_trace(arrivals, starts, DAYS)
