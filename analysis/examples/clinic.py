"""A walk-in clinic's day, for three numbers of nurses and four levels of demand."""

import numpy as np

from ..model.experiment import Experiment
from .numbering import Counts, numbered
from .queues import starts_without_shifts

WAIT, SERVED = "average wait (min)", "patients seen"
SETTINGS = {
    f"nurses={n}, arrivals per hour={rate}": (n, rate) for n in (4, 5, 6) for rate in (14, 16, 18, 20)
}
RUNS, MINUTES, MOST_PATIENTS = dict.fromkeys(SETTINGS, 15), 480.0, 300

ABOUT = "How many nurses are enough, at each level of demand."
CHOICES = {
    "title": "Nurses against demand",
    "best": {WAIT: "min", SERVED: "max"},
    "indifference": {WAIT: 0.5},
    "aim": {
        "kind": "cheapest",
        "targets": [{"measure": WAIT, "at_most": 3}],
        "cost": "nurses",
        "conditions": ["arrivals per hour"],
    },
}


def experiment(counts: Counts) -> Experiment:
    runs = numbered(counts)
    days = np.array([_day(int(run.replication), *SETTINGS[run.scenario]) for run in runs])
    factors = {
        name: {"nurses": str(n), "arrivals per hour": str(rate)} for name, (n, rate) in SETTINGS.items()
    }
    return Experiment(runs, {WAIT: days[:, 0], SERVED: days[:, 1]}, factors=factors, units={WAIT: "min"})


def _day(number: int, nurses: int, rate: float) -> tuple[float, float]:
    random = np.random.default_rng([4, number])
    arrivals = np.cumsum(random.exponential(60 / rate, MOST_PATIENTS))
    visits = random.gamma(4, 2.75, MOST_PATIENTS)
    come = arrivals < MINUTES
    starts = starts_without_shifts(arrivals[come], visits[come], nurses)
    return round(float((starts - arrivals[come]).mean()), 3), float((starts + visits[come] < MINUTES).sum())
