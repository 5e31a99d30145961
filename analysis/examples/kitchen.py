"""A day at a sandwich counter, with lunch and evening rushes, under four staffing plans."""

import numpy as np

from ..model.experiment import Experiment
from .numbering import Counts, numbered
from .queues import service_starts

ALL_DAY, LUNCH, EVENING = (0.0, np.inf), (60.0, 270.0), (390.0, 600.0)
PLANS = {
    "Two all day": [ALL_DAY] * 2,
    "Extra at lunch": [ALL_DAY, ALL_DAY, LUNCH],
    "Extra at both rushes": [ALL_DAY, ALL_DAY, LUNCH, EVENING],
    "Three all day": [ALL_DAY] * 3,
}
LATE, WAIT, COST = "customers waiting over 5 minutes (%)", "average wait (min)", "staff cost ($)"
RUNS, MINUTES, WAGE_A_MINUTE = dict.fromkeys(PLANS, 20), 660.0, 0.3

ABOUT = "The cheapest plan that meets a target; it needs more runs."
_BEST = dict.fromkeys((LATE, WAIT, COST), "min")
CHOICES = {
    "title": "Which staffing plan?",
    "best": _BEST,
    "indifference": {LATE: 2},
    "paired": False,
    "aim": {"kind": "cheapest", "targets": [{"measure": LATE, "at_most": 18}], "cost": COST},
}


def experiment(counts: Counts) -> Experiment:
    runs = numbered(counts)
    days = np.array(
        [_day(run.replication, list(PLANS).index(run.scenario), PLANS[run.scenario]) for run in runs]
    )
    costs = {
        name: round(WAGE_A_MINUTE * sum(min(b, MINUTES) - a for a, b in shifts))
        for name, shifts in PLANS.items()
    }
    results = {
        LATE: days[:, 0],
        WAIT: days[:, 1],
        COST: np.array([float(costs[run.scenario]) for run in runs]),
    }
    return Experiment(runs, results, units={LATE: "%", WAIT: "min", COST: "$"})


def _day(number: int | str, plan: int, shifts: list[tuple[float, float]]) -> tuple[float, float]:
    random = np.random.default_rng([3, plan, int(number)])
    moments = np.sort(random.uniform(0, MINUTES, random.poisson(0.62 * MINUTES)))
    rush = ((moments > 90) & (moments < 210)) | ((moments > 420) & (moments < 540))
    arrivals = moments[rush | (random.random(len(moments)) < 0.25)]
    waits = service_starts(arrivals, random.gamma(5, 0.8, len(arrivals)), shifts) - arrivals
    return round(100 * float((waits > 5).mean()), 3), round(float(waits.mean()), 3)
