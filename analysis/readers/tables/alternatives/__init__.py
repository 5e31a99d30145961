"""Other readings of a home-made table, judged by its structure. Names are only hints."""

from dataclasses import replace

from ...cells.table import Table
from ...doubts import Doubt, Interpretation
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
    settled: list[Interpretation] = []
    for doubt_of in (doubt_of_runs, doubt_of_scenarios, doubt_of_columns):
        if not plan.having("measure", "event") or (doubt := doubt_of(plan, assumed)) is None:
            continue
        if doubt.interpretations[1:]:
            open_doubts.append(
                replace(
                    doubt,
                    interpretations=[
                        interpretation.after(*settled) for interpretation in doubt.interpretations
                    ],
                )
            )
        settled.append(doubt.interpretations[0])
        assumed, remarks = assumed.having(doubt.interpretations[0].changes), plan.remarks
        plan, warning = plan_of(table, assumed), plan.warning
        if doubt.interpretations[0].changes.get("rows_are") == "observations":
            plan.warning, plan.remarks = warning, [*remarks, *plan.remarks]
        else:
            plan.warning = ""
        if doubt_of is doubt_of_runs:
            meaning = doubt.interpretations[0].meaning
            plan.remarks.append(f"took for one run: {meaning[0].lower()}{meaning[1:]}")
    if clock := doubt_of_clock(plan, assumed):
        open_doubts.append(
            replace(
                clock,
                interpretations=[interpretation.after(*settled) for interpretation in clock.interpretations],
            )
        )
    return plan, open_doubts
