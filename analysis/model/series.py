"""What was recorded within runs, and the records of it that a measure takes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..messages import InputError
from ..stats.rounding import difference
from ..stats.traces import Kind, Trace, evenly_spaced
from .definitions import Measure, Where

Label = int | str


class Run(NamedTuple):
    scenario: str
    replication: Label


def in_pairs(runs: Iterable[Run]) -> dict[Run, int]:
    """Each scenario's first two runs are pair 1, and so on. Numbers that count up show a missing run."""
    scenarios: dict[str, list[Run]] = {}
    for run in runs:
        scenarios.setdefault(run.scenario, []).append(run)
    pairs: dict[Run, int] = {}
    for own in scenarios.values():
        numbers = [run.replication for run in own if isinstance(run.replication, int)]
        counted = len(numbers) == len(own) and max(numbers) <= 2 * len(own)
        places = [x - min(*numbers, 1) for x in numbers] if counted else range(len(own))
        pairs |= {run: place // 2 + 1 for run, place in zip(own, places, strict=True)}
    return pairs


@dataclass(frozen=True, eq=False)
class Series:
    """One quantity recorded within runs."""

    kind: Kind
    traces: Mapping[Run, Trace]
    states: tuple[str, ...] = ()  # when the values stand for names, such as idle and busy
    is_measure: bool = True  # clock readings are kept only to be subtracted
    unserved: str = ""  # the series that is 1 for each entity that this one lacks, and 0 for the others
    event_tag: str = ""  # in an event log, whose values are the entities' numbers

    @property
    def timed(self) -> bool:
        return all(trace.times is not None for trace in self.traces.values())

    @property
    def stepwise(self) -> bool:
        """Whether it is recorded at even steps of time, so that its last record is where the run stopped."""
        times = [x.times for x in self.traces.values() if x.times is not None and len(x.times) > 2]
        return bool(times) and all(evenly_spaced(x[:1000]) for x in times[:50])

    @property
    def groups(self) -> dict[str, list[str]]:
        """The columns by which its records can be picked, each with its values."""
        found: dict[str, dict[str, None]] = {}
        tags = {(name, tag.names): None for trace in self.traces.values() for name, tag in trace.tags.items()}
        for name, values in tags:
            found.setdefault(name, {}).update(dict.fromkeys(filter(None, values)))
        return {name: list(values) for name, values in found.items()}


def records_of(measure: Measure, every: Mapping[str, Series]) -> Series:
    """The series behind a measure, before its operator is applied."""
    series = every[measure.source]
    if series.event_tag:
        series = _with_values(series, {run: np.ones(len(x.values)) for run, x in series.traces.items()})
    if others := [every[name] for name in measure.minus]:
        for other in others:
            _require_in_step(series, other, f"“{measure.name}” subtracts series")
        less = {
            run: difference(trace.values, *(x.traces[run].values for x in others))
            for run, trace in series.traces.items()
            if all(run in x.traces for x in others)
        }
        series = _with_values(series, less)
    if measure.state is not None:
        code = series.states.index(measure.state)
        flags = {
            run: np.where(np.isnan(x.values), np.nan, x.values == code) for run, x in series.traces.items()
        }
        series = replace(_with_values(series, flags), states=())
    return _picked(series, measure.where, every) if measure.where else series


def same_label(written: str, wanted: str | float) -> bool:
    """1, 1.0 and “1” are one group."""
    try:
        return written == str(wanted) or float(written) == float(wanted)
    except ValueError:
        return False


def _picked(series: Series, where: Where, every: Mapping[str, Series]) -> Series:
    kept = {run: trace.values for run, trace in series.traces.items()}
    groups = series.groups
    for column, wanted in where.items():
        if column not in groups:
            _require_in_step(series, every[column], f"Picking by “{column}” needs series")
        for run, trace in series.traces.items():
            matches: np.ndarray | bool = False
            if tag := trace.tags.get(column):
                matches = np.array([same_label(name, wanted) for name in tag.names], bool)[tag.codes]
            elif column not in groups and (other := every[column].traces.get(run)):
                states = every[column].states
                matches = other.values == (states.index(str(wanted)) if states else float(wanted))
            kept[run] = np.where(matches, kept[run], np.nan)
    return _with_values(series, kept)


def _with_values(series: Series, values: Mapping[Run, np.ndarray]) -> Series:
    return replace(series, traces={run: replace(series.traces[run], values=x) for run, x in values.items()})


def _require_in_step(first: Series, second: Series, what: str) -> None:
    for run, trace in first.traces.items():
        other = second.traces.get(run, trace)
        same_times = trace.times is other.times or np.array_equal(trace.times, other.times)  # type: ignore[arg-type]
        if len(trace.values) != len(other.values) or not same_times:
            raise InputError(
                f"{what} that were recorded at different times, so their records do not line up. Choose "
                "columns of the same table."
            )
