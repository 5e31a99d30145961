"""KSL's SQLite database."""

from ...file_runs import Reading
from ...files.databases import columns_of, has_tables, rows_of
from ...files.sources import Source
from ...read_options import ReadOptions
from .database_runs import reading_of_tables
from .schema import NEEDED, VALUE_COLUMNS, Tables, table_name

_VIEW = "WITHIN_REP_VIEW"


def recognises(source: Source) -> bool:
    return has_tables(source, "within_rep_view") or has_tables(source, "within_rep_stat")


def read(source: Source, options: ReadOptions) -> Reading:
    tables: Tables = {}
    for name in (_VIEW, "EXPERIMENT") if columns_of(source, _VIEW) else NEEDED:
        columns = [column.upper() for column in columns_of(source, name)]
        if known := table_name(columns):
            rows = (
                ["" if x is None else str(x) for x in row] for row in rows_of(source, f"SELECT * FROM {name}")
            )
            tables[known] = [
                (line, dict(zip(columns, row, strict=False))) for line, row in enumerate(rows, 1)
            ]
    if not tables.keys() & VALUE_COLUMNS.keys():
        raise source.damaged(f"it has no {_VIEW} with EXP_NAME, STAT_NAME, REP_ID and REP_VALUE")
    return reading_of_tables(source.name, "KSL database", tables, options)
