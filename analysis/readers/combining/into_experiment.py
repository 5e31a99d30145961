"""Readings to one Experiment."""

import math
from collections.abc import Hashable, Iterable

import numpy as np

from ...messages import InputError, count, listing, quoted
from ...model.experiment import Experiment, Run, Series
from ...stats.inputs import Floats
from ...stats.traces import Trace
from ..file_runs import HOME_MADE, Reading, RunData
from ..files import limits
from .file_names import common_stem
from .joining import joined_runs
from .scenario_names import in_natural_order, is_name, scenario_names, varying_factors

_LARGEST = 1e150  # squares of larger values overflow


def assemble(readings: list[Reading]) -> Experiment:
    states = _share_states(readings)
    data = joined_runs(readings)
    remarks = [note for reading in readings for note in reading.remarks]
    warnings = [note for reading in readings for note in reading.warnings]
    runs, factors = _named(data, common_stem([reading.stem for reading in readings]), remarks)
    blank = [run for run, x in runs.items() if not x.traces and all(map(math.isnan, x.results.values()))]
    if blank and len(blank) < len(runs):
        places = listing(f"{run.replication} of “{run.scenario}”" for run in blank)
        remarks.append(f"No values at all, so not counted as runs: replication {places}.")
        for run in blank:
            del runs[run]
    results = _results(runs, remarks)
    series = _series(runs, readings, states, results, remarks)
    if not results and not any(one.is_measure for one in series.values()):
        raise InputError(
            f"{listing(reading.source for reading in readings)} has no numeric results. Export numbers, one "
            "row for each run or observation."
        )
    faults = [note for reading in readings for note in reading.faults]
    units = _units(readings, faults)
    labels = [reading.time_label for reading in readings if any(run.traces for run in reading.runs)]
    return Experiment(
        runs=tuple(runs),
        results=results,
        series=series,
        factors=factors,
        units=units,
        time_label=labels[0] if labels else "time",
        remarks=_at_most(remarks),
        warnings=_at_most(faults + warnings),
        faults=_at_most(faults),
    )


