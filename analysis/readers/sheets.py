"""Which sheets of a workbook hold runs."""

import re
from collections.abc import Callable

from ..messages import InputError, quoted
from .cells.grid import Grid
from .cells.workbooks import chosen_sheets, sheets_of
from .file_runs import Reading
from .files.sources import Source
from .read_options import ReadOptions

_NOTES_SHEET = re.compile(
    r"(?i)notes?|read ?me|about|info\w*|cover|legend|(meta ?data|model version)|inputs?|summary"
)


def read_sheets(source: Source, options: ReadOptions, read: Callable[[Grid], Reading]) -> list[Reading]:
    sheets, by_name = chosen_sheets(source, options), options.sheet is not None
    if not by_name:
        sheets = [sheet for sheet in sheets if not _NOTES_SHEET.fullmatch(sheet.name.strip())] or sheets
    readings: dict[str, Reading] = {}
    faults: list[InputError] = []
    for sheet in sheets:
        try:
            readings[sheet.name] = read(sheet.grid)
        except InputError as fault:
            if by_name:
                raise
            faults.append(fault)
    if not readings:
        raise faults[0]
    if not by_name:
        readings = _alike(readings)
    first = next(iter(readings.values()))
    first.remarks += [f"Left out a sheet. {fault}" for fault in faults]
    if unused := [sheet.name for sheet in sheets_of(source) if sheet.name not in readings]:
        first.remarks.append(
            f"{source.name}: read {quoted(readings)}; sheets not used: {quoted(unused, most=10)}."
        )
    for name, reading in readings.items():
        reading.from_sheet = len(readings) > 1
        reading.stem = name if reading.from_sheet else source.stem
    return list(readings.values())


def _alike(readings: dict[str, Reading]) -> dict[str, Reading]:
    """Workbooks hold side calculations too. Only sheets laid out like the first table of runs go together."""

    def layout(reading: Reading) -> object:
        roles = reading.layout.roles if reading.layout else {}
        if reading.format != "workbook":
            return reading.format
        return [name.casefold() for name, role in roles.items() if role == "replication"] or set(roles)

    tables = list(readings.values())
    model = next((table for table in tables if not isinstance(layout(table), set)), tables[0])
    return {name: reading for name, reading in readings.items() if layout(reading) == layout(model)}
