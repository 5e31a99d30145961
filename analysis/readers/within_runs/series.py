"""The traces of all runs to series, with the measures that they give unasked."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...model.definitions import Derived
from ...model.events import usual_measures
from ...model.series import Run, Series
from ..file_runs import Reading, RunData
from ..read_options import ReadOptions
from . import kinds, spans
from .missing import with_shares


def series_of(
    names: Sequence[str],
    runs: Mapping[Run, RunData],
    readings: Sequence[Reading],
    states: Mapping[str, tuple[str, ...]],
    options: ReadOptions,
) -> dict[str, Series]:
    clocks = set().union(*(reading.clocks for reading in readings))
    logs = {name: tag for reading in readings for name, tag in reading.logs.items()}
    series = {}
    for name in names:
        traces = {run: data.traces[name] for run, data in runs.items() if name in data.traces}
        if all(np.isnan(trace.values).all() for trace in traces.values()):
            if name not in clocks:
                readings[0].remarks.append(f"No run has a value for “{name}”.")
            continue
        hidden = name in clocks or name in logs
        series[name] = Series(
            "observations", traces, states.get(name, ()), not hidden, "", logs.get(name, "")
        )
    return with_shares(_with_kinds(series, runs, readings, options), readings)


def _with_kinds(
    series: dict[str, Series], runs: Mapping[Run, RunData], readings: Sequence[Reading], options: ReadOptions
) -> dict[str, Series]:
    judged = {
        name: kinds.Judged(options.kinds[name]) if name in options.kinds else kinds.judge(name, own, readings)
        for name, own in series.items()
    }
    readings[0].doubts += kinds.doubts_of(judged, series)
    return {name: _in_every_run(replace(own, kind=judged[name].kind), runs) for name, own in series.items()}


def _in_every_run(series: Series, runs: Mapping[Run, RunData]) -> Series:
    """A run that recorded nothing of it has a count of zero, if its scenario records it at all."""
    if series.kind != "observations" or len(series.traces) == len(runs):
        return series
    recording = {run.scenario for run in series.traces}
    empty = spans.empty_trace(next(iter(series.traces.values())))
    traces = {
        run: series.traces.get(run, empty)
        for run, data in runs.items()
        if run.scenario in recording and (data.traces or not data.results)
    }
    return replace(series, traces=traces)


def with_usual_measures(series: dict[str, Series]) -> tuple[dict[str, Series], list[Derived]]:
    """Those of an event log."""
    for name, own in series.items():
        if own.event_tag:
            durations, counts = usual_measures(name, own)
            return series | durations, [*counts]
    return series, []
