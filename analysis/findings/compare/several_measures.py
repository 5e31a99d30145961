"""One family of intervals across several measures."""

from collections.abc import Iterator

from ...answers.families import SeveralMeasures, own_baselines
from ...figures.base import Figure
from ...figures.intervals import MOST_ROWS
from ...figures.panels import beside
from ...messages import count, level
from ...study.study import Study
from .. import wording
from ..cautions import comparison_tone, data_cautions
from ..fairness import unlike_ground
from ..section import Section, Table
from .families import baseline_words, count_cautions, family_plot, family_table
from .two_scenarios import difference_title


def measures_section(study: Study, answer: SeveralMeasures) -> Section:
    differ, base = 0, baseline_words(study, next(iter(answer.families.values())))
    study = study.among_alternatives() if own_baselines(study) else study
    columns: dict[str, list[object]] = {}
    precision: list[float] = []
    for measure, family in answer.families.items():
        own = study.with_settings(measure=measure)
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
    measures, (at_worst, independent) = count(len(answer.families), "measure"), map(level, answer.unadjusted)
    unlike = [note for measure in answer.families for note in unlike_ground(study, measure)]
    return Section(
        title="Several measures",
        finding=f"Across {measures}, {differ} of {len(precision)} differences from "
        f"{base} are shown to be real.",
        tone=comparison_tone(study, shown=differ > 0),
        detail=f"Without adjustment, {len(precision)} intervals at {level(study.confidence)} each would be "
        f"sure to hold together only at {at_worst}, or {independent} if they were independent.",
        basis=wording.basis(
            study,
            "Bonferroni, for all comparisons together",
            wording.pairing(study),
            measures=list(answer.families),
        ),
        figures=tuple(_plots(study, answer, base)),
        caption=f"Each bar is a scenario minus {base}."
        + wording.shown_of(MOST_ROWS, max(map(len, answer.families.values())), "the first"),
        tables=(Table("Several measures", columns, precision, ("Difference", "Low", "High")),),
        cautions=tuple(
            dict.fromkeys([*count_cautions(*answer.real), *unlike, *data_cautions(study, compared=True)])
        ),
        method="Bonferroni's rule. The chance of an error is shared among the measures in proportion to "
        "their weights, then equally among each measure's comparisons. Choose the weights before looking "
        "at the results.",
    )


def _plots(study: Study, answer: SeveralMeasures, base: str) -> Iterator[Figure]:
    """Two abreast where they have the same scenarios, so that a row can be read across."""
    todo = [(study.with_settings(measure=measure), family) for measure, family in answer.families.items()]
    while todo:
        abreast = todo[:2] if todo[1:] and todo[0][1].names == todo[1][1].names else todo[:1]
        del todo[: len(abreast)]
        plots = [
            family_plot(own, family, family.places[:MOST_ROWS], base, alone=False) for own, family in abreast
        ]
        titles = [difference_title(own) for own, _ in abreast]
        yield beside(plots[0], plots[1], (titles[0], titles[1])) if plots[1:] else plots[0]
