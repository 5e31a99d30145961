"""Putting on record how a table was understood, and what in it was not used."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pyarrow as pa

from ...messages import count, listing, quoted
from ..cells import words
from ..cells.columns import distinct, joint_codes
from ..cells.numbers import may_be_thousands
from ..cells.table import Table
from ..doubts import LAYOUT, Doubt, Interpretation
from ..file_runs import HOME_MADE, Layout, Reading
from ..read_options import ReadOptions
from .blocks import BLOCKS
from .designs import looks_set
from .plan import Plan
from .steps import columns_of
from .summaries import may_sum_up

_ROWS_SHOWN, _COLUMNS_SHOWN = 5, 400


def describe(plan: Plan, reading: Reading, options: ReadOptions) -> None:
    table = plan.table
    ambiguous = len(plan.having("measure")) > 1 and plan.columns_are in ("measures", "scenarios")
    ambiguous &= plan.columns_are == "scenarios" or not plan.having("scenario", "measure name")
    roles = {column.name: plan.roles[column] for column in table.columns}
    run = plan.one("replication")
    named = run is not None and (run.name in options.roles or any(run.is_(x) for x in words.REPLICATION))
    named |= run is not None and all(words.RUN_LABEL.fullmatch(words.words(x)) for x in run.sample[:5])
    reading.layout = Layout(
        roles=roles,
        columns_are=plan.columns_are,
        rows_are=plan.rows_are,
        ambiguous=ambiguous,
        named=any(column.named for column in table.columns if not column.aside),
        runs_are_named=named or plan.columns_are in ("replications", "observations"),
        cells=first_rows_of(table),
    )
    if plan.warning:
        reading.warnings.append(f"{table.name} {plan.warning}")
    reading.remarks += [f"{table.name}: {remark}." for remark in plan.remarks]
    _warn_of_doubts(plan, reading, options)
    if options.columns_are is None and (ambiguous or plan.columns_are == "replications"):
        names = quoted(column.name for column in plan.having("measure"))
        reading.remarks.append(f"{table.name}: assumed that the columns {names} are {plan.columns_are}.")
    if options.columns_are is None and plan.steps:
        names = quoted(column.name for column in columns_of(plan.steps))
        reading.remarks.append(f"{table.name}: assumed that the columns {names} are steps within each run.")
    if guessed := [
        x.name for x in plan.having("scenario") if x.name not in options.roles and not x.is_(words.SCENARIO)
    ]:
        reading.remarks.append(f"{table.name}: scenarios are told apart by {quoted(guessed, most=10)}.")
    if ignored := [column.name for column in plan.having("ignore") if column.name != BLOCKS]:
        reading.remarks.append(f"{table.name}: not used as results: {quoted(ignored, most=10)}.")
    unusual: Counter[str] = Counter()
    for column in plan.having("measure", "time", "clock"):
        if column.parsed.remark:
            reading.remarks.append(f"{table.name}: “{column.name}” {column.parsed.remark}.")
        if len(rows := column.parsed.unreadable):
            examples = quoted(dict.fromkeys(column.cell(row)[:30] for row in rows[:50]), most=3)
            reading.warnings.append(
                f"{table.name}, column “{column.name}”: {count(len(rows), 'cell')} could not be read as a "
                f"finite number ({examples}; {table.places(rows)}), left out."
            )
        if plan.rows_are == "observations" and column.parsed.content != "text":
            unusual[column.name] = int(np.isnan(column.values).sum()) - len(rows)
    stepped = [np.isnan(x.values).sum() - len(x.parsed.unreadable) for x in columns_of(plan.steps)]
    if empty := int(sum(stepped)):
        reading.remarks.append(f"{table.name}: left out {count(empty, 'empty cell')} among the steps.")
    if gaps := [f"{empty:,} in “{name}”" for name, empty in unusual.items() if empty]:
        reading.remarks.append(f"{table.name}: empty cells are left out ({listing(gaps)}).")


def first_rows_of(table: Table) -> dict[str, list[str]]:
    return {
        column.name: [(cell or "")[:30] for cell in column.cells[:_ROWS_SHOWN].cast(pa.string()).to_pylist()]
        for column in table.columns[:_COLUMNS_SHOWN]
    }


def _warn_of_doubts(plan: Plan, reading: Reading, options: ReadOptions) -> None:
    """Readings that the table allows, but that would be far out if it was meant another way."""
    name, size, measures = plan.table.name, len(plan.table), plan.having("measure")[:200]
    for column in measures:
        if column.dialect.decimal is None and not column.dialect.typed and may_be_thousands(column.sample):
            cell = next(x for x in column.sample if "." in x)
            reading.warnings.append(
                f"{name}, column “{column.name}”: “{cell}” was read with a decimal point. If the point "
                "separates thousands, set the decimal mark to “,”."
            )
            interpretations = [
                Interpretation("A decimal mark", {"decimal": "."}),
                Interpretation("It separates thousands", {"decimal": ","}),
            ]
            reading.doubts.append(
                Doubt(f"What is the point in “{cell}”?", interpretations, 30, (column.name,))
            )
    if plan.columns_are in ("replications", "observations"):
        return
    replication = plan.one("replication")
    labelled = replication is not None and (
        replication.name in options.roles or replication.mentions(words.RUN_WORD)
    )
    if not labelled and options.rows_are is None and may_sum_up(plan):
        reading.warnings.append(
            f"{name} has means beside their spreads and names no replication. Each row was read as one run. "
            "If a row sums up several runs, export those instead."
        )
    scenarios = [column.labels.codes for column in plan.having("scenario")]
    pooled = [
        x.name
        for x in measures
        if len(measures) > 1
        and x.numeric
        and x.name not in options.roles
        and looks_set(x)
        and distinct(joint_codes([*scenarios, x.labels.codes], size)) > distinct(joint_codes(scenarios, size))
    ]
    if pooled:
        doubt = _doubt_of_pooling(pooled)
        if reading.format in HOME_MADE and plan.rows_are == "runs":
            # A stated role changes what is guessed of the other columns, so the runs are stated with it.
            labels = {x.name: "replication" for x in plan.having("replication")}
            runs = Interpretation("", {"rows_are": "runs", "roles": labels})
            doubt = replace(
                doubt,
                interpretations=[interpretation.after(runs) for interpretation in doubt.interpretations],
            )
        reading.doubts.append(doubt)


def _doubt_of_pooling(names: list[str]) -> Doubt:
    results = dict.fromkeys(names, "measure")
    choices = dict.fromkeys([*((name,) for name in names[:5]), tuple(names)])
    interpretations = [
        Interpretation("No, a result" if len(names) == 1 else "No, they are results", {"roles": results})
    ] + [
        Interpretation(
            f"Scenarios differ in {quoted(own)}", {"roles": results | dict.fromkeys(own, "scenario")}
        )
        for own in choices
    ]
    text = f"Every value of {quoted(names)} occurs equally often. Is that a setting?"
    return Doubt(text, interpretations, LAYOUT + 5, topic="pooled")
