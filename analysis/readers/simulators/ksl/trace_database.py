"""KSL's response and counter traces as SQLite: one table, named after the file."""

from ...file_runs import Reading
from ...files.databases import rows_of, table_with
from ...files.sources import Source
from ...read_options import ReadOptions
from .experiments import Names
from .trace_runs import reading_of_trace

_COLUMNS = ("simName", "modelName", "expName", "repNum", "time", "value", "prevValue")


def recognises(source: Source) -> bool:
    return table_with(source, _COLUMNS) is not None


def read(source: Source, options: ReadOptions) -> Reading:
    rows = rows_of(source, f"SELECT {', '.join(_COLUMNS)} FROM {table_with(source, _COLUMNS)} ORDER BY rowid")
    records = ((line, Names(*map(str, row[:3])), row[3:]) for line, row in enumerate(rows, 1))
    return reading_of_trace(source.name, records, options)
