"""How many runs are needed."""

from dataclasses import dataclass

import numpy as np

from ...messages import InputError, count
from ...stats.inputs import Floats, alpha_of
from ...stats.pairwise import t_upper_many
from ...stats.planning import (
    LOOK_AHEAD,
    SEQUENTIAL_START,
    SEQUENTIAL_STEP,
    conservative_runs,
    exact_runs,
    precision_curve,
)
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..estimate.averages import run_values, summaries
from ..section import Section, Table
from .precision import precision_plots, stopping_rules

RELATIVE, ABSOLUTE = "Percent of the mean", "In its own units"
MOST_MEASURES = 200
_BINARY = "Each run gave 0 or 1, so these counts are rough, and too low until both have come up a few times."
METHOD = (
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
    goal = f"±{digits.number(100 * target)}%" if relative else f"±{wording.gap(study, digits.number(target))}"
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
        figures=precision_plots(study, name, curve, target, relative),
        caption=f"{name}, as the runs came in. {stopping_rules(curve, target, relative)}"
        + f" The table leaves out {skipped:,} cases that have no target, or a mean of zero." * bool(skipped),
        tables=(table,),
        cautions=(*data_cautions(study), *([_BINARY] if study.is_binary() else [])),
        method=METHOD,
    )
