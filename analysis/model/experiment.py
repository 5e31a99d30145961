"""The one data model: runs of scenarios, with per-run results and within-run series."""

import math
from collections import Counter, OrderedDict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields
from functools import cached_property
from threading import Lock
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from ..messages import InputError, Question, count, listing, nearest, quoted
from ..stats.copies import Copies
from ..stats.display import Display, Displayable, number
from ..stats.inputs import Floats
from ..stats.outliers import far_run
from ..stats.ratios import Pool, pool_of, ratio_values
from ..stats.rounding import difference
from ..stats.traces import Stretch, gained, reduce, stretch
from .copies import are_harmful, copies_by_scenario, copies_warning
from .definitions import Derived, Duration, Formula, Measure, Percentile, Ratio
from .failures import Failure, failure_note
from .formulas import evaluate, names_in
from .named import Named
from .running_totals import Running, running_as
from .series import Label, Run, Series, records_of

T = TypeVar("T")
REMEMBERED_RESULTS = 256
CHECKED_MEASURES = 40
_DISPLAYED_MEASURES = 6
KINDS = {
    "state": "states, averaged over time",
    "observations": "observations, averaged plainly",
    "total": "running totals, whose last value counts",
}


@dataclass(frozen=True, eq=False, repr=False)
class Experiment(Displayable):
    """Immutable, so whatever is worked out from it can be remembered on it and never goes stale.

    Pickles give the fields by position, so a new one goes last and has a default.
    """

    runs: tuple[Run, ...]
    results: Mapping[str, Floats] = field(default_factory=dict)  # in step with `runs`; NaN is missing
    series: Mapping[str, Series] = field(default_factory=dict)
    factors: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # by scenario, then factor
    units: Mapping[str, str] = field(default_factory=dict)
    time_label: str = "time"
    remarks: tuple[str, ...] = ()  # what was assumed or left out in reading
    warnings: tuple[str, ...] = ()  # what may make the results wrong
    faults: tuple[str, ...] = ()  # those of the warnings that rule out a recommendation
    derived: tuple[Derived, ...] = ()
    cut: float | None = None
    horizon: float | None = None
    questions: tuple[Question, ...] = ()  # on how the data was read, the weightiest first
    stated_warm_up: float | None = None  # by the files, though their records include it
    run_length: str = ""  # the result that says when each run stopped
    antithetic: Mapping[Run, int] = field(default_factory=dict)  # the pair that each such run is half of
    seed: int | None = None  # from which `replicate` drew those of the runs
    failures: tuple[Failure, ...] = ()  # runs that `replicate` tried, and which are not in `runs`
    unfinished: Mapping[str, int] = field(default_factory=dict)  # by scenario: asked for, but not in `runs`
    rounds: Mapping[Run, int] = field(default_factory=dict)  # of the runs that came after the first round
    _remembered: OrderedDict[Hashable, Any] = field(default_factory=OrderedDict, init=False, repr=False)
    _lock: Lock = field(default_factory=Lock, init=False, repr=False)

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        """For pickle, which could not take the lock and has no need of what is remembered."""
        return Experiment, tuple(getattr(self, x.name) for x in fields(self) if x.init)

    def _display(self) -> Display:
        measures = self.measures[:_DISPLAYED_MEASURES]

        def rows() -> Iterator[list[object]]:
            samples = [self.samples(measure) for measure in measures]
            for name, own in self.rows_of.items():
                yield [name, len(own), *(number(x[name].mean()) if name in x else "–" for x in samples)]

        failed = f"; {len(self.failures):,} failed" if self.failures else ""
        title = f"{self.size} of {quoted(self.measures)}{failed}" if self.runs else "no runs"
        notes = [*self.failure_notes, *(x.assumption for x in self.questions), *self.warnings]
        return Display(
            title, ["scenario", "runs", *(f"mean {x}" for x in measures)], rows(), len(self.rows_of), notes
        )

    def to_frame(self) -> pd.DataFrame:
        """A row for each run: its scenario, its replication and every measure."""
        labels = pd.DataFrame(self.runs, columns=["scenario", "replication"])
        return pd.concat([labels, pd.DataFrame({x: self.per_run(x) for x in self.measures})], axis=1)

    @property
    def notes(self) -> list[str]:
        return [*self.cautions, *self.remarks, *self.kind_notes]

    @property
    def cautions(self) -> list[str]:
        """Those of the notes that may change an answer."""
        far = [note for measure in self.measures[:CHECKED_MEASURES] for note in self.far_runs(measure)]
        return [*self.failure_notes, *self.warnings, *self.copied_runs, *far, *self.pair_notes]

    @property
    def failure_notes(self) -> list[str]:
        return [failure_note(self.failures)] if self.failures else []

    @property
    def pair_notes(self) -> list[str]:
        pairs = Counter((run.scenario, pair) for run, pair in self.antithetic.items())
        alone = sum(halves < 2 for halves in pairs.values())
        note = "The runs are antithetic pairs. Each pair's mean counts as one run, in run counts too."
        return (
            [note + (f" Left out: {count(alone, 'run')} without a partner." if alone else "")]
            if pairs
            else []
        )

    def questions_on(self, measure: str) -> list[Question]:
        """The open questions on which this measure depends."""
        if not self.questions:
            return []
        parts = [self.definitions.get(name) for name in self.parts_of(measure)]
        columns = [name for x in parts if isinstance(x, Measure) for name in (x.source, *x.minus)]
        sources = {*self.parts_of(measure), *columns}
        return [asked for asked in self.questions if not asked.measures or sources & set(asked.measures)]

    def parts_of(self, measure: str) -> list[str]:
        """The measure, and all that it is worked out from."""
        found = [measure]
        for name in found:
            match self.definitions.get(name):
                case Ratio(numerator=top, denominator=bottom):
                    inputs = [top, bottom]
                case Percentile(of=source):
                    inputs = [source]
                case Formula(expression=text):
                    inputs = names_in(text)
                case _:
                    inputs = []
            found += [x for x in dict.fromkeys(inputs) if x not in found]
        return found

    @property
    def kind_notes(self) -> list[str]:
        read_as = [(x, [n for n, s in self.series.items() if s.kind == x and s.is_measure]) for x in KINDS]
        return [f"Read as {KINDS[kind]}: {quoted(names, most=8)}." for kind, names in read_as if names]

    @cached_property
    def _copies(self) -> dict[str, Copies]:
        # A formula of small counts would pass for a finely measured result.
        recorded = [*self.results, *(name for name, x in self.definitions.items() if isinstance(x, Measure))]
        return copies_by_scenario([self.per_run(x) for x in recorded[:CHECKED_MEASURES]], self.rows_of)

    @property
    def has_copies(self) -> bool:
        """Whether so many runs are copies of others that no answer can rest on them."""
        return are_harmful(self._copies)

    @cached_property
    def copied_runs(self) -> list[str]:
        """A warning if replications are identical, as they are under a fixed seed."""
        return [copies_warning(self._copies, self.rows_of)] if self._copies else []

    def far_runs(self, measure: str) -> list[str]:
        """A warning if a run lies far from all others of its scenario."""

        def look() -> list[str]:
            values, found = self.per_run(measure), []
            for name, rows in self.rows_of.items():
                if (place := far_run(values[rows], len(self.rows_of))) is not None:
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
        runs = (f"{fewest:,} to " if fewest < most else "") + count(most, "run")
        return f"{count(len(self.rows_of), 'scenario')} × {runs}"

    @property
    def measures(self) -> list[str]:
        return [*self.results, *self.definitions]

    @cached_property
    def replications(self) -> dict[str, list[Label]]:
        return {name: [self.runs[row].replication for row in rows] for name, rows in self.rows_of.items()}

    @cached_property
    def labels_match(self) -> bool:
        """Whether runs are paired by default: all scenarios have mostly the same labels.

        Some may since have had more runs, or lost a few.
        """
        labels = [set(own) for own in self.replications.values()]
        common = len(set.intersection(*labels)) if labels[1:] else 0
        return common > 1 and (self.seed is not None or 2 * common > min(map(len, labels)))

    @cached_property
    def last_round(self) -> int:
        return max(self.rounds.values(), default=1)

    @cached_property
    def definitions(self) -> dict[str, Derived]:
        """The measures that are worked out: each series' own, then those that were defined."""
        made: list[Derived] = []
        for entry in self.derived:
            names = (entry.name, entry.share_name) if isinstance(entry, Duration) else ()
            made += [self._usual(name)[0] for name in names] or [entry]
        later = {entry.name for entry in made}
        usual = [
            x for name, own in self.series.items() if own.is_measure or own.states for x in self._usual(name)
        ]
        return {entry.name: entry for entry in (*(x for x in usual if x.name not in later), *made)}

    def _usual(self, name: str) -> list[Derived]:
        series = self.series[name]
        shares: list[Derived] = [Measure(f"{name}: share of time {x}", name, state=x) for x in series.states]
        return shares or [Measure(name, name, "last" if series.kind == "total" else "mean")]

    @property
    def amounts(self) -> list[str]:
        """The series that are no measures, such as a capacity, but whose means a formula may use."""
        return [name for name, x in self.series.items() if not (x.is_measure or x.states or x.event_tag)]

    @cached_property
    def numeric_factors(self) -> dict[str, dict[str, float]]:
        """By factor, then scenario."""
        found: dict[str, dict[str, float]] = {}
        for factor in dict.fromkeys(name for own in self.factors.values() for name in own):
            with suppress(ValueError, KeyError):
                numbers = {name: float(self.factors[name][factor].replace(",", ".")) for name in self.rows_of}
                found |= {factor: numbers} if all(map(math.isfinite, numbers.values())) else {}
        return found

    @property
    def clock_unit(self) -> str:
        return self.time_label.rpartition("(")[2].removesuffix(")") if self.time_label.endswith(")") else ""

    @property
    def log(self) -> Series | None:
        return next((series for series in self.series.values() if series.event_tag), None)

    @property
    def events(self) -> list[str]:
        """Those of an event log, in order of first appearance."""
        return self.log.groups[self.log.event_tag] if self.log else []

    def end_of(self, run: Run) -> float | None:
        """Where its span ends, if its records have times."""
        traces = [series.traces.get(run) for series in self.series.values()]
        ends = [x.end for x in traces if x and x.times is not None and (len(x.times) or x.until is not None)]
        return max(ends, default=None) if self.horizon is None or not ends else self.horizon

    def samples(self, measure: str) -> dict[str, pd.Series]:
        """Each scenario's per-run values, indexed by replication label. Runs without a value are absent."""
        return self.by_scenario(self.per_run(measure), measure)

    def by_scenario(self, values: Floats, name: str = "") -> dict[str, pd.Series]:
        samples = Named[str, pd.Series]()
        for scenario, rows in self.rows_of.items():
            own, labels = values[rows], pd.Index(self.replications[scenario], name="replication")
            if self.runs[rows[0]] in self.antithetic:
                pairs = (
                    pd.Series(own).groupby([self.antithetic[self.runs[row]] for row in rows]).sum(min_count=2)
                )
                own, labels = pairs.to_numpy() / 2, pairs.index.rename("replication")
            if (known := ~np.isnan(own)).any():
                samples[scenario] = pd.Series(own[known], index=labels[known], name=name)
        return samples

    def per_run(self, measure: str) -> Floats:
        """The measure's value in each of `runs`."""
        if not isinstance(measure, str):
            raise InputError(f"Name one measure. {nearest(measure, self.measures)}")
        if measure in self.results:
            return self.results[measure]
        return self.remember(("per run", measure), lambda: self.values_of(self._entry(measure)))

    def _entry(self, measure: str) -> Derived:
        if measure not in self.definitions:
            raise InputError(f"There is no measure “{measure}”. {nearest(measure, self.measures)}")
        return self.definitions[measure]

    def has_series(self, measure: str) -> bool:
        entry = self.definitions.get(measure)
        return isinstance(entry, Measure) and entry.source in self.series

    def definition(self, measure: str) -> Measure:
        """Of a measure that is made from one series or result."""
        entry = Measure(measure, measure) if measure in self.results else self._entry(measure)
        if not isinstance(entry, Measure):
            raise InputError(
                f"This needs the values recorded within each run, and “{measure}” is worked out from whole "
                f"runs. Choose one of the measures behind it: {quoted(self.parts_of(measure)[1:])}."
            )
        return entry

    def series_of(self, measure: str) -> Series:
        """The within-run series behind a measure, before its operator is applied."""
        if self.definition(measure).source not in self.series:
            raise InputError(
                f"This needs the values recorded within each run, and “{measure}” has only one value a run. "
                "Load a file with one row for each observation or change of state, and its time."
            )
        return records_of(self.definition(measure), self.series)

    def pools(self, measure: str, quantile: float) -> dict[str, tuple[list[Run], Pool]]:
        """Each scenario's runs that recorded the series, and all their records together."""

        def pooled() -> dict[str, tuple[list[Run], Pool]]:
            parts, found = self.stretches(measure), {}
            for name, rows in self.rows_of.items():
                runs = [self.runs[row] for row in rows if self.runs[row] in parts]
                if pool := pool_of([parts[run] for run in runs], quantile):
                    found[name] = runs, pool
            return found

        return self.remember(("pools", measure, quantile), pooled)

    def stretches(self, measure: str, *, whole: bool = False) -> dict[Run, Stretch]:
        """Each run's records after the warm-up or, with `whole`, from its start."""
        return self.stretches_between(measure, None if whole else self.cut, self.horizon, self.runs)

    def stretches_between(
        self, measure: str, cut: float | None, end: float | None, runs: Iterable[Run]
    ) -> dict[Run, Stretch]:
        """The records of these runs that this cut and horizon would leave."""
        return self._stretches(self.series_of(measure), self.definition(measure), cut, end, runs)

    def _stretches(
        self, series: Series, entry: Measure, cut: float | None, end: float | None, runs: Iterable[Run]
    ) -> dict[Run, Stretch]:
        traces = {run: series.traces[run] for run in runs if run in series.traces}
        if self._running(entry) == "count":
            return {run: gained(x, cut, end, entry.during) for run, x in traces.items()}
        return {run: stretch(x, series.kind, cut, end, entry.during) for run, x in traces.items()}

    def running(self, measure: str) -> Running | None:
        """What the running total behind a measure is, if it is made from one."""
        return self._running(self.definition(measure)) if self.has_series(measure) else None

    def _running(self, entry: Measure) -> Running | None:
        if self.series[entry.source].kind != "total":
            return None
        unit, key = self.units.get(entry.source, ""), (entry.source, *entry.minus, *entry.where.items())
        return self.remember(
            ("running", key), lambda: running_as(entry.source, unit, records_of(entry, self.series))
        )

    def keeps_warm_up(self, measure: str) -> bool:
        """Whether it rests on a running share or mean, whose last value covers the whole run."""
        return any(self.running(name) == "statistic" for name in self.parts_of(measure))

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
    def rows_of(self) -> dict[str, list[int]]:
        """Each scenario's places in `runs`."""
        rows: dict[str, list[int]] = {}
        for row, run in enumerate(self.runs):
            rows.setdefault(run.scenario, []).append(row)
        return rows

    def values_of(self, entry: Derived) -> Floats:
        """The value in each of `runs`, whether or not the entry is one of the measures."""
        by_run: dict[Run, float] = {}
        match entry:
            case Measure() if entry.source in self.results:
                return difference(self.results[entry.source], *(self.results[name] for name in entry.minus))
            case Measure():
                parts = self._stretches(
                    records_of(entry, self.series), entry, self.cut, self.horizon, self.runs
                )
                by_run = {run: reduce(part, entry.operator, entry.level) for run, part in parts.items()}
            case Formula():
                return evaluate(entry.expression, self._input, len(self.runs))
            case Ratio():
                tops, bottoms = self._input(entry.numerator), self._input(entry.denominator)
                for rows in self.rows_of.values():
                    own = ratio_values(tops[rows], bottoms[rows])
                    by_run |= {self.runs[row]: value for row, value in zip(rows, own, strict=True)}
            case Percentile():
                for runs, pool in self.pools(entry.of, entry.quantile).values():
                    by_run |= dict(zip(runs, pool.run_values(), strict=True))
        return np.array([by_run.get(run, np.nan) for run in self.runs])

    def _input(self, name: str) -> Floats:
        if name in self.results or name in self.definitions:
            return self.per_run(name)
        if name in self.series:
            return self.values_of(Measure(name, name))
        return np.array([self.numeric_factors[name][run.scenario] for run in self.runs])