def _at_most(notes: list[str], most: int = 200) -> tuple[str, ...]:
    notes = list(dict.fromkeys(notes))
    return tuple(
        notes
        if len(notes) <= most
        else [*notes[: most // 2], f"{len(notes) - most:,} more notes.", *notes[-most // 2 :]]
    )


def use_one_spelling(readings: list[Reading]) -> None:
    """A column is the same in every file whatever its letter case, and so is a label that a person typed."""
    labels: dict[tuple[str, str], str] = {}
    first: dict[str, str] = {}
    for reading in readings:
        names = {name for run in reading.runs for name in (*run.factors, *run.results, *run.traces)}
        spelling = {name: first.get(name.casefold(), name) for name in names}
        if any(a != b for a, b in spelling.items()) and len(set(spelling.values())) == len(names):
            reading.rename(spelling)
        first = {name.casefold(): name for name in names} | first
        own = (
            {pair for run in reading.runs for pair in run.factors.items()}
            if reading.format in HOME_MADE
            else ()
        )
        usual = {(name, x): labels.get((name, x.casefold()), x) for name, x in own}
        if len({(name, x) for (name, _), x in usual.items()}) == len(usual) > 0:
            for run in reading.runs:
                run.factors = {name: usual[name, x] for name, x in run.factors.items()}
        labels = {(name, x.casefold()): x for name, x in own} | labels


def _share_states(readings: list[Reading]) -> dict[str, tuple[str, ...]]:
    """Named states get the same code in every file."""
    shared: dict[str, tuple[str, ...]] = {}
    for reading in readings:
        for name, own in reading.states.items():
            shared[name] = tuple(dict.fromkeys((*shared.get(name, ()), *own)))
            codes = np.array([*map(shared[name].index, own), np.nan])
            for run in reading.runs:
                if trace := run.traces.get(name):
                    run.traces[name] = Trace(
                        codes[np.nan_to_num(trace.values, nan=-1).astype(int)], trace.times
                    )
    return shared


def _named(
    data: list[RunData], fallback: str, remarks: list[str]
) -> tuple[dict[Run, RunData], dict[str, dict[str, str]]]:
    groups: dict[Hashable, list[RunData]] = {}
    for run in data:
        groups.setdefault(run.key[1], []).append(run)
    remedy = "Check that the scenario columns are not results or run numbers."
    limits.check_count("The data", len(groups), limits.MOST_SCENARIOS, "scenarios", remedy)
    limits.check_count("The data", len(data), limits.MOST_RUNS, "runs")
    members = list(groups.values())
    settings = [group[0].factors for group in members]
    names, varying = scenario_names(settings, fallback), varying_factors(settings)
    if constant := [
        f"{name} = {value}"
        for name, value in settings[0].items()
        if name not in varying and not is_name(name)
    ]:
        remarks.append(
            f"The same in every run, so no part of a scenario's name: {listing(constant, most=8)}."
        )
    runs, factors = {}, {}
    for place in in_natural_order(settings):
        group, name = members[place], names[place]
        factors[name] = {factor: settings[place].get(factor, "") for factor in varying}
        if all(isinstance(run.replication, int) for run in group):
            group.sort(key=lambda run: int(run.replication or 0))
        for run in group:
            label = Run(name, 1 if run.replication is None else run.replication)
            runs[Run(name, "unlabelled") if label in runs else label] = run
    return runs, factors


def _names(parts: Iterable[Iterable[str]], runs: int) -> list[str]:
    names = list(dict.fromkeys(name for part in parts for name in part))
    limits.check_count("The data", len(names), limits.MOST_MEASURES, "measures")
    limits.check_count("The data", len(names) * runs, limits.MOST_CELLS, "results")
    return names


def _check_size(name: str, values: Floats) -> None:
    if len(values) and max(np.fmax.reduce(values), -np.fmin.reduce(values)) > _LARGEST:
        raise InputError(
            f"“{name}” holds a number beyond 10¹⁵⁰, which is a damaged value or a code for “none”. "
            "Correct it, or leave the column out."
        )


def _results(runs: dict[Run, RunData], remarks: list[str]) -> dict[str, Floats]:
    results, empty, gaps = {}, [], []
    for name in _names((run.results for run in runs.values()), len(runs)):
        values = np.array([run.results.get(name, np.nan) for run in runs.values()], dtype=float)
        _check_size(name, values)
        missing = int(np.isnan(values).sum())
        if missing == len(values):
            empty.append(name)
            continue
        results[name] = values
        if missing:
            gaps.append(f"“{name}” in {count(missing, 'run')}")
    if gaps:
        remarks.append(f"Values are missing, and those runs do not count for that measure: {listing(gaps)}.")
    if empty:
        remarks.append(f"No run has a value for {quoted(empty)}.")
    return results


def _series(
    runs: dict[Run, RunData],
    readings: list[Reading],
    states: dict[str, tuple[str, ...]],
    results: dict[str, Floats],
    remarks: list[str],
) -> dict[str, Series]:
    kinds = {name: kind for reading in readings for name, kind in reading.kinds.items()}
    # One short run may not show that it is a state, so any file that does decides.
    kinds |= {name: kind for reading in readings for name, kind in reading.kinds.items() if kind == "state"}
    clocks = set().union(*(reading.clocks for reading in readings))
    series = {}
    for name in _names((run.traces for run in runs.values()), len(runs)):
        traces = {run: data.traces[name] for run, data in runs.items() if name in data.traces}
        for trace in traces.values():
            _check_size(name, trace.values)
            _check_size(
                f"The time of {name}",
                trace.values[:0] if trace.times is None else trace.times[:: len(trace.times) - 1 or 1],
            )
        if all(np.isnan(trace.values).all() for trace in traces.values()):
            remarks.append(f"No run has a value for “{name}”.")
            continue
        kind = kinds.get(name, "observations")
        series[f"{name} (within runs)" if name in results else name] = Series(
            kind, traces, states.get(name, ()), name not in clocks
        )
    return series


def _units(readings: list[Reading], faults: list[str]) -> dict[str, str]:
    units: dict[str, str] = {}
    for reading in readings:
        for name, unit in reading.units.items():
            if unit and units.setdefault(name, unit).casefold() != unit.casefold():
                faults.append(
                    f"“{name}” is in {unit} in {reading.source} but in {units[name]} in an earlier file, "
                    "and was not converted. Export all files in one unit."
                )
    return units
