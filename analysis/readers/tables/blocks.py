"""Tables stacked one under another, with blank lines, captions or the header again between them."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from ..cells.columns import Column
from ..cells.numbers import looks_numeric
from ..cells.table import Table

BLOCKS = "block of rows"
_MOST_ROWS = 200_000


def with_blocks(table: Table) -> Table:
    """Captions are taken out, and an added column says which block each row is in."""
    if len(table) > _MOST_ROWS or table.has(BLOCKS):
        return table
    captions = _captions(table)
    lines = np.asarray(table.lines)[~np.isin(np.arange(len(table)), list(captions))]
    starts = np.append(0, np.flatnonzero(np.diff(lines) > 1) + 1)
    if len(starts) < 2 or np.diff(starts, append=len(lines)).min() < 2:
        return table
    by_line = {int(table.lines[row]): text for row, text in captions.items()}
    names = [
        next(
            (by_line[x] for x in range(lines[row] - 1, lines[row - 1] if row else 0, -1) if x in by_line), ""
        )
        for row in starts
    ]
    names[0] = names[0] or table.title
    if len(set(filter(None, names))) < len(names):
        names = [str(place) for place in range(1, len(names) + 1)]
    table = table.without(np.isin(table.lines, list(by_line)), "captions between blocks of rows")
    cells = pa.array(names).take(np.repeat(np.arange(len(names)), np.diff(starts, append=len(lines))))
    return replace(
        table, columns=[*table.columns, Column(BLOCKS, pa.chunked_array([cells]), table.name, aside=True)]
    )


def _captions(table: Table) -> dict[int, str]:
    """Rows that hold words in one cell, and nothing else."""
    columns = [column for column in table.columns if not column.aside][:60]
    if len(columns) < 2 or not any(column.cells.null_count for column in columns):
        return {}
    filled = np.array([~np.asarray(column.cells.is_null()) for column in columns])
    rows = np.flatnonzero((filled.sum(axis=0) == 1) & filled[:2].any(axis=0))[:2000]
    texts = {int(row): columns[int(filled[:, row].argmax())].cell(row) for row in rows}
    # A scenario's name with every result missing is a run that failed.
    usual = (
        set(columns[0].text.filter(pa.array(filled.sum(axis=0) > 1)).unique().to_pylist()) if texts else set()
    )
    return {row: text for row, text in texts.items() if not looks_numeric(text) and text not in usual}
