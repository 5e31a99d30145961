"""Readings to one Experiment."""

import math
from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...messages import InputError, count, listing, quoted
from ...model.definitions import Derived
from ...model.deriving import with_derived
from ...model.experiment import Experiment
from ...model.factors import Factors
from ...model.series import Run, in_pairs
from ...stats.inputs import Floats
from ..file_runs import HOME_MADE, Reading, RunData
from ..files import limits
from ..read_options import ReadOptions
from ..within_runs import spans
from ..within_runs.series import series_of, with_usual_measures
from .file_names import common_stem
from .joining import joined_runs
from .scenario_names import in_natural_order, is_name, scenario_names, varying_factors

_LARGEST = 1e150  # squares of larger values overflow


def assemble(readings: list[Reading], options: ReadOptions) -> Experiment:
    """What is noted or doubted on the way goes to the first reading."""
    states, notes = _share_states(readings), readings[0]
    data = joined_runs(readings)
    notes.remarks = [note for reading in readings for note in reading.remarks]
    notes.warnings = [note for reading in readings for note in reading.warnings]
    runs, factors = _named(data, common_stem([reading.stem for reading in readings]), notes.remarks)
    runs = spans.without_short_runs(_without_blank_runs(runs, notes.remarks), notes, options)
    runs = spans.with_empty_runs(runs, notes)
    results = _results(runs, notes.remarks)
    series, counts = with_usual_measures(
        series_of(_series_names(runs, results, readings), runs, readings, states, options)
    )
    if not results and not counts and not any(one.is_measure for one in series.values()):
        raise InputError(
            f"{listing(reading.source for reading in readings)} has no numeric results. Export numbers, one "
            "row for each run or observation."
        )
    faults = [note for reading in readings for note in reading.faults]
    units = _units(readings, faults)
    time_label = next((x.time_label for x in readings if any(run.traces for run in x.runs)), "time")
    spans.note_late_levels(series, notes)
    warm_up = max((x.warm_up for x in readings if x.warm_up), default=None)
    if warm_up:
        notes.remarks.append(
            f"The file states a warm-up of {warm_up:g}. The Warm-up page offers to remove it."
        )
    last_step = spans.last_step(series, time_label, notes)
    run_length = last_step.name if last_step else next((x.run_length for x in readings if x.run_length), "")
    paired_up = {run.scenario for run, own in runs.items() if own.antithetic}
    experiment = Experiment(
        runs=tuple(runs),
        results=_with_length_last(results, run_length),
        series=series,
        factors=Factors({run.scenario: factors[run.scenario] for run in runs}, factors.shared),
        units=units,
        time_label=time_label,
        remarks=_at_most(notes.remarks),
        warnings=_at_most(faults + notes.warnings),
        faults=_at_most(faults),
        stated_warm_up=warm_up,
        run_length=run_length,
        antithetic=in_pairs(run for run in runs if run.scenario in paired_up),
    )
    offered = [*(entry for reading in readings for entry in reading.derived), *counts, last_step]
    return _with_offered(experiment, {entry.name: entry for entry in offered if entry}.values())


def _without_blank_runs(runs: dict[Run, RunData], remarks: list[str]) -> dict[Run, RunData]:
    blank = [run for run, x in runs.items() if not x.traces and all(map(math.isnan, x.results.values()))]
    if blank and len(blank) < len(runs):
        remarks.append(f"No values at all, so not counted as runs: replication {spans.places(blank)}.")
        for run in blank:
            del runs[run]
    return runs


def _with_length_last(results: dict[str, Floats], length: str) -> dict[str, Floats]:
    """The step at which runs stopped is a result if it varies, or if nothing else is."""
    others = {name: values for name, values in results.items() if name != length}
    varies = length in results and np.nanmin(results[length]) < np.nanmax(results[length])
    return others | {length: results[length]} if varies else others or results


def _with_offered(experiment: Experiment, entries: Iterable[Derived]) -> Experiment:
    for entry in entries:
        # The analyst's roles may have taken away what a format's usual measure is made from.
        with suppress(InputError):
            experiment = with_derived(experiment, [entry])
    return experiment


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
                    values = codes[np.nan_to_num(trace.values, nan=-1).astype(int)]
                    run.traces[name] = replace(trace, values=values)
    return shared


def _named(data: list[RunData], fallback: str, remarks: list[str]) -> tuple[dict[Run, RunData], Factors]:
    groups: dict[Hashable, list[RunData]] = {}
    for run in data:
        groups.setdefault(run.key[1], []).append(run)
    remedy = "Check that the scenario columns are not results or run numbers."
    limits.check_count("The data", len(groups), limits.MOST_SCENARIOS, "scenarios", remedy)
    limits.check_count("The data", len(data), limits.MOST_RUNS, "runs")
    members = list(groups.values())
    settings = [group[0].factors for group in members]
    names, varying = scenario_names(settings, fallback), varying_factors(settings)
    shared = {name: value for name, value in settings[0].items() if name not in varying}
    if constant := [f"{name} = {value}" for name, value in shared.items() if not is_name(name)]:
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
    return runs, Factors(factors, shared)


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


def _series_names(runs: dict[Run, RunData], results: dict[str, Floats], readings: list[Reading]) -> list[str]:
    """A series that is named as a result is gets a name of its own."""
    names = _names((run.traces for run in runs.values()), len(runs))
    if clashes := {name: f"{name} (within runs)" for name in names if name in results}:
        for reading in readings:
            reading.kinds = {clashes.get(name, name): kind for name, kind in reading.kinds.items()}
        for run in runs.values():
            run.traces = {clashes.get(name, name): trace for name, trace in run.traces.items()}
    for run in runs.values():
        for name, trace in run.traces.items():
            _check_size(name, trace.values)
            if trace.times is not None:
                _check_size(f"The time of {name}", trace.times[:: len(trace.times) - 1 or 1])
        spans.share_ends(run)
    return [clashes.get(name, name) for name in names]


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
