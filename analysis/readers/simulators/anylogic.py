"""A data set in an AnyLogic Cloud workbook: its name, then X and Y."""

from ..cells.table import Table
from ..file_runs import Reading
from ..read_options import ReadOptions
from ..tables.runs import reading_of


def recognises(table: Table) -> bool:
    return table.names == ["X", "Y"] and bool(table.title)


def read(table: Table, options: ReadOptions) -> Reading:
    preset = options.preset({"X": "time", "Y": "measure"}, "observations")
    reading = reading_of(table, preset, "AnyLogic data set")
    for run in reading.runs:
        run.traces = {table.title if name == "Y" else name: trace for name, trace in run.traces.items()}
    return reading
