"""An interval, a comparison and a run count from figures that were typed in."""

from ...figures.base import colour
from ...figures.intervals import Row, interval_plot
from ...messages import count, level
from ...stats.intervals import Interval, Summary, mean_interval
from ...stats.planning import replications_needed
from ...stats.two_sample import compare
from .. import digits
from ..section import Section, table_of_rows


def typed_section(first: Summary, second: Summary | None, *, half_width: float, confidence: float) -> Section:
    given = {"A": first} | ({"B": second} if second else {})
    intervals: dict[str, Interval] = {
        name: mean_interval(x, confidence=confidence) for name, x in given.items()
    }
    rows = [
        Row(name, x.estimate, x.low, x.high, colour(i), digits.estimate(x))
        for i, (name, x) in enumerate(intervals.items())
    ]
    verdict = ""
    if second:
        intervals["A − B"] = gap = compare(first, second, method="welch", confidence=confidence)
        given["A − B"] = Summary(
            mean=gap.estimate, sd=(first.sd**2 + second.sd**2) ** 0.5, n=min(first.n, second.n)
        )
        verdict = (
            "A is the larger. "
            if gap.low > 0
            else "B is the larger. "
            if gap.high < 0
            else "Not enough evidence to say which is larger. "
        )
    needed = {
        name: replications_needed(x, half_width=half_width, confidence=confidence)
        for name, x in given.items()
    }
    name, main = list(intervals.items())[-1]
    table = [
        {"Of": label, "Estimate": x.estimate, "Low": x.low, "High": x.high, "Half-width": x.half_width}
        | {"Runs needed, exact": needed[label].exact, "Conservative": needed[label].conservative}
        for label, x in intervals.items()
    ]
    return Section(
        title="From summary figures",
        finding=f"{name} is {digits.estimate(main)}; we are {level(confidence)} sure of the range "
        f"{digits.limits(main)}.",
        detail=f"{verdict}A half-width of {digits.number(half_width)} needs "
        f"{count(needed[name].exact, 'run')}{' of each' * bool(second)} (conservatively "
        f"{needed[name].conservative:,}).",
        figures=(interval_plot(rows, "mean"),),
        tables=(
            table_of_rows(
                "From summary figures",
                table,
                precision=[x.half_width for x in intervals.values()],
                rounded=("Estimate", "Low", "High", "Half-width"),
            ),
        ),
        method="The standard deviation must be that of the per-run values, not a half-width or a standard "
        "error. Two summaries are compared by Welch's interval, for independent runs. For paired runs, "
        "type the summary of their differences as A.",
    )
