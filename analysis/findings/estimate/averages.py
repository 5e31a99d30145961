"""Each scenario's average, and how precisely it is known."""

import math
from dataclasses import dataclass

from ...figures.histogram import histogram
from ...figures.intervals import MOST_ROWS, Row, interval_plot
from ...messages import InputError, level, listing
from ...stats.distribution import shared_histograms
from ...stats.inputs import Floats
from ...stats.intervals import Interval, Summary, mean_interval, summarise
from ...stats.proportions import proportion_interval
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..section import Section, Table, table_of_rows

_BINOMIAL = (
    "Each run gave 0 or 1, so the mean is the chance of a 1 and has Clopper and Pearson's binomial interval. "
    "It assumes only that runs are independent, and errs on the wide side."
)


@dataclass(frozen=True)
class Estimate:
    values: Floats
    summary: Summary | None  # None for a single run
    interval: Interval | None

    @property
    def mean(self) -> float:
        return self.bounds.estimate

    @property
    def bounds(self) -> Interval:
        """The interval or, for drawing a single run, a point."""
        value = float(self.values[0])
        return self.interval or Interval(estimate=value, low=value, high=value, confidence=0)

    def shown(self, study: Study, measure: str | None = None) -> str:
        return wording.amount(study, digits.estimate(self.bounds), measure)


def run_values(study: Study, measure: str | None = None) -> dict[str, Floats]:
    measure = measure or study.measure
    return study.data.remember(
        ("values", measure), lambda: {name: x.to_numpy() for name, x in study.samples(measure).items()}
    )


def summaries(study: Study, measure: str | None = None) -> dict[str, Summary]:
    values = run_values(study, measure)
    return study.data.remember(
        ("summaries", measure or study.measure),
        lambda: {name: summarise(x) for name, x in values.items() if len(x) > 1},
    )


def estimates(study: Study, measure: str | None = None) -> dict[str, Estimate]:
    known, found, binary = summaries(study, measure), {}, study.is_binary(measure)
    for name, values in run_values(study, measure).items():
        interval = None
        if name in known and binary:
            interval = proportion_interval(values, confidence=study.confidence)
        elif name in known:
            interval = mean_interval(known[name], confidence=study.confidence)
        found[name] = Estimate(values, known.get(name), interval)
    return found


def estimate_table(study: Study, measures: list[str], *, name_measure: bool = False) -> Table:
    rows = [
        {
            **({"Measure": measure} if name_measure else {}),
            "Scenario": name,
            "n": len(one.values),
            "Mean": one.mean,
            "Std dev": one.summary and one.summary.sd,
            "Minimum": float(one.values.min()),
            "Maximum": float(one.values.max()),
            "Low": one.interval and one.interval.low,
            "High": one.interval and one.interval.high,
            "Half-width": one.interval and one.interval.half_width,
            "Relative precision": one.interval and one.interval.relative_precision,
        }
        for measure in measures
        for name, one in estimates(study, measure).items()
    ]
    return table_of_rows(
        "Estimates",
        rows,
        precision=[row["Half-width"] or 0 for row in rows],
        rounded=("Mean", "Std dev", "Minimum", "Maximum", "Low", "High", "Half-width"),
        percents=("Relative precision",),
    )


def require_values(study: Study) -> None:
    if not study.samples():
        raise InputError(
            f"No run has a value for “{study.measure}” between the warm-up and the horizon. Shorten the "
            "warm-up, or choose another measure."
        )


def estimate_rows(study: Study, found: dict[str, Estimate], *, with_runs: bool = True) -> list[Row]:
    colours = wording.colours(study)
    return [
        Row(
            name,
            one.mean,
            one.bounds.low,
            one.bounds.high,
            colours[name],
            digits.estimate(one.interval) if one.interval else f"{digits.number(one.mean)} (one run)",
            one.values if with_runs else None,
        )
        for name, one in found.items()
    ]


