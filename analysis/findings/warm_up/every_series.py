"""The suggested warm-up, for every scenario and series."""

from ...figures.curves import Curve, curve_plot
from ...model.ensembles import warm_up_advice
from ...study.study import Study
from .. import wording
from ..section import Section, table_of_rows
from .moving_average import cut_shapes, governing, tidy_cut

MOST_SERIES = 30


def series_measures(study: Study) -> list[str]:
    """One measure for each series, the chosen one first."""
    data = study.data
    data.series_of(study.measure)  # says what is needed if there is none
    kept: dict[object, str] = {}
    for name in (study.measure, *data.definitions):
        if data.has_series(name):
            definition = data.definition(name)
            kept.setdefault((definition.source, definition.minus, definition.state), name)
    return list(kept.values())


def longest_warm_up(study: Study) -> tuple[float, str, str] | None:
    """The warm-up, the measure and the scenario that govern."""
    found = [(x, governing(warm_up_advice(study.data, x))) for x in series_measures(study)[:MOST_SERIES]]
    return max(
        ((tidy_cut(study, top[1].warm_up), measure, top[0]) for measure, top in found if top), default=None
    )


def advice_section(study: Study) -> Section:
    measures, colours = series_measures(study), wording.colours(study)
    rows = [
        {
            "Series": study.label(measure),
            "Scenario": name,
            "Suggested warm-up": tidy_cut(study, one.warm_up) if one.truncation.reliable else None,
            "Verdict": "settles" if one.truncation.reliable else "too short to tell, or never settles",
        }
        for measure in measures[:MOST_SERIES]
        for name, one in warm_up_advice(study.data, measure).items()
    ]
    rows.sort(key=lambda row: -float(row["Suggested warm-up"] or 0))
    unsettled, longest = sum(row["Suggested warm-up"] is None for row in rows), longest_warm_up(study)
    if longest is None:
        finding = "The runs are too short to tell the warm-up of any series, or none settles."
    elif longest[0]:
        finding = (
            f"The longest warm-up found ends by {wording.moment(study, longest[0])}: "
            f"{study.label(longest[1])} in {longest[2]}."
        )
    else:
        finding = "No series that settles shows a warm-up."
    advice = warm_up_advice(study.data, study.measure)
    curves = [
        Curve(name, advice[name].cuts, criterion / (criterion.min() or criterion.max() or 1), colours[name])
        for name in wording.drawn(study, advice)
        if len(criterion := advice[name].truncation.criterion) > 2
    ]
    plot = curve_plot(
        curves,
        f"cut, in {study.data.time_label}",
        "criterion, over its minimum",
        shapes=cut_shapes(study),
        yaxis={"type": "log"},
    )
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
        cautions=(f"Only the first {MOST_SERIES} series were checked.",) if measures[MOST_SERIES:] else (),
        method="MSER-5 on the mean over runs, in up to 500 cells: the cut that leaves the smallest "
        "standard error. A lowest point in the second half of the run is no cut, but a sign that the runs "
        "are too short.",
    )
