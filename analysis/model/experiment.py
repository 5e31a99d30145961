"""The one data model: runs of scenarios, with per-run results and within-run series."""

from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from threading import Lock
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from ..messages import InputError, Question, count, listing, quoted
from ..stats.inputs import Floats
from ..stats.oddities import far_run, identical_runs
from ..stats.traces import Kind, Operator, Stretch, Trace, reduce, stretch

Label = int | str
T = TypeVar("T")
REMEMBERED_RESULTS = 256
CHECKED_MEASURES = 40


class Run(NamedTuple):
    scenario: str
    replication: Label


@dataclass(frozen=True, eq=False)
class Series:
    """One quantity recorded within runs."""

    kind: Kind
    traces: Mapping[Run, Trace]
    states: tuple[str, ...] = ()  # when the values stand for names, such as idle and busy
    is_measure: bool = True  # clock readings are kept only to be subtracted

    @property
    def timed(self) -> bool:
        return all(trace.times is not None for trace in self.traces.values())


@dataclass(frozen=True)
class Measure:
    """How a series becomes one number a run: `operator` applied to `source` less the series in `minus`."""

    name: str
    source: str
    operator: Operator = "mean"
    level: float = 0  # the quantile or the threshold
    minus: tuple[str, ...] = ()
    state: str | None = None  # count 1 while the source is in this named state, else 0


