"""Two stations in series that sometimes break down, with four options for the second machine."""

import numpy as np

from ..model.experiment import Experiment
from ..model.series import Series
from ..stats.inputs import Floats
from ..stats.traces import Trace
from .numbering import Counts, numbered
from .queues import level_trace, single_server_departures, state_trace

# Minutes a part, and the chance of a breakdown before each part.
OPTIONS = {
    "Current machine": (4.0, 0.05),
    "Overhauled": (4.0, 0.025),
    "Faster machine": (3.5, 0.05),
    "New machine": (3.5, 0.015),
}
STATES = ("idle", "busy", "broken")
LEAD_TIME, BUFFER = "lead time (min)", "buffer level"
RUNS, PARTS, MINUTES = dict.fromkeys(OPTIONS, 30), 600, 2400.0

ABOUT = "Four machine options, with lead times, buffers and breakdowns."
_BEST = {LEAD_TIME: "min", BUFFER: "min"}
CHOICES = {
    "title": "Which machine for station 2?",
    "best": _BEST,
    "indifference": {LEAD_TIME: 1},
    "aim": {"kind": "best", "goal": LEAD_TIME},
}


def experiment(counts: Counts) -> Experiment:
    runs = {run: _run(int(run.replication), *OPTIONS[run.scenario]) for run in numbered(counts)}
    series = {
        name: Series(
            "observations" if name == LEAD_TIME else "state",
            {run: traces[name] for run, traces in runs.items()},
            STATES if name.endswith("state") else (),
        )
        for name in next(iter(runs.values()))
    }
    return Experiment(tuple(runs), series=series, units={LEAD_TIME: "min"}, time_label="time (min)")


def _run(number: int, minutes: float, breakdowns: float) -> dict[str, Trace]:
    # Every option draws the same numbers for the same purposes: common random numbers.
    random = np.random.default_rng([1, number])
    arrivals = np.cumsum(random.exponential(5.2, PARTS))
    first_starts, first_exits, first = _station(arrivals, 3.2, 0.03, random)
    second_starts, exits, second = _station(first_exits, minutes, breakdowns, random)
    done = exits < MINUTES
    return {
        LEAD_TIME: Trace((exits - arrivals)[done].round(3), exits[done].round(3)),
        "incoming level": level_trace(arrivals, first_starts, MINUTES),
        "machine 1 state": first,
        BUFFER: level_trace(first_exits, second_starts, MINUTES),
        "machine 2 state": second,
    }


def _station(
    arrivals: Floats, minutes: float, breakdowns: float, random: np.random.Generator
) -> tuple[Floats, Floats, Trace]:
    work = minutes * random.gamma(9, 1 / 9, PARTS)
    repairs = (random.random(PARTS) < breakdowns) * random.gamma(9, 1, PARTS)
    exits = single_server_departures(arrivals, repairs + work)
    starts = np.maximum(arrivals, np.append(0, exits[:-1]))
    changes = np.column_stack([starts, starts + repairs, exits]).ravel()
    states = np.tile([float(STATES.index(state)) for state in ("broken", "busy", "idle")], PARTS)
    return starts, exits, state_trace(changes, states, MINUTES)
