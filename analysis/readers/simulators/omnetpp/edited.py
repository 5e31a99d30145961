"""An OMNeT++ export that was saved again, as a workbook or through pandas, and so comes as a grid."""

from collections.abc import Iterator
from itertools import islice

from ...cells.grid import Grid
from ...file_runs import Reading
from ...read_options import ReadOptions
from . import exports, scalars
from .joining import reading_from
from .runs import Row


def recognises(grid: Grid) -> bool:
    top = [cells for _, cells in islice(_rows(grid.part(slice(10), slice(60))), 2)]
    return bool(top) and exports.recognises(top) and not scalars.has_module_column(top[0])


def read(grid: Grid, options: ReadOptions) -> Reading:
    return reading_from([exports.parse(grid.name, _rows(grid))], [], ReadOptions())


def _rows(grid: Grid) -> Iterator[Row]:
    return (row for row in grid.numbered_rows() if any(row[1]))