@dataclass(frozen=True, eq=False)
class Experiment:
    """Immutable, so whatever is worked out from it can be remembered on it and never goes stale."""

    runs: tuple[Run, ...]
    results: Mapping[str, Floats] = field(default_factory=dict)  # in step with `runs`; NaN is missing
    series: Mapping[str, Series] = field(default_factory=dict)
    factors: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # by scenario, then factor
    units: Mapping[str, str] = field(default_factory=dict)
    time_label: str = "time"
    remarks: tuple[str, ...] = ()  # what was assumed or left out in reading
    warnings: tuple[str, ...] = ()  # what may make the results wrong
    faults: tuple[str, ...] = ()  # those of the warnings that rule out a recommendation
    derived: tuple[Measure, ...] = ()
    cut: float | None = None
    horizon: float | None = None
    questions: tuple[Question, ...] = ()  # on how the data was read, the weightiest first
    _remembered: OrderedDict[Hashable, Any] = field(default_factory=OrderedDict, init=False, repr=False)
    _lock: Lock = field(default_factory=Lock, init=False, repr=False)

    def __repr__(self) -> str:
        return f"<Experiment: {len(self.scenarios)} scenarios, {len(self.runs)} runs, {self.measures}>"

    @property
    def notes(self) -> list[str]:
        far = [note for measure in self.measures[:CHECKED_MEASURES] for note in self.far_runs(measure)]
        return [*self.warnings, *self.copied_runs, *far, *self.remarks, *self.kind_notes]

    def questions_on(self, measure: str) -> list[Question]:
        """The open questions on which this measure depends."""
        made = self.definitions.get(measure)
        sources = (None, measure, *((made.source, *made.minus) if made else ()))
        return [question for question in self.questions if question.measure in sources]

    @property
    def kind_notes(self) -> list[str]:
        meanings = {"state": "states, averaged over time", "observations": "observations, averaged plainly"}
        read_as = [(x, [n for n, s in self.series.items() if s.kind == x and s.is_measure]) for x in meanings]
        return [f"Read as {meanings[kind]}: {quoted(names, most=8)}." for kind, names in read_as if names]

    @property
    def problems(self) -> list[str]:
        """What makes every interval untrustworthy."""
        widespread = any(copies >= len(self._rows[name]) / 3 for name, copies in self._copies.items())
        return [*(self.copied_runs if widespread else ()), *self.faults]

    @cached_property
    def _copies(self) -> dict[str, int]:
        values = np.column_stack([self.per_run(measure) for measure in self.measures[:CHECKED_MEASURES]])
        groups = {name: np.nan_to_num(values[rows]) for name, rows in self._rows.items() if len(rows) > 1}
        none_vary = not any(np.ptp(group, axis=0).any() for group in groups.values())
        return {
            name: copies
            for name, group in groups.items()
            if (copies := identical_runs(group, none_vary=none_vary))
        }

    @cached_property
    def copied_runs(self) -> list[str]:
        """A warning if replications are identical, as they are under a fixed seed."""
        found = [
            f"{'all runs' if copies == len(self._rows[name]) - 1 else count(copies, 'repeated run')} of "
            f"“{name}”"
            for name, copies in self._copies.items()
        ]
        warning = (
            f"Some replications are identical ({listing(found, most=4)}). If the seed was fixed, they are "
            "copies of one run and every interval is too narrow: run again with a different seed for each."
        )
        return [warning] if found else []

    def far_runs(self, measure: str) -> list[str]:
        """A warning if a run lies far from all others of its scenario."""

        def look() -> list[str]:
            values, found = self.per_run(measure), []
            for name, rows in self._rows.items():
                if (place := far_run(values[rows], len(self._rows))) is not None:
                    found.append(
                        f"run {self.replications[name][place]} of “{name}” ({values[rows[place]]:.4g})"
                    )
            warning = (
                f"Far from all other runs in “{measure}”: {listing(found, most=4)}. It still counts. "
                "Check it, and exclude it on the Data page only if it is a fault."
            )
            return [warning] if found else []

        return self.remember(("far runs", measure), look)

    @property
    def scenarios(self) -> list[str]:
        return list(self.replications)

    @property
    def size(self) -> str:
        """Such as “3 scenarios × 10 runs”."""
        fewest, most = (pick(map(len, self.replications.values())) for pick in (min, max))
        runs = f"{fewest:,} to " * (fewest < most) + count(most, "run")
        return f"{count(len(self._rows), 'scenario')} × {runs}"

    @property
    def measures(self) -> list[str]:
        return [*self.results, *self.definitions]

    @cached_property
    def replications(self) -> dict[str, list[Label]]:
        return {name: [self.runs[row].replication for row in rows] for name, rows in self._rows.items()}

    @cached_property
    def labels_match(self) -> bool:
        """Whether every scenario has the same replication labels, so that runs can be paired."""
        label_sets = {frozenset(labels) for labels in self.replications.values()}
        return len(self.replications) > 1 and len(label_sets) == 1 and len(self.runs) > len(self.replications)

    @cached_property
    def definitions(self) -> dict[str, Measure]:
        """The measures that are worked out: a series gives its mean, or its share of time in each state."""
        standard: list[Measure] = []
        for name, series in self.series.items():
            if series.states:
                standard += [Measure(f"{name}: share of time {x}", name, state=x) for x in series.states]
            elif series.is_measure:
                standard.append(Measure(name, name))
        return {measure.name: measure for measure in (*standard, *self.derived)}

    def samples(self, measure: str) -> dict[str, pd.Series]:
        """Each scenario's per-run values, indexed by replication label. Runs without a value are absent."""
        values = self.per_run(measure)
        samples = {}
        for scenario, rows in self._rows.items():
            known = ~np.isnan(values[rows])
            if known.any():
                labels = pd.Index(self.replications[scenario], name="replication")
                samples[scenario] = pd.Series(values[rows][known], index=labels[known], name=measure)
        return samples

    def per_run(self, measure: str) -> Floats:
        """The measure's value in each of `runs`."""
        if measure in self.results:
            return self.results[measure]
        return self.remember(("per run", measure), lambda: self._reduced(self.definition(measure)))

    def definition(self, measure: str) -> Measure:
        if measure not in self.definitions:
            raise InputError(
                f"There is no measure “{measure}”. Choose from {quoted(self.measures, most=12)}."
            )
        return self.definitions[measure]

    def has_series(self, measure: str) -> bool:
        return measure in self.definitions and self.definitions[measure].source in self.series

    def series_of(self, measure: str) -> Series:
        """The within-run series behind a measure, before its operator is applied."""
        if not self.has_series(measure):
            raise InputError(
                f"This needs the values recorded within each run, and “{measure}” has only one value a run. "
                "Load a file with one row for each observation or change of state, and its time."
            )
        definition = self.definitions[measure]
        series = self.series[definition.source]
        for name in definition.minus:
            series = _difference(series, self.series[name], definition)
        if definition.state is not None:
            code = series.states.index(definition.state)
            traces = {
                run: Trace(np.where(np.isnan(trace.values), np.nan, trace.values == code), trace.times)
                for run, trace in series.traces.items()
            }
            series = Series(series.kind, traces)
        return series

    def stretches(self, measure: str, *, whole: bool = False) -> dict[Run, Stretch]:
        """Each run's records after the warm-up or, with `whole`, from its start."""
        series, cut = self.series_of(measure), None if whole else self.cut
        return {
            run: stretch(series.traces[run], series.kind, cut, self.horizon)
            for run in self.runs
            if run in series.traces
        }

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Keep the most recently used results of this experiment, and free them with it."""
        with self._lock:
            if key in self._remembered:
                self._remembered.move_to_end(key)
                return self._remembered[key]
        value = compute()
        with self._lock:
            self._remembered[key] = value
            if len(self._remembered) > REMEMBERED_RESULTS:
                self._remembered.popitem(last=False)
        return value

    @cached_property
    def _rows(self) -> dict[str, list[int]]:
        rows: dict[str, list[int]] = {}
        for row, run in enumerate(self.runs):
            rows.setdefault(run.scenario, []).append(row)
        return rows

    def _reduced(self, measure: Measure) -> Floats:
        if measure.source in self.results:
            return self.results[measure.source] - sum(self.results[name] for name in measure.minus)
        parts = self.stretches(measure.name)
        values = {run: reduce(part, measure.operator, measure.level) for run, part in parts.items()}
        return np.array([values.get(run, np.nan) for run in self.runs])


def _difference(first: Series, second: Series, measure: Measure) -> Series:
    traces = {}
    for run, trace in first.traces.items():
        other = second.traces.get(run)
        if other is None:
            continue
        same_times = trace.times is other.times or np.array_equal(trace.times, other.times)  # type: ignore[arg-type]
        if len(trace.values) != len(other.values) or not same_times:
            raise InputError(
                f"“{measure.name}” subtracts series that were recorded at different times, so their records "
                "do not line up. Choose columns of the same table."
            )
        traces[run] = Trace(trace.values - other.values, trace.times)
    return replace(first, traces=traces)
