"""Which columns of a table need formulas that were never calculated."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ....messages import InputError
from .. import words
from ..columns import Column
from ..numbers import looks_numeric

# Stands in a grid for such a formula. It looks like a number, so that the header is found as it would be.
UNCALCULATED = "0 [uncalculated]"
_WORKED_OUT = re.compile(rf"{words.CENTRE.pattern}|{words.SPREAD.pattern}|(diff|difference)( .*)?")


class NeverCalculated(InputError):
    """The table has results, so it must not be passed over as one that holds none."""


def emptied(columns: list[Column]) -> tuple[list[Column], list[str], list[str]]:
    """The columns with those cells empty, the names of all that had any, and of those that need them."""
    marks = {x: np.asarray(pc.equal(x.text, UNCALCULATED).fill_null(False)) for x in columns}
    marks = {column: rows for column, rows in marks.items() if rows.any()}
    kept = [
        replace(x, cells=pc.if_else(pa.array(marks[x]), None, x.text)) if x in marks else x for x in columns
    ]
    table = [column for column in kept if not column.aside]
    needed = [
        column.name
        for column, rows in marks.items()
        if not (column.aside or column.is_(_WORKED_OUT)) and _are_among_runs(rows, column, table)
    ]
    return kept, [column.name for column in marks], needed


def _are_among_runs(rows: np.ndarray, column: Column, table: list[Column]) -> bool:
    """Averages under a table have a summary's label, or no typed number beside them."""
    mostly = rows.sum() > (len(rows) - column.cells.null_count) / 2
    for row in np.flatnonzero(rows).tolist():
        cells = [other.cell(row) for other in table]
        summary = any(words.is_(words.SUMMARY, cell) for cell in cells)
        if not summary and (mostly or any(map(looks_numeric, cells))):
            return True
    return False
