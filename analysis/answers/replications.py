"""How many runs a mean or a difference needs."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..messages import InputError
from ..stats import planning
from ..stats.inputs import Floats, alpha_of, padded
from ..stats.intervals import Interval, Summary, mean_interval, summarise
from ..stats.pairwise import t_upper_many
from ..stats.planning import PrecisionCurve, RunsNeeded, precision_curve, replications_needed
from ..stats.skew import skews
from ..stats.two_sample import compare, matched_pairs
from ..study.study import Study
from ..study.views import TypedView
from .estimate import run_values, summaries
from .focus import offered, pair_of, pair_samples

MOST_MEASURES = 200


def absolute_target(study: Study, measure: str) -> float:
    """Zero for another measure that has neither a target nor an indifference zone."""
    step = study.natural_step() if measure == study.measure else 0
    usual = study.settings.indifference.get(measure) or step
    return float(study.views.precision.half_widths.get(measure, usual))


@dataclass(frozen=True)
class Growth:
    """How the precision grew as the runs came in."""

    curve: PrecisionCurve
    target: float
    relative: bool


@dataclass(frozen=True)
class RunCounts:
    """The arrays are in step: every scenario and measure that has a target, the most demanding first."""

    measures: np.ndarray
    scenarios: np.ndarray
    runs: np.ndarray
    means: Floats
    half_widths: Floats
    targets: Floats
    recommended: np.ndarray  # for the guarded interval
    exact: np.ndarray
    conservative: np.ndarray
    row: int  # the most demanding for the chosen measure
    without_target: int
    charted: str
    growth: Growth


def _rows(study: Study, measure: str) -> list[tuple[str, str, float, float, int, float, bool]]:
    known, values = summaries(study, measure), run_values(study, measure)
    matrix = padded([values[name] for name in known]) if known else np.zeros((1, 2))
    both_signs = (np.nanmin(matrix, axis=1) < 0) & (np.nanmax(matrix, axis=1) > 0)
    return [
        (measure, name, x.mean, x.sd, x.n, skew, planning.near_zero(x, both_signs=both))
        for (name, x), skew, both in zip(
            known.items(), np.mean(skews(matrix), axis=0), both_signs, strict=False
        )
    ]


def _every_summary(study: Study) -> list[np.ndarray]:
    measures = tuple(dict.fromkeys([*study.data.measures[:MOST_MEASURES], study.measure]))

    def gather() -> list[np.ndarray]:
        rows = [row for measure in measures for row in _rows(study, measure)]
        measure, name, *numbers = zip(*rows, strict=True)
        return [np.array(measure, dtype=object), np.array(name, dtype=object), *map(np.array, numbers)]

    if not summaries(study):
        raise InputError(
            "A run count needs at least two runs with a value, to see how they vary. Make ten to start "
            "with or, for one long run, see “One long run” on the Estimate page."
        )
    return study.data.remember(("every summary", measures), gather)


def run_counts_of(study: Study) -> RunCounts:
    view, tail = study.views.precision, alpha_of(study.confidence) / 2
    measures, scenarios, means, spreads, runs, skew, near_zero = _every_summary(study)
    absolute = {measure: absolute_target(study, measure) for measure in set(measures)}
    targets = (
        view.percent / 100 * np.abs(means) if view.relative else np.array([absolute[x] for x in measures])
    )
    if view.relative and near_zero[measures == study.measure].any():
        raise InputError(planning.NEAR_ZERO.replace("The mean", f"The mean of {study.label()}"))
    kept = np.flatnonzero((targets > 0) & ~(near_zero & view.relative))
    if study.measure not in measures[kept]:
        raise InputError(
            "The target comes to zero, as a percentage of a zero mean does. Give one above zero, in the "
            "measure's own units."
        )
    exact, conservative = (
        np.minimum(rule(spreads[kept], runs[kept], targets[kept], tail), 1e15).astype(np.int64)
        for rule in (planning.exact_runs, planning.conservative_runs)
    )
    guarded = planning.guarded_runs(spreads[kept], runs[kept], targets[kept], tail, skew[kept])
    recommended = np.minimum(guarded, 1e15).astype(np.int64)
    order = np.lexsort((-recommended, recommended == runs[kept]))
    rows = kept[order]
    row = int(np.equal(measures[rows], study.measure).argmax())
    charted = offered(list(summaries(study)), view.scenario, scenarios[rows[row]])
    curve = precision_curve(run_values(study)[charted], confidence=study.confidence)
    return RunCounts(
        measures=measures[rows],
        scenarios=scenarios[rows],
        runs=runs[rows],
        means=means[rows],
        half_widths=t_upper_many(tail, runs[rows] - 1.0) * spreads[rows] / np.sqrt(runs[rows]),
        targets=targets[rows],
        recommended=recommended[order],
        exact=exact[order],
        conservative=conservative[order],
        row=row,
        without_target=len(runs) - len(rows),
        charted=charted,
        growth=Growth(curve, view.percent / 100 if view.relative else absolute[study.measure], view.relative),
    )


@dataclass(frozen=True)
class DifferenceCount:
    pair: tuple[str, str]
    needed: RunsNeeded
    growth: Growth | None  # of paired differences
    notes: tuple[str, ...] = ()


def difference_count_of(study: Study) -> DifferenceCount:
    (a, b), view = pair_samples(study), study.views.precision
    if study.batched():
        raise InputError(
            "A run count needs at least two runs of each scenario, to see how they vary. Make ten to start "
            "with."
        )
    target = view.percent / 100 * abs(b.mean()) if view.relative else absolute_target(study, study.measure)
    if view.relative and planning.near_zero(summarise(b), both_signs=b.min() < 0 < b.max()):
        raise InputError(planning.NEAR_ZERO.replace("The mean", "The baseline's mean"))
    needed = partial(replications_needed, half_width=target, confidence=study.confidence)
    if not study.paired:
        return DifferenceCount(pair_of(study), needed(_gap(summarise(a), summarise(b))), None)
    x, y, notes = matched_pairs(a, b)
    growth = Growth(precision_curve(x - y, confidence=study.confidence), target, relative=False)
    return DifferenceCount(pair_of(study), needed(x - y), growth, notes)


def _gap(a: Summary, b: Summary) -> Summary:
    """The difference of independent runs, as if it were one sample."""
    return Summary(mean=a.mean - b.mean, sd=math.hypot(a.sd, b.sd), n=min(a.n, b.n))


@dataclass(frozen=True)
class FromSummaries:
    """By name: A and, if they are compared, B and A − B."""

    intervals: dict[str, Interval]
    needed: dict[str, RunsNeeded]


def from_summaries(view: TypedView, confidence: float) -> FromSummaries:
    given = {"A": Summary(mean=view.mean_a, sd=view.sd_a, n=view.runs_a)}
    given |= {"B": Summary(mean=view.mean_b, sd=view.sd_b, n=view.runs_b)} if view.compared else {}
    intervals = {name: mean_interval(x, confidence=confidence) for name, x in given.items()}
    if view.compared:
        intervals["A − B"] = compare(*given.values(), method="welch", confidence=confidence)
        given["A − B"] = _gap(*given.values())
    needed = partial(replications_needed, half_width=view.half_width, confidence=confidence)
    return FromSummaries(intervals, {name: needed(x) for name, x in given.items()})
