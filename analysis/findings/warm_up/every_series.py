"""The suggested warm-up, for every scenario and series."""

from typing import Any

from ...answers.focus import drawn
from ...answers.warm_up import MOST_SERIES, EverySeries
from ...figures.curves import Curve, curve_plot
from ...study.study import Study
from .. import wording
from ..section import Section, table_of_rows
from .moving_average import cut_shapes


def advice_section(study: Study, answer: EverySeries) -> Section:
    rows: list[dict[str, Any]] = [
        {
            "Series": study.label(measure),
            "Scenario": name,
            "Suggested warm-up": settling.warm_ups.get(name),
            "Verdict": "settles" if name in settling.warm_ups else "too short to tell, or never settles",
        }
        for measure, settling in answer.by_measure.items()
        for name in settling.advice
    ]
    rows.sort(key=lambda row: -float(row["Suggested warm-up"] or 0))
    unsettled, longest = sum(row["Suggested warm-up"] is None for row in rows), answer.longest
    if longest is None:
        finding = "The runs are too short to tell the warm-up of any series, or none settles."
    elif longest[0]:
        finding = (
            f"The longest warm-up found ends by {wording.moment(study, longest[0])}: "
            f"{study.label(longest[1])} in {longest[2]}."
        )
    else:
        finding = "No series that settles shows a warm-up."
    advice, colours = answer.by_measure[study.measure].advice, wording.colours(study)
    curves = [
        Curve(name, advice[name].cuts, criterion / (criterion.min() or criterion.max() or 1), colours[name])
        for name in drawn(study, advice)
        if len(criterion := advice[name].truncation.criterion) > 2
    ]
    titles = f"cut, in {study.data.time_label}", "criterion, over its minimum"
    plot = curve_plot(curves, *titles, shapes=cut_shapes(study), yaxis={"type": "log"})
    return Section(
        title="Suggested warm-up",
        finding=finding,
        tone="open" if unsettled else "plain",
        detail=f"In {unsettled} of {len(rows)} cases the runs are too short to tell, so the true warm-up "
        "may be longer."
        if unsettled
        else "One cut serves all, so the longest governs.",
        figures=(plot,) if curves else (),
        caption=f"For {study.label()}: the suggestion is where each curve is lowest.",
        tables=(table_of_rows("Suggested warm-ups", rows),),
        cautions=((f"Only the first {MOST_SERIES} series were checked.",) if answer.more_series else ()),
        method="MSER-5 on the mean over runs, in up to 500 cells: the cut that leaves the smallest "
        "standard error. A lowest point in the second half of the run is no cut, but a sign that the runs "
        "are too short.",
    )
