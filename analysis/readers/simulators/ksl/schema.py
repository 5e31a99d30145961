"""The tables and views of KSL's database, known by their columns, since exported ones get renamed."""

from collections.abc import Iterable

from ...cells.grid import Grid
from ...files.sources import damaged

Record = dict[str, str]  # by column name, in capitals
Tables = dict[str, list[tuple[int, Record]]]  # each record with its line

# The first that fits is taken.
_COLUMNS = {
    "WITHIN_REP_VIEW": "EXP_NAME RUN_NAME STAT_NAME REP_ID REP_VALUE",
    "EXP_STAT_REP_VIEW": "EXP_NAME STAT_NAME REP_ID REP_VALUE",
    "WITHIN_REP_RESPONSE_VIEW": "EXP_NAME START_REP_ID STAT_NAME REP_ID AVERAGE",
    "WITHIN_REP_COUNTER_VIEW": "EXP_NAME START_REP_ID STAT_NAME REP_ID LAST_VALUE",
    "BATCH_STAT_VIEW": "EXP_NAME RUN_NAME REP_ID STAT_NAME STAT_COUNT STD_DEV",
    "TIME_SERIES_RESPONSE_ACROSS_REP_VIEW": "EXP_NAME SIM_RUN_ID_FK STAT_NAME PERIOD",
    "TIME_SERIES_RESPONSE": "SIM_RUN_ID_FK STAT_NAME PERIOD",
    "ACROSS_REP_VIEW": "EXP_NAME STAT_NAME STAT_COUNT AVERAGE STD_DEV",
    "PW_DIFF_WITHIN_REP_VIEW": "STAT_NAME A_EXP_NAME B_EXP_NAME",
    "BATCH_STAT": "SIM_RUN_ID_FK REP_ID STAT_NAME STD_DEV",
    "ACROSS_REP_STAT": "SIM_RUN_ID_FK STAT_NAME STD_DEV",
    "WITHIN_REP_STAT": "SIM_RUN_ID_FK REP_ID STAT_NAME AVERAGE",
    "WITHIN_REP_COUNTER_STAT": "SIM_RUN_ID_FK REP_ID STAT_NAME LAST_VALUE",
    "EXPERIMENT": "EXP_ID EXP_NAME",
    "SIMULATION_RUN": "RUN_ID EXP_ID_FK RUN_NAME",
    "MODEL_ELEMENT": "EXP_ID_FK ELEMENT_NAME",
    "CONTROL": "EXP_ID_FK KEY_NAME",
    "RV_PARAMETER": "EXP_ID_FK RV_NAME",
    "HISTOGRAM": "SIM_RUN_ID_FK BIN_LABEL",
    "FREQUENCY": "SIM_RUN_ID_FK CELL_LABEL",
}
NAMES = tuple(_COLUMNS)
# Those with a value for each replication, the best first, and the column that holds it.
VALUE_COLUMNS = {
    "WITHIN_REP_VIEW": "REP_VALUE",
    "WITHIN_REP_RESPONSE_VIEW": "AVERAGE",
    "WITHIN_REP_COUNTER_VIEW": "LAST_VALUE",
    "EXP_STAT_REP_VIEW": "REP_VALUE",
    "WITHIN_REP_STAT": "AVERAGE",
    "WITHIN_REP_COUNTER_STAT": "LAST_VALUE",
}
NEEDED = (*VALUE_COLUMNS, "EXPERIMENT", "SIMULATION_RUN")
SUMMARIES = ("ACROSS_REP_VIEW", "ACROSS_REP_STAT")


def table_name(header: Iterable[str]) -> str | None:
    columns = {column.upper() for column in header}
    return next((name for name, needed in _COLUMNS.items() if columns.issuperset(needed.split())), None)


def tables_in(grids: Iterable[Grid]) -> Tables:
    """Those that are needed to read the runs."""
    tables: Tables = {}
    for grid in grids:
        header = [column.upper() for column in grid.first_row]
        if (name := table_name(header)) and name in NEEDED:
            rows = [(line, row) for line, row in grid.numbered_rows() if any(row) and row != grid.first_row]
            for line, row in rows:
                if any(cell and not column for column, cell in zip(header, row, strict=False)):
                    raise damaged(grid.name, f"line {line:,} has more cells than the header")
            tables.setdefault(name, []).extend((n, dict(zip(header, row, strict=False))) for n, row in rows)
    return tables
