"""How many runs a mean or a difference needs."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..messages import InputError
from ..stats import planning
from ..stats.inputs import Floats, alpha_of, padded
from ..stats.intervals import Interval, Summary, mean_interval, summarise
from ..stats.planning import PrecisionCurve, RunsNeeded, precision_curve, replications_needed
from ..stats.quantiles_of_t import t_upper_many
from ..stats.ranges import Means
from ..stats.skew import guarded, lean_for, skews
from ..stats.two_sample import compare, matched_pairs
from ..stats.two_stage import whole_runs
from ..study.study import Study
from ..study.views import TypedView
from .estimate import run_values, summaries
from .focus import offered, pair_of, pair_samples, unmatched_in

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
    needed: np.ndarray  # as the switch for skew has it: one of the next two
    guarded: np.ndarray
    exact: np.ndarray
    conservative: np.ndarray
    row: int  # the most demanding for the chosen measure
    without_target: int
    charted: str
    growth: Growth


def _skews(values: Floats) -> Floats:
    """The mean of each row's two sides, with what rare runs add at the usual level."""
    own, found = Means(values), np.array(skews(values))
    if own.has_rare_runs and not own.binary:
        t, varying = t_upper_many(0.025, own.runs - 1.0), own.errors > 0
        arms = own.arms(0.025, np.zeros(found.shape)) / np.where(varying, own.errors, np.inf)
        found = np.maximum(found, lean_for(t, arms) * np.sqrt(own.runs))
    return np.asarray(found.mean(axis=0))


def _rows(study: Study, measure: str) -> list[tuple[str, str, float, float, int, float, bool]]:
    known, values = summaries(study, measure), run_values(study, measure)
    matrix = padded([values[name] for name in known]) if known else np.zeros((1, 2))
    both_signs = (np.nanmin(matrix, axis=1) < 0) & (np.nanmax(matrix, axis=1) > 0)
    return [
        (measure, name, x.mean, x.sd, x.n, skew, planning.near_zero(x, both_signs=both))
        for (name, x), skew, both in zip(
            known.items(), _skews(matrix) if known else [], both_signs, strict=False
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
        raise InputError(planning.near_zero_note(f"The mean of {study.label()}"))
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
    skewed = planning.guarded_runs(spreads[kept], runs[kept], targets[kept], tail, skew[kept])
    skewed, guard = np.minimum(skewed, 1e15).astype(np.int64), study.settings.skew_guard
    needed, leans = (skewed, skew / np.sqrt(runs)) if guard else (exact, 0)
    half_widths = guarded(t_upper_many(tail, runs - 1.0), leans) * spreads / np.sqrt(runs)
    order = np.lexsort((-needed, needed == runs[kept]))
    rows = kept[order]
    row = int(np.equal(measures[rows], study.measure).argmax())
    charted = offered(list(summaries(study)), view.scenario, scenarios[rows[row]])
    curve = precision_curve(run_values(study)[charted], confidence=study.confidence, skew_guard=guard)
    return RunCounts(
        measures=measures[rows],
        scenarios=scenarios[rows],
        runs=runs[rows],
        means=means[rows],
        half_widths=half_widths[rows],
        targets=targets[rows],
        needed=needed[order],
        guarded=skewed[order],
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
    textbook: RunsNeeded
    guarded: int
    needed: int  # as the switch for skew has it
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
        raise InputError(planning.near_zero_note("The baseline's mean"))
    guard, growth = study.settings.skew_guard, None
    gap = _gap(summarise(a), summarise(b))
    if study.paired:
        differences = np.subtract(*matched_pairs(a, b)[:2])
        curve = precision_curve(differences, confidence=study.confidence, skew_guard=guard)
        gap, growth = summarise(differences), Growth(curve, target, relative=False)
    textbook = replications_needed(gap, half_width=target, confidence=study.confidence)
    guarded_gap = partial(compare, a, b, method="paired" if study.paired else "welch", skew_guard=True)
    leans = study.data.remember(("leans", study.measure, study.paired, *pair_of(study)), guarded_gap).leans
    sd, runs, width, skew = np.array([[gap.sd], [gap.n], [target], [np.mean(leans) * math.sqrt(gap.n)]])
    skewed = whole_runs(planning.guarded_runs(sd, runs, width, alpha_of(study.confidence) / 2, skew)[0])
    notes = unmatched_in(study) if study.paired else ()
    return DifferenceCount(
        pair_of(study), textbook, skewed, skewed if guard else textbook.exact, growth, notes
    )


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
