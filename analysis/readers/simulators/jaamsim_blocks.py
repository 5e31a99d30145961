"""JaamSim's run outputs without labels: each scenario is its replications, their means, and a blank line."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from ..cells.columns import Column
from ..cells.table import Table

VARIES = "*"  # in a row of means, for a run parameter that differs between the replications


def marked_as_means(table: Table) -> np.ndarray:
    """The rows that have a half-width, or the mark of a varying parameter."""
    rows = np.zeros(len(table), bool)
    for column in table.columns:
        if not column.named and column.numeric:
            rows |= np.isfinite(column.values)
        elif VARIES in column.labels.names:
            rows |= column.labels.codes == column.labels.names.index(VARIES)
    return rows


def with_labels(table: Table, *, all_are_runs: bool) -> Table | None:
    """As it would be with PrintRunLabels on, or None if no row closes a block of replications."""
    marked = marked_as_means(table)
    ends = np.append(np.diff(table.lines) > 1, True) | marked
    blocks = np.split(np.arange(len(table)), np.flatnonzero(ends)[:-1] + 1)
    closed = [len(rows) > 1 and (marked[rows[-1]] or _ends_in_means(table, rows)) for rows in blocks]
    if not any(closed):
        return None
    warnings = []
    if len(blocks) == 1 and not marked.any() and _may_be_chance(table):
        if all_are_runs:
            return None
        warnings.append(
            f"{table.name}: the last row is the mean of the others, and was taken for JaamSim's summary. "
            "If it is a run, say that the rows are runs."
        )
    if unclosed := [rows[-1] for rows, done in zip(blocks, closed, strict=True) if not done]:
        places = table.places(np.array(unclosed))
        warnings.append(
            f"{table.name}: a scenario does not end in a row of its means ({places}), so all of its rows "
            "were read as runs. Check that the file is whole."
        )
    scenarios, replications = [], []
    for number, (rows, done) in enumerate(zip(blocks, closed, strict=True), 1):
        scenarios += [str(number)] * len(rows)
        replications += [*map(str, range(1, len(rows))), "" if done else str(len(rows))]
    labels = [
        Column(name, pa.chunked_array([pa.array(cells)]), table.name)
        for name, cells in (("Scenario", scenarios), ("Replication", replications))
    ]
    remark = f"{table.name} has no run labels, so its scenarios and replications are numbered in order."
    return replace(
        table,
        columns=[*labels, *table.columns],
        remarks=[*table.remarks, remark],
        warnings=table.warnings + warnings,
    )


def _ends_in_means(table: Table, rows: np.ndarray) -> bool:
    agree = []
    for column in table.columns:
        if not column.named or not column.numeric or len(rows) < 3:
            continue
        runs, last = column.values[rows[:-1]], column.values[rows[-1]]
        runs = runs[np.isfinite(runs)]
        if len(runs) and np.isfinite(last):
            # A mean is written without its unit, and need not be in the unit of the runs.
            lost_unit = column.cell(rows[0]).endswith("]") and not column.cell(rows[-1]).endswith("]")
            agree.append(lost_unit or abs(runs.mean() - last) <= _slack(column.cell(rows[-1]), runs))
    return bool(agree) and all(agree)


def _slack(written: str, runs: np.ndarray) -> float:
    """JaamSim writes every digit, but a spreadsheet may have rounded them since."""
    decimals = written.partition(".")[2]
    rounding = 0.51 * 10.0 ** -len(decimals) if decimals.isdecimal() else 0
    return float(max(1e-9 * np.abs(runs).max(), min(rounding, 1e-3 * np.ptp(runs))))


def _may_be_chance(table: Table) -> bool:
    """One whole or rounded number can equal the mean of the others."""
    varying = [x.values for x in table.columns if x.numeric and len(x.labels.names) > 1]
    if len(varying) != 1:
        return not varying
    *runs, last = varying[0]
    return bool(last % 1 == 0 or not np.isclose(np.mean(runs), last, rtol=1e-9, atol=0))
