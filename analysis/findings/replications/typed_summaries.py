"""An interval, a comparison and a run count from figures that were typed in."""

from ...answers.replications import FromSummaries
from ...figures.base import colour
from ...figures.intervals import Row, interval_plot
from ...messages import count, level
from .. import digits
from ..section import Section, interval_table


def typed_section(answer: FromSummaries) -> Section:
    intervals, counts = answer.intervals, answer.needed.values()
    rows = [Row(name, x, colour(i), digits.estimate(x)) for i, (name, x) in enumerate(intervals.items())][:2]
    (name, main), compared = list(intervals.items())[-1], len(intervals) > 1
    larger = "A" if main.low > 0 else "B" if main.high < 0 else ""
    verdict = f"{larger} is the larger. " if larger else "Not enough evidence to say which is larger. "
    needed = answer.needed[name]
    more = {
        "Half-width": [x.half_width for x in intervals.values()],
        "Runs needed, exact": [x.exact for x in counts],
        "Conservative": [x.conservative for x in counts],
    }
    return Section(
        title="From summary figures",
        finding=f"{name} is {digits.estimate(main)}; we are {level(main.confidence)} sure of the range "
        f"{digits.limits(main)}.",
        detail=f"{verdict if compared else ''}A half-width of {digits.number(needed.half_width)} needs "
        f"{count(needed.exact, 'run')}{' of each' if compared else ''} (conservatively "
        f"{needed.conservative:,}).",
        figures=(interval_plot(rows, "mean"),),
        tables=(interval_table("From summary figures", ("Of", "Estimate"), intervals, more),),
        method="The standard deviation must be that of the per-run values, not a half-width or a standard "
        "error. Two summaries are compared by Welch's interval, for independent runs. For paired runs, "
        "type the summary of their differences as A.",
    )
