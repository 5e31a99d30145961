"""Other readings of a home-made table, judged by its structure. Names are only hints."""

from dataclasses import replace

from ...cells.table import Table
from ...doubts import Doubt, Way
from ...read_options import ReadOptions
from ..plan import Plan
from ..roles import plan_of
from .clock import doubt_of_clock
from .columns import doubt_of_columns
from .runs import doubt_of_runs
from .scenarios import doubt_of_scenarios


def weighed_plan(table: Table, options: ReadOptions) -> tuple[Plan, list[Doubt]]:
    """The likeliest plan, and the doubts about it. A later one is asked if the earlier come to nothing."""
    plan, assumed, open_doubts = plan_of(table, options), options, []
    settled: list[Way] = []
    for doubt_of in (doubt_of_runs, doubt_of_scenarios, doubt_of_columns):
        if not plan.having("measure", "event") or (doubt := doubt_of(plan, assumed)) is None:
            continue
        if doubt.ways[1:]:
            open_doubts.append(replace(doubt, ways=[way.after(*settled) for way in doubt.ways]))
        settled.append(doubt.ways[0])
        assumed, remarks = assumed.having(doubt.ways[0].changes), plan.remarks
        plan, warning = plan_of(table, assumed), plan.warning
        kept = doubt.ways[0].changes.get("rows_are") == "observations"
        plan.warning, plan.remarks = warning * kept, [*remarks * kept, *plan.remarks]
        if doubt_of is doubt_of_runs:
            plan.remarks.append(
                f"took for one run: {doubt.ways[0].meaning[0].lower()}{doubt.ways[0].meaning[1:]}"
            )
    if clock := doubt_of_clock(plan, assumed):
        open_doubts.append(replace(clock, ways=[way.after(*settled) for way in clock.ways]))
    return plan, open_doubts
