"""The study's decision as it heads the Best page, and the question that comes before one."""

from ...answers.brief import Conclusion
from ...answers.estimate import estimates, require_values
from ...figures.intervals import MOST_ROWS, interval_plot
from ...model.choosing.doubting import all_alike
from ...study.study import Study
from .. import wording
from ..brief.brief import basis_of, cautions_on, headline_of, question_of
from ..estimate.averages import estimate_rows
from ..section import Section


def decision_section(study: Study, conclusion: Conclusion) -> Section:
    """In the brief's own words."""
    said = headline_of(study, conclusion)
    return Section(
        title="The decision",
        finding=said.headline,
        tone=said.tone,
        detail=f"{said.detail} {said.step}",
        basis=f"{question_of(study)} · {basis_of(study, conclusion)}",
        cautions=cautions_on(study, conclusion),
    )


def direction_section(study: Study) -> Section:
    """Nothing is called best until somebody has said which way that is."""
    require_values(study)
    found = estimates(study)
    names = sorted(found, key=lambda name: -found[name].mean)
    finding = f"In these runs, {study.label()} is highest in {names[0]} and lowest in {names[-1]}."
    if alike := all_alike(study.data, study.measure, study.confidence):
        finding = " ".join(alike)
    elif found[names[0]].mean == found[names[-1]].mean:
        finding = f"In these runs, {study.label()} averages the same in every scenario."
    rows = estimate_rows(study, {name: found[name] for name in names[:MOST_ROWS]})
    return Section(
        title="Which way is better",
        finding=finding,
        tone="open",
        detail="Is higher better?",
        basis=wording.basis(study, "each interval on its own"),
        figures=(interval_plot(rows, wording.axis_title(study)),),
        caption=wording.shown_of(len(rows), len(found), "the highest").strip(),
    )
