"""The analyst's changes to the data: warm-up, derived measures, and which runs count under which names."""

import math
import warnings
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, get_args

import numpy as np

from ..messages import InputError, listing, nearest, quoted, require_choice
from ..stats.traces import Kind, Tag, Trace
from .definitions import Derived, Formula
from .deriving import with_derived
from .experiment import Experiment
from .factors import Factors, shared_settings
from .series import Label, Run, Series, in_pairs


@dataclass(frozen=True, kw_only=True)
class Shaping:
    """Scenarios are named here as the files name them."""

    warm_up: float = 0
    margin: float = 0.3
    horizon: float | None = None
    kinds: Mapping[str, Kind] = field(default_factory=dict)
    start: float | None = None
    starts_empty: bool = False  # a level is zero until its first record
    antithetic: bool | None = None  # None is as the files say
    derived: tuple[Derived, ...] = ()
    names: Mapping[str, str] = field(default_factory=dict)
    order: tuple[str, ...] = ()
    hidden: tuple[str, ...] = ()
    excluded: tuple[tuple[str, Label], ...] = ()

    def ordered(self, experiment: Experiment) -> list[str]:
        known = [name for name in self.order if name in experiment.replications]
        return list(dict.fromkeys([*known, *experiment.scenarios]))

    def without_unknown_names(self, experiment: Experiment) -> "Shaping":
        """With no mention of scenarios and runs that the experiment lacks."""
        known, runs = experiment.replications, set(experiment.runs)
        return replace(
            self,
            names={name: new for name, new in self.names.items() if name in known},
            order=tuple(name for name in self.order if name in known),
            hidden=tuple(name for name in self.hidden if name in known),
            excluded=tuple(run for run in self.excluded if run in runs),
        )


def shape(experiment: Experiment, **changes: Any) -> Experiment:
    """The experiment with a warm-up removed, measures added, or scenarios and runs chosen: see `Shaping`."""
    shaping = Shaping(**changes)
    _check_names(experiment, shaping)
    return shaped(experiment, shaping)


def _check_names(experiment: Experiment, shaping: Shaping) -> None:
    """Only a warning, since saved scripts name scenarios of an earlier reading, and must keep working."""
    runs = {*experiment.runs, *(x.run for x in experiment.failures)}
    known = dict.fromkeys([*experiment.scenarios, *(x.scenario for x in experiment.failures)])
    for name in (*shaping.names, *shaping.order, *shaping.hidden, *(run[0] for run in shaping.excluded)):
        if name not in known:
            warnings.warn(f"There is no scenario “{name}”. {nearest(name, known)}", stacklevel=4)
    for name, label in shaping.excluded:
        if name in known and (name, label) not in runs:
            labels = listing(map(repr, experiment.replications.get(name, ())), most=12)
            warnings.warn(
                f"“{name}” has no run {label!r} to exclude. It has {labels or 'none'}.", stacklevel=4
            )


