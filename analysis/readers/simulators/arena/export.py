"""Arena's text export of an output file. Nothing in it says whether it is a tally or a state."""

import numpy as np

from ...cells.grid import Grid
from ...file_runs import Reading
from ...files.sources import damaged
from ...read_options import ReadOptions
from ..values import Numbers
from .records import add_replications


def recognises(grid: Grid) -> bool:
    return grid.first_row[0] == "Project:" and any(row[0] == "Data item:" for row in grid.rows(0, 8))


def read(grid: Grid, options: ReadOptions) -> Reading:
    top = grid.rows(0, 20)
    start = next((place + 1 for place, row in enumerate(top) if row[:2] == ["Time", "Observation"]), None)
    if start is None:
        raise damaged(grid.name, "it has no Time, Observation line")
    name = next(row[1] for row in top if row[0] == "Data item:") or "value"
    reading, numbers = Reading(source=grid.name, format="Arena text export"), Numbers()
    rows = grid.part(slice(start, None), slice(2)).numbered_rows()
    pairs = np.array([numbers(cell, line) for line, row in rows if any(row) for cell in row])
    add_replications(reading, name, pairs[0::2].copy(), pairs[1::2].copy())
    return numbers.report(reading)
