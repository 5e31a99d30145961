"""KSL's database exported to Excel: a sheet for each table and view."""

from collections.abc import Sequence

from ....messages import quoted
from ...cells.workbooks.sheets import Sheet
from ...file_runs import Reading
from ...files import limits
from ...read_options import ReadOptions
from .database_runs import reading_of_tables
from .schema import NEEDED, VALUE_COLUMNS, table_name, tables_in


def recognises(sheets: Sequence[Sheet]) -> bool:
    """A lone sheet, or the same view on several, is read sheet by sheet."""
    names = [name for sheet in sheets if (name := table_name(sheet.grid.first_row))]
    return 1 < len(names) == len(set(names)) and any(name in VALUE_COLUMNS for name in names)


def read(sheets: Sequence[Sheet], options: ReadOptions) -> Reading:
    file = sheets[0].grid.name.removesuffix(f", sheet “{sheets[0].name}”")
    for sheet in sheets:
        if sheet.name.upper() in NEEDED:
            remedy = "Load the database itself."
            limits.check_count(sheet.grid.name, sheet.cells, limits.MOST_SHEET_CELLS, "cells", remedy)
    reading = reading_of_tables(file, "KSL database export", tables_in(x.grid for x in sheets), options)
    unused = [sheet.name for sheet in sheets if table_name(sheet.grid.first_row) not in NEEDED]
    reading.remarks.append(
        f"{file} is KSL's database; each replication's values were read once"
        + (f". Sheets not used: {quoted(unused, most=15)}." if unused else ".")
    )
    return reading
