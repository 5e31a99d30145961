"""How many runs are needed."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..figures.base import NEUTRAL, Figure, rule, stacked
from ..figures.curves import Curve, curve_plot
from ..phrases import count
from ..stats.inputs import Floats, alpha_of
from ..stats.intervals import Summary, summarise
from ..stats.pairwise import t_upper_many
from ..stats.planning import (
    LOOK_AHEAD,
    SEQUENTIAL_START,
    SEQUENTIAL_STEP,
    PrecisionCurve,
    conservative_runs,
    exact_runs,
    precision_curve,
    replications_needed,
)
from ..stats.two_sample import matched_pairs
from ..study import Study
from . import digits, wording
from .cautions import data_cautions
from .estimate import run_values, summaries
from .section import Section, Table, table_of_rows
from .two_scenarios import pair_of, pair_samples

RELATIVE, ABSOLUTE = "Percent of the mean", "In its own units"
MOST_MEASURES = 200
_METHOD = (
    "Exact is the smallest count whose t interval meets the target, if the runs go on varying as they "
    "have; conservative keeps today's t value. Both are forecasts: check again when the runs are in. The "
    f"sequential rule looks after {SEQUENTIAL_START} runs and then every {SEQUENTIAL_STEP}. The look-ahead "
    f"rule also wants the target to hold for the next {LOOK_AHEAD} runs."
)


def is_relative(study: Study) -> bool:
    return study.control("target kind", "") != ABSOLUTE


def percent_target(study: Study) -> float:
    return float(study.control("percent target", 5.0))


def absolute_target(study: Study, measure: str) -> float:
    """Zero for another measure that has neither a target nor an indifference zone."""
    usual = study.choices.indifference.get(measure) or (
        study.natural_step() if measure == study.measure else 0
    )
    return float(study.control(f"target of {measure}", float(usual)))


@dataclass(frozen=True)
class _Samples:
    measures: np.ndarray
    scenarios: np.ndarray
    means: Floats
    spreads: Floats
    runs: np.ndarray


def _every_sample(study: Study) -> _Samples:
    measures = tuple(dict.fromkeys([*study.data.measures[:MOST_MEASURES], study.measure]))

    def gather() -> _Samples:
        rows = [
            (measure, name, x.mean, x.sd, x.n)
            for measure in measures
            for name, x in summaries(study, measure).items()
        ]
        measure, name, *numbers = zip(*rows, strict=True)
        return _Samples(
            np.array(measure, dtype=object), np.array(name, dtype=object), *map(np.array, numbers)
        )

    if not summaries(study):
        raise InputError(
            "A run count needs at least two runs with a value, to see how they vary. Make ten to start "
            "with or, for one long run, see “One long run” on the Estimate page."
        )
    return study.data.remember(("every sample", measures), gather)


def counts_table(study: Study) -> Table:
    """Every scenario and measure that has a target, the most demanding first."""
    every, tail = _every_sample(study), alpha_of(study.confidence) / 2
    if is_relative(study):
        targets = percent_target(study) / 100 * np.abs(every.means)
    else:
        by_measure = {measure: absolute_target(study, measure) for measure in dict.fromkeys(every.measures)}
        targets = np.array([by_measure[measure] for measure in every.measures])
    kept = np.flatnonzero(targets > 0)
    if study.measure not in every.measures[kept]:
        raise InputError(
            "The target comes to zero, as a percentage of a zero mean does. Give one above zero, in the "
            "measure's own units."
        )
    totals = [
        np.minimum(rule(every.spreads[kept], every.runs[kept], targets[kept], tail), 1e15).astype(np.int64)
        for rule in (exact_runs, conservative_runs)
    ]
    order = np.lexsort((-totals[0], totals[0] == every.runs[kept]))
    rows, (exact, conservative) = kept[order], (total[order] for total in totals)
    widths = t_upper_many(tail, every.runs[rows] - 1.0) * every.spreads[rows] / np.sqrt(every.runs[rows])
    columns = {
        "Measure": every.measures[rows],
        "Scenario": every.scenarios[rows],
        "Runs": every.runs[rows],
        "Mean": every.means[rows],
        "Half-width": widths,
        "Target": targets[rows],
        "Needed, exact": exact,
        "Conservative": conservative,
        "More to run": exact - every.runs[rows],
    }
    return Table("Runs needed", columns, widths, ("Mean", "Half-width"))


def charted_scenario(study: Study, table: Table) -> str:
    """The most demanding one, unless the analyst has picked another."""
    slowest = table.columns["Scenario"][int(np.equal(table.columns["Measure"], study.measure).argmax())]
    return wording.chosen(study, "scenario planned", list(summaries(study)), slowest)


def run_count_section(study: Study, table: Table | None = None) -> Section:
    table = table or counts_table(study)
    columns, name, relative = table.columns, charted_scenario(study, table), is_relative(study)
    row = int(np.equal(columns["Measure"], study.measure).argmax())
    total, more, slowest = (columns[column][row] for column in ("Needed, exact", "More to run", "Scenario"))
    target = percent_target(study) / 100 if relative else absolute_target(study, study.measure)
    goal = (
        f"± {digits.number(100 * target)}%" if relative else f"± {wording.gap(study, digits.number(target))}"
    )
    of = f" of {slowest}" if len(study.data.scenarios) > 1 else ""
    finding = f"To know {study.label()} to within {goal}, make {count(total, 'run')}{of}: {more:,} more."
    first = {column: values[0] for column, values in columns.items()}
    governs = (
        f"Over all measures, {study.label(first['Measure'])} in {first['Scenario']} governs, with "
        f"{count(first['Needed, exact'], 'run')} (conservatively {first['Conservative']:,})."
    )
    curve = precision_curve(run_values(study)[name], confidence=study.confidence)
    skipped = len(_every_sample(study).runs) - len(table)
    return Section(
        title="Runs needed",
        finding=finding
        if more
        else f"There are enough runs: {study.label()} is known to within {goal} in every scenario.",
        tone="open" if more else "clear",
        detail=governs
        if first["More to run"] and len(study.data.measures) > 1
        else f"Conservatively, {columns['Conservative'][row]:,}." * bool(more),
        basis=wording.basis(study, "each interval on its own"),
        figures=_curve_plots(study, name, curve, target, relative),
        caption=f"{name}, as the runs came in. {_rules(curve, target, relative)}"
        + f" The table leaves out {skipped:,} cases that have no target, or a mean of zero." * bool(skipped),
        tables=(table,),
        cautions=data_cautions(study),
        method=_METHOD,
    )


def _rules(curve: PrecisionCurve, target: float, relative: bool) -> str:
    sequential, ahead = (
        rule(target, relative=relative) for rule in (curve.sequential_stop, curve.look_ahead_stop)
    )
    runs = int(curve.runs[-1])
    todo = max(SEQUENTIAL_START - runs, SEQUENTIAL_STEP)
    first = (
        f"met at {sequential} runs"
        if sequential
        else f"add at least {todo} runs, or lengthen steady-state runs by half"
    )
    return (
        f"Sequential rule: {first}. Look-ahead rule: {f'met from run {ahead}' if ahead else 'not met yet'}."
    )


def _curve_plots(
    study: Study, name: str, curve: PrecisionCurve, target: float, relative: bool
) -> tuple[Figure, ...]:
    colour = wording.colours(study).get(name, NEUTRAL)
    # The interval from two runs is so wide that it would flatten the rest.
    part = slice(min(2, max(len(curve.runs) - 3, 0)), None)
    runs, means, arms = curve.runs[part], curve.means[part], curve.half_widths[part]
    widths, goal, title = (
        (100 * curve.relative[part], 100 * target, "half-width, %")
        if relative
        else (arms, target, "half-width")
    )
    plot = stacked(
        curve_plot(
            [Curve(name, runs, means, colour, limits=(means - arms, means + arms))],
            "runs",
            wording.axis_title(study),
            height=230,
        ),
        curve_plot(
            [Curve(name, runs, widths, colour)],
            "runs",
            title,
            height=190,
            shapes=[rule(goal, "target", across=True)],
            yaxis={"rangemode": "tozero"},
        ),
    )
    return (plot,)


def difference_count_section(study: Study) -> Section:
    (name, base), (a, b) = pair_of(study), pair_samples(study)
    if study.batched():
        raise InputError(
            "A run count needs at least two runs of each scenario, to see how they vary. Make ten to start "
            "with."
        )
    label, caption = f"{name} − {base}", ""
    notes: tuple[str, ...] = ()
    figures: tuple[Figure, ...] = ()
    target = (
        percent_target(study) / 100 * abs(b.mean())
        if is_relative(study)
        else absolute_target(study, study.measure)
    )
    if study.paired:
        x, y, notes = matched_pairs(a, b)
        summary, curve = summarise(x - y), precision_curve(x - y, confidence=study.confidence)
        figures, caption = (
            _curve_plots(study, label, curve, target, False),
            f"{label}, as the runs came in. {_rules(curve, target, False)}",
        )
    else:
        summary = Summary(
            mean=a.mean() - b.mean(), sd=float(np.hypot(a.std(), b.std())), n=min(len(a), len(b))
        )
    needed = replications_needed(summary, half_width=target, confidence=study.confidence)
    goal, more = "± " + wording.gap(study, digits.number(target)), needed.exact - needed.runs
    row = {
        "Difference": label,
        "Runs": needed.runs,
        "Target": target,
        "Needed, exact": needed.exact,
        "Conservative": needed.conservative,
        "More to run": more,
    }
    return Section(
        title="Runs needed for a difference",
        finding=f"To know {label} to within {goal}, make {count(needed.exact, 'run')} of each: {more:,} more."
        if more
        else f"There are enough runs: {label} is known to within {goal}.",
        tone="open" if more else "clear",
        detail=f"The target is {digits.number(percent_target(study))}% of the baseline's mean."
        if is_relative(study)
        else "",
        basis=wording.basis(study, wording.pairing(study)),
        figures=figures,
        caption=caption,
        tables=(table_of_rows("Runs needed for a difference", [row]),),
        cautions=(*data_cautions(study), *notes),
        method="On the paired differences or, for independent runs, on the sum of the two variances. "
        f"{_METHOD}",
    )
