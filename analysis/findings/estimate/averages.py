"""Each scenario's average, and how precisely it is known."""

from collections.abc import Mapping

from ...answers.estimate import Averages, Estimate, Spread, estimates
from ...figures.histogram import histogram
from ...figures.intervals import MOST_ROWS, MOST_WITH_RUNS, Row, interval_plot
from ...messages import level, listing
from ...model.choosing.doubting import all_alike
from ...stats.inputs import Floats
from ...stats.intervals import Interval
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..fairness import stand_in_cautions
from ..section import Section, Table, table_of_rows

_BINOMIAL = (
    "Each run gave 0 or 1, so the mean is the chance of a 1 and has Clopper and Pearson's binomial interval. "
    "It assumes only that runs are independent, and errs on the wide side."
)


def shown_mean(study: Study, one: Estimate) -> str:
    return wording.amount(study, digits.estimate(one.bounds))


def estimate_table(study: Study, measures: list[str]) -> Table:
    return averages_table({measure: estimates(study, measure) for measure in measures})


def averages_table(by_measure: Mapping[str, Mapping[str, Estimate]]) -> Table:
    """The measure is named unless its name is empty."""
    rows = [
        {
            **({"Measure": measure} if measure else {}),
            "Scenario": name,
            "n": len(one.values),
            "Mean": one.mean,
            "Std dev": one.summary and one.summary.sd,
            "Minimum": float(one.values.min()),
            "Maximum": float(one.values.max()),
            # Runs that all gave zero do not show that the mean is zero.
            "Low": one.interval.low if one.interval and one.values.any() else None,
            "High": one.interval.high if one.interval and one.values.any() else None,
            "Half-width": one.interval and one.interval.half_width,
            "Relative precision": one.interval and one.interval.relative_precision,
        }
        for measure, found in by_measure.items()
        for name, one in found.items()
    ]
    return table_of_rows(
        "Estimates",
        rows,
        precision=[row["Half-width"] or 0 for row in rows],
        rounded=("Mean", "Std dev", "Minimum", "Maximum", "Low", "High", "Half-width"),
        percents=("Relative precision",),
    )


def estimate_rows(study: Study, found: dict[str, Estimate], *, with_runs: bool = True) -> list[Row]:
    colours = wording.colours(study)
    return [
        Row(
            name,
            one.bounds,
            colours[name],
            digits.estimate(one.interval) if one.interval else f"{digits.number(one.mean)} (one run)",
            one.values if with_runs else None,
        )
        for name, one in found.items()
    ]


def estimate_section(study: Study, answer: Averages) -> Section:
    found, names = answer.estimates, list(answer.estimates)
    if len(names) > MOST_ROWS:
        names.sort(key=lambda name: found[name].mean, reverse=study.ranked_by != "min")
    rows = estimate_rows(study, {name: found[name] for name in names[:MOST_ROWS]})
    intervals = {name: one.interval for name, one in found.items() if one.interval}
    single = [name for name in found if name not in intervals]
    flat, cautions = [name for name, x in intervals.items() if not x.half_width], list(data_cautions(study))
    if single:
        cautions.append(
            f"One run shows nothing of how runs vary, so there is no interval for {listing(single)}. Make "
            "more runs."
        )
    # Where all runs are alike the finding says so, for all scenarios together.
    if flat and not study.data.copied_runs and not all_alike(study.data, study.measure, study.confidence):
        cautions.append(f"{listing(flat)}: {intervals[flat[0]].notes[-1]}")
    return Section(
        title="Estimates",
        finding=estimate_finding(study, found),
        tone="open" if single else "plain",
        detail=_precision(study, intervals),
        basis=wording.basis(
            study,
            ("each interval on its own" if len(found) > 1 else ""),
            ("binomial, since each run gave 0 or 1" if study.is_binary() else ""),
        ),
        figures=(interval_plot(rows, wording.axis_title(study)),),
        caption="Each bar is the range for the true average."
        + (" The faint dots are single runs, thinned if many." if len(rows) <= MOST_WITH_RUNS else "")
        + wording.shown_of(len(rows), len(found), wording.first_ones(study)),
        tables=(averages_table({"": found}),),
        cautions=tuple(cautions),
        method=_BINOMIAL
        if study.is_binary()
        else "Student's t interval on one value from each run. It assumes that runs are independent, and "
        "that their values are roughly normal or many. Relative precision is the half-width over the size "
        "of the mean, and has no value at a mean of zero. The interval is for the long-run average, not "
        "for one run.",
    )


def estimate_finding(study: Study, found: dict[str, Estimate]) -> str:
    lowest, highest = (pick(found, key=lambda name: found[name].mean) for pick in (min, max))
    (low, high), interval = (shown_mean(study, found[x]) for x in (lowest, highest)), found[lowest].interval
    if alike := all_alike(study.data, study.measure, study.confidence):
        return " ".join(alike)
    if len(found) > 1 and lowest == highest:
        return f"In these runs, {study.label()} averages {low} in every scenario."
    if len(found) > 1:
        return f"On average, {study.label()} ranges from {low} ({lowest}) to {high} ({highest})."
    if interval is None:
        return f"The one run gave {low} for {study.label()}, and how precise that is cannot be told."
    if not interval.half_width:
        return f"Every run gave {low} for {study.label()}."
    return (
        f"On average, {study.label()} is {low}; we are {level(study.confidence)} sure that the "
        f"true average is in the range {wording.amount(study, digits.limits(interval))}."
    )


def _precision(study: Study, intervals: dict[str, Interval]) -> str:
    if not any(interval.half_width for interval in intervals.values()):
        return ""
    name = max(intervals, key=lambda name: intervals[name].half_width)
    widest, relative = intervals[name], intervals[name].relative_precision
    margin = "±" + wording.gap(study, digits.number(widest.half_width, widest.half_width))
    share = f", or {digits.percent(relative)} of its average" if relative and relative < 1 else ""
    if len(intervals) == 1:
        return f"The margin of error is {margin}{share}."
    return f"The widest margin of error is {margin} ({name}){share}."


def histogram_section(study: Study, answer: Spread) -> Section:
    span = wording.amount(study, digits.span(answer.low, answer.high))
    overlaid = study.views.histogram.overlaid
    titles = wording.axis_title(study), "percent of runs"
    return Section(
        title="Spread of the runs",
        finding=f"Single runs gave {study.label()} from {span}.",
        detail="This is how much one run can differ from another. The average is known more precisely than "
        "that.",
        basis=wording.plain_basis(study),
        figures=(histogram(*answer.histogram, wording.colours(study), titles, overlaid=overlaid),),
        caption=wording.shown_of(len(answer.histogram[1]), len(study.samples())).strip(),
        tables=(bins_table(*answer.histogram),),
        cautions=stand_in_cautions(study),
        method="All scenarios share the same bins, and each is scaled to its own number of runs.",
    )


def bins_table(edges: Floats, percents: dict[str, Floats]) -> Table:
    shares = {f"Share in {name}": heights / 100 for name, heights in percents.items()}
    columns = {"From": edges[:-1], "To": edges[1:], **shares}
    return Table("Histogram", columns, edges[1:] - edges[:-1], ("From", "To"), tuple(shares))
