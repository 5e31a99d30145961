"""One table or view of KSL's database, exported alone."""

from ...cells.grid import Grid
from ...cells.table import table_of
from ...file_runs import Reading
from ...read_options import ReadOptions
from ...tables.runs import reading_of
from ...tables.summaries import refuse_summaries
from .database_runs import reading_of_tables
from .schema import SUMMARIES, VALUE_COLUMNS, table_name, tables_in


def recognises(grid: Grid) -> bool:
    return table_name(grid.first_row) in (*VALUE_COLUMNS, *SUMMARIES)


def read(grid: Grid, options: ReadOptions) -> Reading:
    if options.roles or options.rows_are or options.columns_are or options.cell_range:
        return reading_of(table_of(grid, options), options, "workbook" if grid.typed else "table")
    if table_name(grid.first_row) in SUMMARIES:
        raise refuse_summaries(grid.name, "the view WITHIN_REP_VIEW")
    return reading_of_tables(grid.name, "KSL database export", tables_in([grid]), options)
