"""The analyst's changes to the data: warm-up, derived measures, and which runs count under which names."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, get_args

from ..messages import InputError, quoted, require_choice
from ..stats.traces import Kind, Operator
from .experiment import Experiment, Label, Measure, Run


@dataclass(frozen=True, kw_only=True)
class Shaping:
    """Scenarios are named here as the files name them."""

    warm_up: float = 0
    margin: float = 0.3
    horizon: float | None = None
    kinds: Mapping[str, Kind] = field(default_factory=dict)
    derived: tuple[Measure, ...] = ()
    names: Mapping[str, str] = field(default_factory=dict)
    order: tuple[str, ...] = ()
    hidden: tuple[str, ...] = ()
    excluded: tuple[tuple[str, Label], ...] = ()

    def ordered(self, experiment: Experiment) -> list[str]:
        known = [name for name in self.order if name in experiment.replications]
        return list(dict.fromkeys([*known, *experiment.scenarios]))


def shape(experiment: Experiment, **changes: Any) -> Experiment:
    """The experiment with a warm-up removed, measures added, or scenarios and runs chosen: see `Shaping`."""
    return shaped(experiment, Shaping(**changes))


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
    return replace(
        experiment,
        runs=tuple(renamed.values()),
        results={name: values[rows] for name, values in experiment.results.items()},
        series={
            name: replace(
                series,
                kind=shaping.kinds.get(name, series.kind),
                traces={renamed[run]: trace for run, trace in series.traces.items() if run in renamed},
            )
            for name, series in experiment.series.items()
        },
        factors={shaping.names.get(name, name): x for name, x in experiment.factors.items() if name in place},
        derived=experiment.derived + shaping.derived,
        cut=_cut(experiment, shaping),
        horizon=shaping.horizon,
    )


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


def _check(experiment: Experiment, shaping: Shaping) -> None:
    if not all(math.isfinite(x) and x >= 0 for x in (shaping.warm_up, shaping.margin, shaping.horizon or 0)):
        raise InputError("The warm-up, its margin and the horizon must be zero or positive numbers.")
    for name, kind in shaping.kinds.items():
        if name not in experiment.series:
            raise InputError(
                f"There is no within-run series “{name}”. Choose from {quoted(experiment.series) or 'none'}."
            )
        require_choice("The kind of a series", kind, get_args(Kind))
    names = Counter(shaping.names.get(name, name) for name in experiment.scenarios)
    if clashes := [name for name, uses in names.items() if uses > 1 or not name.strip()]:
        raise InputError(f"Each scenario needs a name of its own, which {quoted(clashes)} is not.")
    taken = set(experiment.measures)
    for measure in shaping.derived:
        if measure.name in taken or not measure.name.strip():
            raise InputError(
                f"“{measure.name}” is empty or already a measure. Give the new one another name."
            )
        taken.add(measure.name)
        _check_measure(experiment, measure)


def _check_measure(experiment: Experiment, measure: Measure) -> None:
    require_choice("The operator", measure.operator, get_args(Operator))
    columns = {measure.source, *measure.minus}
    if not (columns <= experiment.series.keys() or columns <= experiment.results.keys()):
        raise InputError(
            f"“{measure.name}” needs {quoted(sorted(columns))}, all of them within-run series or all of them "
            "per-run results. Choose columns that are in the data."
        )
    if measure.source in experiment.results and measure.operator != "mean":
        raise InputError(
            f"“{measure.source}” has one value a run, so it has no {measure.operator} within one."
        )
    if measure.operator == "quantile" and not 0 <= measure.level <= 1:
        raise InputError(f"The quantile is {measure.level}. Give a fraction from 0 to 1, such as 0.9.")
    if measure.state is not None:
        series = experiment.series.get(measure.source)
        require_choice("The state", measure.state, series.states if series else ())
