"""One family of intervals across several measures."""

from ...figures.intervals import MOST_ROWS
from ...messages import InputError, count, level
from ...stats.families import compare_many, joint_level
from ...stats.inputs import alpha_of
from ...study.study import Study
from .. import wording
from ..cautions import data_cautions
from ..section import Section, Table
from .families import family_rows, family_table
from .two_scenarios import difference_plot, pair_of

MOST_MEASURES = 6


def measures_compared(study: Study) -> list[str]:
    measures = study.data.measures
    picked = [name for name in study.control("measures compared", []) if name in measures]
    return picked[:MOST_MEASURES] or list(dict.fromkeys([study.measure, *measures]))[:2]


def weight_of(study: Study, measure: str) -> float:
    return max(float(study.control(f"share of error for {measure}", 1.0)), 0.01)


def measures_section(study: Study) -> Section:
    measures, base, alpha = measures_compared(study), pair_of(study)[1], alpha_of(study.confidence)
    if len(study.data.measures) < 2:
        raise InputError("The data has one measure. Add another to compare on several at once.")
    total = sum(weight_of(study, measure) for measure in measures)
    figures, differ = [], 0
    columns: dict[str, list[object]] = {}
    precision: list[float] = []
    for measure in measures:
        own = study.choose(measure=measure, confidence=1 - alpha * weight_of(study, measure) / total)
        family = compare_many(
            own.pairs(),
            baseline=base,
            paired=own.paired,
            confidence=own.confidence,
            indifference=own.indifference,
        )
        figures.append(difference_plot(own, family_rows(own, family, family.places[:MOST_ROWS], alone=False)))
        table = family_table(own, family, family.places)
        named = {
            "Measure": [wording.subject(own)] * len(family),
            **table.columns,
            "Level": [level(family.individual_confidence)] * len(family),
        }
        for name, cells in named.items():
            columns.setdefault(name, []).extend(cells)
        precision += list(table.precision)
        differ += int(family.real.sum())
    levels = [study.confidence] * len(precision)
    return Section(
        title="Several measures",
        finding=f"Across {count(len(measures), 'measure')}, {differ} of {len(precision)} differences from "
        f"{base} are shown to be real.",
        tone="clear" if differ else "open",
        detail=f"Without adjustment, {len(levels)} intervals at {level(study.confidence)} each would be "
        f"sure to hold together only at {level(joint_level(levels))}, or "
        f"{level(joint_level(levels, independent=True))} if they were independent.",
        basis=wording.basis(study, "for all comparisons together", wording.pairing(study)),
        figures=tuple(figures),
        tables=(Table("Several measures", columns, precision, ("Difference", "Low", "High")),),
        cautions=data_cautions(study, compared=True),
        method="Bonferroni's rule. The chance of an error is shared among the measures in proportion to "
        "their weights, then equally among each measure's comparisons. Choose the weights before looking "
        "at the results.",
    )
