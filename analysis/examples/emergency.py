"""Three days in an emergency department, as an event log with two priorities and a daily peak."""

import heapq

import numpy as np
import pandas as pd

from ..model.definitions import Duration, Measure, Percentile
from ..model.experiment import Experiment
from ..readers.read import read
from .numbering import Counts, numbered

DAY, DAYS = 1440.0, 3
ALWAYS, PEAK = (0.0, DAY), (660.0, 1260.0)
PLANS = {
    "3 doctors": [ALWAYS] * 3,
    "3 doctors and 1 at the peak": [*[ALWAYS] * 3, PEAK],
    "4 doctors": [ALWAYS] * 4,
}
RUNS = dict.fromkeys(PLANS, 30)
CLOCK, WAIT = "time (min)", Duration("wait", "arrive", "seen")
DERIVED = (
    WAIT,
    Measure("wait (urgent)", "wait", where={"priority": "urgent"}),
    Measure("wait (standard)", "wait", where={"priority": "standard"}),
    Percentile("wait of 9 in 10 patients", "wait", 0.9),
)

ABOUT = "An event log, with priorities, a daily peak and patients who leave unseen."
CHOICES = {
    "title": "How many doctors?",
    "measure": WAIT.name,
    "best": dict.fromkeys((WAIT.name, "wait (urgent)", WAIT.share_name), "min"),
    "labels": {WAIT.share_name: "share who leave unseen"},
    "indifference": {WAIT.name: 1},
    "run_is": "bounded",
    "costs": {name: sum(end - start for start, end in shifts) / 60 for name, shifts in PLANS.items()},
    "aim": {
        "kind": "cheapest",
        "targets": [{"measure": WAIT.name, "at_most": 20}, {"measure": WAIT.share_name, "at_most": 0.05}],
    },
}


def experiment(counts: Counts) -> Experiment:
    rows = [
        (*run, *row) for run in numbered(counts) for row in _run(int(run.replication), PLANS[run.scenario])
    ]
    return read(
        pd.DataFrame(rows, columns=["scenario", "run", "patient", "priority", "event", CLOCK, "queue length"])
    )


def _arrivals(random: np.random.Generator) -> list[float]:
    """Thinned from 9 an hour at four in the afternoon to 2 at four in the morning."""
    moments = np.sort(random.uniform(0, DAYS * DAY, random.poisson(9 * 24 * DAYS)))
    rate = 5.5 + 3.5 * np.cos(2 * np.pi * (moments - 960) / DAY)
    return moments[9 * random.random(len(moments)) < rate].tolist()


def _run(number: int, shifts: list[tuple[float, float]]) -> list[tuple[int, str, str, float, int]]:
    random = np.random.default_rng([5, number])
    arrivals = _arrivals(random)
    urgent = (random.random(len(arrivals)) < 0.25).tolist()
    visits, patience = random.gamma(3, 9, len(arrivals)).tolist(), random.gamma(3, 45, len(arrivals)).tolist()
    agenda = [(time, "arrive", patient) for patient, time in enumerate(arrivals)]
    agenda += [(day * DAY + start, "shift", 0) for day in range(DAYS) for start, _ in shifts]
    heapq.heapify(agenda)
    waiting: list[int] = []
    busy, log = 0, []

    def record(patient: int, event: str, now: float) -> None:
        log.append(
            (patient + 1, "urgent" if urgent[patient] else "standard", event, round(now, 2), len(waiting))
        )

    while agenda:
        now, event, patient = heapq.heappop(agenda)
        if event == "arrive":
            waiting.append(patient)
            if not urgent[patient]:
                heapq.heappush(agenda, (now + patience[patient], "leave unseen", patient))
        elif event == "leave unseen" and patient in waiting:
            waiting.remove(patient)
        elif event == "depart":
            busy -= 1
        else:
            event = ""
        if event:
            record(patient, event, now)
        while waiting and busy < sum(start <= now % DAY < end for start, end in shifts):
            waiting.remove(patient := min(waiting, key=lambda x: (not urgent[x], x)))
            busy += 1
            record(patient, "seen", now)
            heapq.heappush(agenda, (now + visits[patient], "depart", patient))
    return log
