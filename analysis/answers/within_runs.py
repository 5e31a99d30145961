"""What happened within runs: traces, histograms of their values, and the interval from one long run."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..messages import InputError
from ..model.long_runs import long_run, steady_state_of
from ..model.series import Run
from ..stats.batches import BatchInterval, autocorrelations, batch_means_interval
from ..stats.distribution import Histogram, shared_histograms
from ..stats.inputs import Floats
from ..stats.steady_state import SteadyStateInterval
from ..stats.traces import Stretch, reduce, thinned
from ..study.study import Study
from .estimate import Estimate, interval_of
from .focus import drawn, same_run_of_each, scenario_of

_MOST_POINTS = 2000


def _parts(study: Study, runs: Iterable[Run], *, whole: bool = False) -> dict[Run, Stretch]:
    every = study.data.stretches(study.measure, whole=whole)
    parts = {run: every[run] for run in runs if run in every and len(every[run].values)}
    if not parts:
        raise InputError("That run has no records after the warm-up. Choose another, or shorten the warm-up.")
    return parts


@dataclass(frozen=True)
class Traces:
    lines: dict[Run, tuple[Floats, Floats]]  # times and values, thinned for drawing
    each_run: dict[Run, tuple[int, float, float, float]]  # records, mean, minimum and maximum


def traces_of(study: Study) -> Traces:
    data, runs = study.data, same_run_of_each(study, drawn(study, study.data.scenarios))

    def lines() -> dict[Run, tuple[Floats, Floats]]:
        most, parts = _MOST_POINTS // len(runs), _parts(study, runs, whole=True).items()
        return {run: thinned(np.r_[x.times, x.end], np.r_[x.values, x.values[-1]], most) for run, x in parts}

    def each_run() -> dict[Run, tuple[int, float, float, float]]:
        parts = data.stretches(study.measure).items()
        return {
            run: (len(x.values), reduce(x), reduce(x, "minimum"), reduce(x, "maximum")) for run, x in parts
        }

    key = study.measure
    return Traces(data.remember(("trace", key, *runs), lines), data.remember(("extremes", key), each_run))


def threshold_of(study: Study) -> float:
    def usual() -> float:
        first = next(iter(_parts(study, study.data.runs).values()))
        return float(f"{reduce(first, 'quantile', 0.8):.2g}")

    default = study.data.remember(("threshold", study.measure), usual)
    return study.views.histogram.thresholds.get(study.measure, default)


def within_bins(study: Study) -> int:
    return min(max(study.views.histogram.bins_within, 2), 100)


@dataclass(frozen=True)
class Exceedance:
    one_run: bool
    threshold: float
    histogram: Histogram
    shares: dict[str, Estimate]  # of each run that lies above the threshold


def exceedance_of(study: Study) -> Exceedance:
    data = study.data
    names = drawn(study, study.data.scenarios)
    one_run = study.views.histogram.of == "one run"
    runs = same_run_of_each(study, names) if one_run else [run for run in data.runs if run.scenario in names]
    threshold, bins = threshold_of(study), within_bins(study)
    groups: dict[str, list[Stretch]] = {}
    for run, part in _parts(study, runs).items():
        groups.setdefault(run.scenario, []).append(part)

    def tally() -> Histogram:
        values = {name: np.concatenate([x.values for x in parts]) for name, parts in groups.items()}
        held = {name: [x.durations for x in own if x.durations is not None] for name, own in groups.items()}
        weights = {name: np.concatenate(x) for name, x in held.items() if x}
        return shared_histograms(values, bins, weights)

    def above() -> dict[str, list[float]]:
        return {name: [reduce(x, "share above", threshold) for x in parts] for name, parts in groups.items()}

    shares = {
        name: Estimate(np.array(x), None, interval_of(study, np.array(x), 1) if len(set(x)) > 1 else None)
        for name, x in data.remember(("shares", study.measure, threshold, *runs), above).items()
    }
    histogram = data.remember(("histogram", study.measure, bins, *runs), tally)
    return Exceedance(one_run, threshold, histogram, shares)


@dataclass(frozen=True)
class LongRun:
    run: Run
    recommended: SteadyStateInterval
    classical: BatchInterval
    correlations: Floats  # from a lag of zero


def batches_of(study: Study) -> int:
    return min(max(study.views.long_run.batches, 5), 100)


def long_run_of(study: Study) -> LongRun:
    (run,), batches = same_run_of_each(study, [scenario_of(study)]), batches_of(study)
    data, key, values = study.data, (study.measure, run), partial(long_run, study.data, study.measure, run)
    recommended = steady_state_of(data, *key).interval(study.confidence)
    classical = data.remember(
        ("batches", batches, *key), lambda: batch_means_interval(values(), batches=batches)
    )
    lagged = data.remember(("lags", *key), lambda: autocorrelations(x := values(), min(len(x) // 8, 2000)))
    return LongRun(run, recommended, classical.at(study.confidence), lagged)
