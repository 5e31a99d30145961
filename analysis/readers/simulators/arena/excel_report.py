"""Arena's Excel report (_rpt.xlsm). The runs are on the …StatsByRep sheets; the others summarise them."""

import math
from collections.abc import Iterator, Sequence

from ....messages import InputError, quoted
from ...cells.columns import label_of
from ...cells.workbooks.sheets import Sheet
from ...file_runs import Reading, RunData
from ...files import limits
from ...files.sources import damaged
from ...read_options import ReadOptions
from ..values import Numbers
from .results import (
    TIME_UNITS,
    add_executions,
    add_result,
    note_frequencies,
    note_missing,
    set_time_unit,
    without_marker,
)

_TALLIES = "DiscreteTimeStatsByRep"
# Beside RecordedValue, the column Average is the mean over all replications.
_VALUE_COLUMNS = {
    _TALLIES: "Average",
    "ContinuousTimeStatsByRep": "Average",
    "CounterStatsByRep": "RecordedValue",
    "OutputStatsByRep": "RecordedValue",
}


def recognises(sheets: Sequence[Sheet]) -> bool:
    return any(sheet.name in _VALUE_COLUMNS for sheet in sheets)


def read(sheets: Sequence[Sheet], options: ReadOptions) -> Reading:
    by_name = {sheet.name: sheet for sheet in sheets}
    file = sheets[0].grid.name.removesuffix(f", sheet “{sheets[0].name}”")
    reading = Reading(source=file, format="Arena Excel report")
    project = next((row for _, row in _records(by_name.get("ProjectInformation"))), {})
    outputs: dict[tuple[str, str], dict[str, RunData]] = {}
    for name in filter(by_name.__contains__, _VALUE_COLUMNS):
        for row, measure, value in _results(by_name[name], reading):
            runs = outputs.setdefault((row.get("ProjectName", ""), row.get("Project RunDateTime", "")), {})
            run = runs.setdefault(row["Replication"], RunData({}, label_of(row["Replication"])))
            measure = add_result(run, measure, value)
            if name == _TALLIES:
                set_time_unit(reading, measure, TIME_UNITS.get(project.get("TimeUnits", ""), ""))
    if not outputs:
        raise InputError(
            f"{file} is Arena's Excel report, but no results have been filled in. Load the .out or .db file "
            "beside it, or open it in Excel with its macros enabled and save it."
        )
    add_executions(reading, [list(runs.values()) for runs in outputs.values()], "run output")
    if isinstance(planned := label_of(project.get("NumberOfReplications", "")), int):
        note_missing(reading, len(reading.runs), planned)
    if any(row.get("Replication") for _, row in _records(by_name.get("FrequencyStatsByRep"))):
        note_frequencies(reading)
    if unused := [name for name in by_name if name not in _VALUE_COLUMNS]:
        reading.remarks.append(f"{file}: sheets not used: {quoted(unused, most=10)}.")
    return reading


def _records(sheet: Sheet | None) -> Iterator[tuple[int, dict[str, str]]]:
    if sheet:
        limits.check_count(sheet.grid.name, sheet.cells, limits.MOST_SHEET_CELLS, "cells", "Load the .db.")
        rows = ((line, row) for line, row in sheet.grid.numbered_rows() if any(row))
        _, header = next(rows, (0, []))
        yield from ((line, dict(zip(header, row, strict=True))) for line, row in rows)


def _results(sheet: Sheet, reading: Reading) -> Iterator[tuple[dict[str, str], str, float]]:
    column, numbers = _VALUE_COLUMNS[sheet.name], Numbers()
    for line, row in _records(sheet):
        if missing := [name for name in ("Replication", "Name", column) if name not in row]:
            raise damaged(sheet.grid.name, f"it has no column {quoted(missing)}")
        if row["Replication"] and row["Name"]:
            # An entity's or a resource's averages all have its name, and differ in their type.
            measure = f"{row['Name']} {row.get('Type', '')}".strip() if column == "Average" else row["Name"]
            unobserved = row.get("NumberObservations") == "0" and sheet.name == _TALLIES
            yield row, measure, math.nan if unobserved else without_marker(numbers(row[column], line))
        elif row["Replication"] or row["Name"] or row[column]:  # spare rows hold only formulas
            reading.warnings.append(f"{sheet.grid.name}: left out row {line:,}, which is not a whole result.")
    reading.warnings += numbers.report(Reading(source=sheet.grid.name, format=reading.format)).warnings
