"""Each scenario's average, and the spread and shape of its runs."""

import math
from dataclasses import dataclass, replace
from functools import partial

from ..messages import InputError
from ..model.ceilings import ceiling_of
from ..model.definitions import Percentile
from ..stats.assumptions import normal_scores
from ..stats.distribution import Histogram, shared_histograms, skewness
from ..stats.inputs import Floats
from ..stats.intervals import Interval, Summary, exactly, mean_interval, summarise
from ..stats.proportions import proportion_interval
from ..stats.quantiles import quantile_interval, runs_for_quantile
from ..study.study import Study
from .focus import drawn, scenario_of


@dataclass(frozen=True)
class Estimate:
    values: Floats
    summary: Summary | None  # None for a single run
    interval: Interval | None

    @property
    def mean(self) -> float:
        return self.bounds.estimate

    @property
    def bounds(self) -> Interval:
        """The interval or, for drawing a single run, a point."""
        return self.interval or exactly(float(self.values[0]))


def run_values(study: Study, measure: str | None = None) -> dict[str, Floats]:
    key, samples = ("values", measure or study.measure), study.samples(measure)
    return study.data.remember(key, lambda: {name: x.to_numpy() for name, x in samples.items()})


def summaries(study: Study, measure: str | None = None) -> dict[str, Summary]:
    key, values = ("summaries", measure or study.measure), run_values(study, measure)
    return study.data.remember(key, lambda: {name: summarise(x) for name, x in values.items() if len(x) > 1})


def interval_of(study: Study, values: Floats, top: float | None, summary: Summary | None = None) -> Interval:
    """For a mean, as the switch for skew has it. `top` is the most that the measure can be."""
    if not study.settings.skew_guard:
        return mean_interval(summary or values, confidence=study.confidence)
    interval = mean_interval(values, confidence=study.confidence, skew_guard=True)
    low = max(interval.low, 0) if values.min() >= 0 else interval.low
    return replace(interval, low=low, high=min(interval.high, top or math.inf))


def estimates(study: Study, measure: str | None = None) -> dict[str, Estimate]:
    measure = measure or study.measure
    known, found, binary = summaries(study, measure), {}, study.is_binary(measure)
    entry, top = study.data.definitions.get(measure), ceiling_of(study.data, measure)
    pools = study.data.pools(entry.of, entry.quantile) if isinstance(entry, Percentile) else {}
    for name, values in run_values(study, measure).items():
        interval = None
        if name in known and name in pools:
            interval = pools[name][1].interval(study.confidence)
        elif name in known and binary:
            interval = proportion_interval(values, confidence=study.confidence)
        elif name in known:
            interval = interval_of(study, values, top, known[name])
        found[name] = Estimate(values, known.get(name), interval)
    return found


def require_values(study: Study) -> None:
    if not study.samples():
        raise InputError(
            f"No run has a value for “{study.measure}” between the warm-up and the horizon. Shorten the "
            "warm-up, or choose another measure."
        )


@dataclass(frozen=True)
class Averages:
    estimates: dict[str, Estimate]


def averages_of(study: Study) -> Averages:
    require_values(study)
    return Averages(estimates(study))


def bins_of(study: Study) -> int:
    usual = max(8, round(2.5 * math.sqrt(max(map(len, run_values(study).values()), default=1))))
    return min(max(study.views.histogram.bins or usual, 2), 100)


@dataclass(frozen=True)
class Spread:
    histogram: Histogram
    low: float
    high: float


def spread_of(study: Study) -> Spread:
    require_values(study)
    every = run_values(study)
    histogram = shared_histograms({name: every[name] for name in drawn(study, every)}, bins_of(study))
    return Spread(histogram, min(x.min() for x in every.values()), max(x.max() for x in every.values()))


@dataclass(frozen=True)
class Risk:
    scenario: str
    tail: int
    low: Interval
    mean: Interval
    high: Interval
    runs: int
    runs_needed: int  # for the percentiles to have intervals
    histogram: Histogram


def tail_of(study: Study) -> int:
    return min(max(study.views.risk.tail, 1), 25)


def risk_of(study: Study) -> Risk:
    name, tail, confidence = scenario_of(study), tail_of(study), study.confidence
    values, mean = run_values(study)[name], estimates(study)[name].interval
    if mean is None:
        raise InputError(f"{name} has one run, which shows nothing of how runs vary. Make more replications.")
    percentile = partial(quantile_interval, values, confidence=confidence)
    limits = percentile(quantile=tail / 100), mean, percentile(quantile=(100 - tail) / 100)
    histogram = shared_histograms({name: values}, bins_of(study))
    return Risk(name, tail, *limits, len(values), runs_for_quantile(tail / 100, confidence), histogram)


@dataclass(frozen=True)
class Normality:
    values: dict[str, Floats]
    skewness: dict[str, float]
    scores: dict[str, tuple[Floats, Floats]]  # expected of normal runs, and found; of those drawn


def normality_of(study: Study) -> Normality:
    values = {name: x for name, x in run_values(study).items() if len(x) > 2}
    if not values:
        raise InputError(
            "Checking the shape of the runs needs at least three of them. Make more replications."
        )
    scores = {name: normal_scores(values[name]) for name in drawn(study, values)}
    return Normality(values, {name: skewness(x) for name, x in values.items()}, scores)
