"""Adding the analyst's measures to an experiment, each checked against what is there before it."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import get_args

import numpy as np

from ..messages import InputError, nearest, quoted, require_choice
from ..stats.ratios import check_quantile
from ..stats.traces import Operator
from .definitions import Derived, Duration, Formula, Measure, Percentile, Ratio
from .events import durations
from .experiment import Experiment
from .formulas import names_in
from .series import Series, same_label


def with_derived(data: Experiment, entries: Iterable[Derived]) -> Experiment:
    for entry in entries:
        if not isinstance(entry, Derived):
            raise InputError(f"{entry!r} is not a Measure, Duration, Ratio, Percentile or Formula.")
        _check_name(data, entry.name)
        series = data.series
        match entry:
            case Measure():
                _check_measure(data, entry)
            case Duration():
                series = {**series, **_durations(data, entry)}
            case Ratio():
                _check_inputs(entry, [entry.numerator, entry.denominator], [*data.measures, *data.amounts])
            case Percentile():
                check_quantile(entry.quantile)
                data.series_of(entry.of)
            case Formula():
                known = [*data.measures, *data.amounts, *data.numeric_factors]
                _check_inputs(entry, names_in(entry.expression), known)
        data = replace(data, series=series, derived=(*data.derived, entry))
    return data


def groups_of(data: Experiment, source: str) -> dict[str, list[str]]:
    """The columns by which a series' records can be picked: labels, and results with a few whole values."""

    def look() -> dict[str, list[str]]:
        own = data.series[source]
        run, trace = max(own.traces.items(), key=lambda item: len(item[1].values))
        found = own.groups
        for name, other in list(data.series.items())[:200]:
            beside = other.traces.get(run)
            if (
                name == source
                or not other.is_measure
                or beside is None
                or len(beside.values) != len(trace.values)
            ):
                continue
            if len(np.unique(beside.values[:1000])) <= 12 and np.array_equal(beside.times, trace.times):  # type: ignore[arg-type]
                values = np.unique(np.concatenate([np.unique(x.records()[1]) for x in other.traces.values()]))
                if 1 < len(values) <= 12 and not (values % 1).any():
                    found[name] = list(other.states) or [f"{x:g}" for x in values]
        return found

    return data.remember(("groups", source), look)


def for_each_group(data: Experiment, measure: Measure, column: str) -> list[Measure]:
    return [
        replace(measure, name=f"{measure.name} ({value})", where={**measure.where, column: value})
        for value in groups_of(data, measure.source)[column]
    ]


def _check_name(data: Experiment, name: str) -> None:
    if not name.strip() or name in data.results or name in data.definitions:
        raise InputError(f"“{name}” is empty or already a measure. Give the new one another name.")


def _check_inputs(entry: Derived, names: list[str], known: list[str]) -> None:
    for name in names:
        if name not in known:
            what = "a measure or a numeric factor" if isinstance(entry, Formula) else "a measure"
            raise InputError(f"“{entry.name}” needs “{name}”, which is not {what}. {nearest(name, known)}")


def _durations(data: Experiment, entry: Duration) -> dict[str, Series]:
    if data.log is None:
        raise InputError(
            f"“{entry.name}” needs an event log. Load a table with a row for each event, and give its "
            "columns the roles entity, event and time."
        )
    for event in (entry.start, entry.end):
        if event not in data.events:
            raise InputError(f"There is no event “{event}”. {nearest(event, data.events)}")
    if entry.start == entry.end:
        raise InputError(f"“{entry.name}” starts and ends with “{entry.start}”. Choose two different events.")
    made = durations(data.log, entry)
    if clashes := made.keys() & {*data.series, *data.measures}:
        raise InputError(f"{quoted(clashes)} is already in the data. Give the new measure another name.")
    if all(np.isnan(trace.values).all() for trace in made[entry.name].traces.values()):
        raise InputError(
            f"Nobody reaches “{entry.end}” after “{entry.start}”. Choose the events in the order in "
            "which they happen."
        )
    return made


def _check_measure(data: Experiment, measure: Measure) -> None:
    require_choice("The operator", measure.operator, get_args(Operator))
    columns = {measure.source, *measure.minus}
    if unknown := sorted(columns - {*data.series, *data.results}):
        raise InputError(
            f"“{measure.name}” needs “{unknown[0]}”, which is not a column of the data. "
            f"{nearest(unknown[0], [*data.series, *data.results])}"
        )
    if not (columns <= data.series.keys() or columns <= data.results.keys()):
        raise InputError(
            f"“{measure.name}” needs {quoted(sorted(columns))}, all of them within-run series or all of them "
            "per-run results. Choose columns that are in the data."
        )
    if measure.source in data.results and (measure.operator != "mean" or measure.where or measure.during):
        part = "group or period" if measure.operator == "mean" else measure.operator
        raise InputError(f"“{measure.source}” has one value a run, so it has no {part} within one.")
    if measure.operator == "quantile" and not 0 <= measure.level <= 1:
        raise InputError(f"The quantile is {measure.level}. Give a fraction from 0 to 1, such as 0.9.")
    if measure.state is not None:
        series = data.series.get(measure.source)
        require_choice("The state", measure.state, series.states if series else ())
    period = measure.during
    if period is not None and not (len(period) == 2 and math.isfinite(sum(period)) and period[0] < period[1]):
        raise InputError(f"The period is {period}. Give a start and a later end, such as (60, 120).")
    for column, wanted in measure.where.items():
        _check_group(data, measure.source, column, wanted)


def _check_group(data: Experiment, source: str, column: str, wanted: str | float) -> None:
    groups = data.series[source].groups
    groups = groups if column in groups else groups_of(data, source)
    if column not in groups:
        raise InputError(f"The records of “{source}” have no group “{column}”. {nearest(column, groups)}")
    if not any(same_label(value, wanted) for value in groups[column]):
        raise InputError(f"No record has “{wanted}” as its “{column}”. {nearest(wanted, groups[column])}")
