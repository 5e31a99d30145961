"""The lists of a printed report as a table, with what no list says of itself left open."""

from dataclasses import replace

from ...messages import quoted
from ..cells import words
from ..cells.table import Table
from ..doubts import Doubt, Interpretation
from ..file_runs import Layout, Reading
from ..read_options import ColumnsAre, ReadOptions, RowsAre
from .runs import reading_of
from .wide import are_measure_names

_ROWS: dict[RowsAre, str] = {"runs": "The result of one run", "observations": "An observation within a run"}
_COLUMNS = {"measures": "Different measures", "scenarios": "Scenarios, each with the same measure"}


def reading_of_lists(table: Table, options: ReadOptions) -> Reading:
    # A label names a measure, as elsewhere in a report, unless it plainly names a scenario.
    named = len(table.columns) > 1 and all(x.mentions(words.SCENARIO_WORD) for x in table.columns)
    assumed: ColumnsAre = "scenarios" if named else "measures"
    reading = reading_of(table, replace(options, columns_are=options.columns_are or assumed), "table")
    reading.doubts += _doubts(reading.layout, options) if reading.layout else []
    return reading


def _doubts(layout: Layout, options: ReadOptions) -> list[Doubt]:
    rows = [Interpretation(_ROWS[x], {"rows_are": x}) for x in dict.fromkeys([layout.rows_are, *_ROWS])]
    columns = [Interpretation(_COLUMNS[x], {"columns_are": x}) for x in _COLUMNS]
    labels = [name for name, role in layout.roles.items() if role == "measure"]
    plain = layout.columns_are != "measures" or "scenario" in layout.roles.values()
    doubts = []
    if not options.rows_are and "replication" not in layout.roles.values():
        doubts.append(Doubt("What is each number in the printed lists?", rows, 60, topic="runs"))
    if not (options.columns_are or plain or len(labels) < 2 or are_measure_names(labels)):
        doubts.append(Doubt(f"What are the lists {quoted(labels, most=4)}?", columns, 40, topic="columns"))
    return doubts
