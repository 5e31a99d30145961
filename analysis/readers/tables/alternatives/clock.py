"""Whether the first column of a table with no header, which only rises, is the clock."""

from ....stats.traces import evenly_spaced
from ...doubts import Doubt, Interpretation
from ...read_options import ReadOptions
from ..plan import Plan


def doubt_of_clock(plan: Plan, options: ReadOptions) -> Doubt | None:
    time = plan.one("time")
    if time is None or time.named or not time.numeric or time.name in options.roles:
        return None
    text, clock = (
        f"“{time.name}” only rises. What is it?",
        Interpretation("The clock", {"roles": {time.name: "time"}}),
    )
    count = Interpretation("A count of the rows, such as of customers", {"roles": {time.name: "ignore"}})
    if evenly_spaced(time.values[:5000]):
        # Even steps leave every mean as it is, and only add where each run ended.
        return Doubt(text, [clock, count], 30, (f"last {time.name}",), topic="clock")
    measure = Interpretation("A measure", {"roles": {time.name: "measure"}, "columns_are": "measures"})
    return Doubt(text, [clock, measure], 30, topic="clock")
