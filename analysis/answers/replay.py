"""One replication's states, for the browser to play."""

import re
from dataclasses import dataclass

import numpy as np

from ..messages import InputError
from ..model.experiment import Experiment
from ..model.series import Run
from ..stats.traces import stretch
from ..study.study import Study
from .focus import drawn, same_run_of_each

MOST_SCENARIOS, MOST_STATES, MOST_CHANGES = 4, 10, 10_000
_RESOURCE = re.compile(r"busy|server|machine|resource|state|status|util", re.IGNORECASE)


@dataclass(frozen=True)
class Gauge:
    name: str
    states: tuple[str, ...] | None  # None for a level
    most: float
    traces: list[tuple[list[float], list[float]]]  # times and values, for each run


@dataclass(frozen=True, eq=False)
class Scene:
    runs: list[Run]
    items: list[Gauge]
    start: float
    end: float
    shortened: bool
    more_states: bool  # than are shown


def scene_of(study: Study) -> Scene:
    runs = same_run_of_each(study, drawn(study, study.data.scenarios, MOST_SCENARIOS))
    return study.data.remember(("scene", *runs), lambda: _scene(study.data, runs))


def _scene(data: Experiment, runs: list[Run]) -> Scene:
    states = [(name, x) for name, x in data.series.items() if x.kind == "state" and x.is_measure]
    if not states:
        raise InputError(
            "Replay needs a state: a level that holds between records, such as a queue length or a machine's "
            "status. Load one with its times or, on the Data page, mark a series as a state."
        )
    items, end, cut_short = [], -np.inf, np.inf
    for name, series in states[:MOST_STATES]:
        parts = [stretch(x, "state", None, data.horizon) if x else None for x in map(series.traces.get, runs)]
        known = [part for part in parts if part and len(part.times)]
        if not known:
            continue
        end = max(end, *(part.end for part in known))
        cut_short = min([cut_short, *(x.times[MOST_CHANGES] for x in known if len(x.times) > MOST_CHANGES)])
        on_or_off = bool(_RESOURCE.search(name)) and all(np.isin(part.values, (0, 1)).all() for part in known)
        most = max(float(np.abs(part.values[:MOST_CHANGES]).max()) for part in known) or 1
        traces: list[tuple[list[float], list[float]]] = [
            (x.times[:MOST_CHANGES].tolist(), x.values[:MOST_CHANGES].tolist()) if x else ([], [])
            for x in parts
        ]
        items.append(Gauge(name, series.states or (("idle", "busy") if on_or_off else None), most, traces))
    if not items:
        raise InputError("That replication has no records of a state. Choose another.")
    start = min(times[0] for item in items for times, _ in item.traces if times)
    return Scene(
        runs, items, start, float(min(end, cut_short)), bool(cut_short < end), len(states) > MOST_STATES
    )