def shaped(experiment: Experiment, shaping: Shaping) -> Experiment:
    """The experiment as the analyst wants it analysed."""
    _check(experiment, shaping)
    place = {name: i for i, name in enumerate(shaping.ordered(experiment)) if name not in shaping.hidden}
    excluded = set(shaping.excluded)
    rows = [row for row, run in enumerate(experiment.runs) if run.scenario in place and run not in excluded]
    if not rows:
        raise InputError("That would leave no runs. Keep at least one scenario and one of its runs.")
    rows.sort(key=lambda row: place[experiment.runs[row].scenario])
    renamed = {
        run: Run(shaping.names.get(run.scenario, run.scenario), run.replication)
        for run in (experiment.runs[row] for row in rows)
    }
    origin = clock_origin(experiment) if shaping.starts_empty else None
    pairs = {None: experiment.antithetic, False: {}}.get(shaping.antithetic)
    pairs = in_pairs(experiment.runs) if pairs is None else pairs
    unfinished = Counter({name: x for name, x in experiment.unfinished.items() if name not in shaping.hidden})
    unfinished -= Counter(x.scenario for x in experiment.failures if x.run in excluded)
    data = replace(
        experiment,
        runs=tuple(renamed.values()),
        results={name: values[rows] for name, values in experiment.results.items()},
        series={
            name: _shaped_series(replace(series, kind=shaping.kinds.get(name, series.kind)), renamed, origin)
            for name, series in experiment.series.items()
        },
        factors=Factors(
            {shaping.names.get(name, name): x for name, x in experiment.factors.items() if name in place},
            shared_settings(experiment.factors),
        ),
        cut=max((x for x in (_cut(experiment, shaping), shaping.start) if x), default=None),
        horizon=shaping.horizon,
        antithetic={renamed[run]: pair for run, pair in pairs.items() if run in renamed},
        rounds={
            Run(shaping.names.get(run.scenario, run.scenario), run.replication): number
            for run, number in experiment.rounds.items()  # also of runs that `replicate` still owes
            if run.scenario not in shaping.hidden and run not in excluded
        },
        failures=tuple(
            replace(x, scenario=shaping.names.get(x.scenario, x.scenario))
            for x in experiment.failures
            if x.scenario not in shaping.hidden and x.run not in excluded
        ),
        unfinished={shaping.names.get(name, name): x for name, x in unfinished.items()},
        questions=tuple(
            x for x in experiment.questions if not (x.of_kinds and shaping.kinds.keys() >= set(x.measures))
        ),
    )
    data = with_derived(data, shaping.derived)
    for entry in shaping.derived:
        if isinstance(entry, Formula):
            data.per_run(entry.name)  # refuses a result that is too large
    return data


def _shaped_series(series: Series, renamed: Mapping[Run, Run], origin: float | None) -> Series:
    traces = {renamed[run]: trace for run, trace in series.traces.items() if run in renamed}
    if origin is not None and series.kind == "state" and not series.states:
        traces = {run: from_zero(trace, origin) for run, trace in traces.items()}
    return replace(series, traces=traces)


def from_zero(trace: Trace, origin: float = 0, level: float = 0) -> Trace:
    """A state that is at `level` from the start of the run until its first record."""
    if trace.times is None:
        return trace
    tags = {
        name: Tag(np.append(x.codes[:1], x.codes), x.names) for name, x in trace.tags.items() if len(x.codes)
    }
    times = np.append(min([origin, *trace.times[:1]]), trace.times)
    return replace(trace, values=np.append(level, trace.values), times=times, tags=tags)


def clock_origin(experiment: Experiment) -> float:
    """Where runs begin: zero, unless the clock plainly starts elsewhere, as with calendar years."""
    spans = [
        (trace.times[0], trace.times[-1])
        for series in experiment.series.values()
        for trace in series.traces.values()
        if trace.times is not None and len(trace.times)
    ]
    first, last = min((a for a, _ in spans), default=0), max((b for _, b in spans), default=0)
    return float(first) if first < 0 or first > last - first else 0.0


def _cut(experiment: Experiment, shaping: Shaping) -> float | None:
    if not shaping.warm_up or not experiment.series:
        return None
    cut = shaping.warm_up + shaping.margin * max(shaping.warm_up - clock_origin(experiment), 0)
    # 100 with 10% is 110, and must not drop a record at 110 for a rounding error.
    return float(f"{cut:.14g}")


def check_kinds(kinds: Mapping[str, Kind], series: Collection[str]) -> None:
    for name, kind in kinds.items():
        if name not in series:
            raise InputError(f"There is no within-run series “{name}”. {nearest(name, series)}")
        require_choice("The kind of a series", kind, get_args(Kind))


def _check(experiment: Experiment, shaping: Shaping) -> None:
    if not all(math.isfinite(x) and x >= 0 for x in (shaping.warm_up, shaping.margin, shaping.horizon or 0)):
        raise InputError("The warm-up, its margin and the horizon must be zero or positive numbers.")
    end = math.inf if shaping.horizon is None else shaping.horizon
    if shaping.start is not None and not -math.inf < shaping.start < end:
        raise InputError(f"The start is {shaping.start}. Give a time before the horizon.")
    check_kinds(shaping.kinds, experiment.series)
    names = Counter(shaping.names.get(name, name) for name in experiment.scenarios)
    if clashes := [name for name, uses in names.items() if uses > 1 or not name.strip()]:
        raise InputError(f"Each scenario needs a name of its own, which {quoted(clashes)} is not.")