def estimate_section(study: Study) -> Section:
    require_values(study)
    found = estimates(study)
    names = list(found)
    if len(names) > MOST_ROWS:
        names.sort(key=lambda name: found[name].mean, reverse=study.best == "max")
    rows = estimate_rows(study, {name: found[name] for name in names[:MOST_ROWS]})
    intervals = {name: one.interval for name, one in found.items() if one.interval}
    single = [name for name in found if name not in intervals]
    lone = (
        f"One run shows nothing of how runs vary, so there is no interval for {listing(single)}. Make more "
        "runs."
    )
    flat = [name for name, interval in intervals.items() if not interval.half_width]
    return Section(
        title="Estimates",
        finding=estimate_finding(study, found),
        tone="open" if single else "plain",
        detail=_precision(study, intervals),
        basis=wording.basis(
            study,
            "each interval on its own" * (len(found) > 1),
            "binomial, since each run gave 0 or 1" * study.is_binary(),
        ),
        figures=(interval_plot(rows, wording.axis_title(study)),),
        caption="Each bar is the range for the true average; the faint dots are single runs, thinned if many."
        + wording.shown_of(len(rows), len(found), "the best"),
        tables=(estimate_table(study, [study.measure]),),
        cautions=(
            *data_cautions(study),
            *([lone] if single else []),
            *(
                [f"{listing(flat)}: {intervals[flat[0]].notes[-1]}"]
                if flat and not study.data.copied_runs
                else []
            ),
        ),
        method=_BINOMIAL
        if study.is_binary()
        else "Student's t interval on one value from each run. It assumes that runs are independent, and "
        "that their values are roughly normal or many. Relative precision is the half-width over the size "
        "of the mean, and has no value at a mean of zero. The interval is for the long-run average, not "
        "for one run.",
    )


def estimate_finding(study: Study, found: dict[str, Estimate]) -> str:
    def average(name: str) -> str:
        return found[name].shown(study)

    lowest, highest = (pick(found, key=lambda name: found[name].mean) for pick in (min, max))
    interval = found[lowest].interval
    if len(found) > 1 and lowest == highest:
        return f"In these runs, {study.label()} averages {average(lowest)} in every scenario."
    if len(found) > 1:
        return (
            f"On average, {study.label()} ranges from {average(lowest)} ({lowest}) to {average(highest)} "
            f"({highest})."
        )
    if interval is None:
        return (
            f"The one run gave {average(lowest)} for {study.label()}, and how precise that is cannot be told."
        )
    if not interval.half_width:
        return f"Every run gave {average(lowest)} for {study.label()}."
    return (
        f"On average, {study.label()} is {average(lowest)}; we are {level(study.confidence)} sure that the "
        f"true average is in the range {wording.amount(study, digits.limits(interval))}."
    )


def _precision(study: Study, intervals: dict[str, Interval]) -> str:
    if not any(interval.half_width for interval in intervals.values()):
        return ""
    name = max(intervals, key=lambda name: intervals[name].half_width)
    widest, relative = intervals[name], intervals[name].relative_precision
    margin = "±" + wording.gap(study, digits.number(widest.half_width, widest.half_width))
    share = f", or {digits.percent(relative)} of its average" if relative is not None else ""
    if len(intervals) == 1:
        return f"The margin of error is {margin}{share}."
    return f"The widest margin of error is {margin} ({name}){share}."


def bins_of(study: Study) -> int:
    most = max(map(len, run_values(study).values()), default=1)
    return min(max(study.control("bins", max(8, round(2.5 * math.sqrt(most)))), 2), 100)


def histogram_section(study: Study) -> Section:
    require_values(study)
    every = run_values(study)
    values = {name: every[name] for name in wording.drawn(study, every)}
    edges, percents = shared_histograms(values, bins_of(study))
    low, high = min(x.min() for x in every.values()), max(x.max() for x in every.values())
    overlaid = study.control("histogram layout", "") != "Side by side"
    titles = wording.axis_title(study), "percent of runs"
    return Section(
        title="Spread of the runs",
        finding=f"Single runs gave {study.label()} from {wording.amount(study, digits.span(low, high))}.",
        detail="This is how much one run can differ from another. The average is known more precisely than "
        "that.",
        basis=" · ".join(wording.data_basis(study)),
        figures=(histogram(edges, percents, wording.colours(study), titles, overlaid=overlaid),),
        caption=wording.shown_of(len(values), len(every)).strip(),
        tables=(bins_table(edges, percents),),
        method="All scenarios share the same bins, and each is scaled to its own number of runs.",
    )


def bins_table(edges: Floats, percents: dict[str, Floats]) -> Table:
    shares = {f"Share in {name}": heights / 100 for name, heights in percents.items()}
    widths = edges[1:] - edges[:-1]
    return Table(
        "Histogram", {"From": edges[:-1], "To": edges[1:], **shares}, widths, ("From", "To"), tuple(shares)
    )
