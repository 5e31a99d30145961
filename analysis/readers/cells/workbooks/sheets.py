"""Excel and OpenDocument workbooks. Formulas give the values that were saved with them."""

import io
import json
import subprocess
import sys
import zipfile
from dataclasses import dataclass, replace
from pathlib import Path
from weakref import WeakKeyDictionary

from ....messages import InputError, listing, quoted
from ...files import limits
from ...files.archives import ZIP, is_office_file
from ...files.sources import Damaged, Source
from ...read_options import ALL_SHEETS, ReadOptions
from ..grid import Grid, grid_of, letters
from .formulas import unsaved_results
from .uncalculated import UNCALCULATED

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_MOST_SECONDS = 600
_opened: "WeakKeyDictionary[Source, list[Sheet]]" = WeakKeyDictionary()


@dataclass(frozen=True)
class Sheet:
    name: str
    hidden: bool
    cells: int
    grid: Grid


def is_workbook(source: Source) -> bool:
    return source.content.startswith(_OLD_EXCEL) or is_office_file(source)


def sheets_of(source: Source) -> list[Sheet]:
    """Every sheet that has cells. They are kept as long as the file is, for trying other options."""
    if source not in _opened:
        _opened[source] = _open(source)
    return _opened[source]


def chosen_sheets(source: Source, options: ReadOptions) -> list[Sheet]:
    sheets = sheets_of(source)
    if options.sheet in (None, ALL_SHEETS, [ALL_SHEETS]):
        chosen = [sheet for sheet in sheets if not sheet.hidden] or sheets
    else:
        by_name = {sheet.name.strip().casefold(): sheet for sheet in sheets}
        names = [options.sheet] if isinstance(options.sheet, str | int) else list(options.sheet or ())
        if unknown := [name for name in names if str(name).strip().casefold() not in by_name]:
            known = quoted((sheet.name for sheet in sheets), most=12)
            raise InputError(f"{source.name} has no sheet {quoted(unknown)} with cells. Choose from {known}.")
        chosen = [by_name[str(name).strip().casefold()] for name in names]
    for sheet in chosen:
        remedy = "Delete stray cells far from the table, or save it as CSV."
        limits.check_count(sheet.grid.name, sheet.cells, limits.MOST_SHEET_CELLS, "cells", remedy)
    return chosen


def _open(source: Source) -> list[Sheet]:
    if source.content.startswith(ZIP):
        size = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(source.content)).infolist())
        limits.check_size(source.name, size, limits.MOST_UNPACKED_BYTES, unpacked=True)
    worker = Path(__file__).with_name("worker.py")
    command = [sys.executable, "-P", str(worker), str(limits.MOST_SHEET_CELLS)]
    try:
        done = subprocess.run(
            command, input=source.content, capture_output=True, timeout=_MOST_SECONDS, check=True
        )
    except subprocess.SubprocessError:
        raise Damaged(
            f"{source.name} cannot be opened as a workbook: it is damaged, has a password, is too large or "
            "is another kind of document. Open it in a spreadsheet and save the results as .xlsx or CSV."
        ) from None
    unsaved, found = unsaved_results(source), []
    unsigned = set()
    for name, hidden, cells, rows, has_times in map(json.loads, done.stdout.splitlines()):
        if has_times and source.content.startswith(_OLD_EXCEL):
            unsigned.add(name)
        if name in unsaved:
            cells = max(cells, _mark(rows, unsaved[name].cells))
        if cells:
            found.append((name, hidden, cells, rows))
    if not found:
        raise InputError(f"{source.name} is empty. Save it with the results in it.")
    sheets = []
    for name, hidden, cells, rows in found:
        place = f"{source.name}, sheet “{name}”" if found[1:] else source.name
        grid = grid_of(place, enumerate(rows, 1), typed=True)
        if name in unsaved and (zeros := unsaved[name].doubtful):
            warning = (
                f"{place}: every formula in column {listing(map(letters, zeros))} was saved as 0, and the "
                "workbook asks to be recalculated. If they should not be 0, recalculate and save it."
            )
            grid = replace(grid, warnings=(warning,))
        if name in unsigned:
            warning = (
                f"{place} has cells shown as times, and in an .xls file a negative one reads as a time of "
                "day. If any is negative, save the workbook as .xlsx."
            )
            grid = replace(grid, warnings=(*grid.warnings, warning))
        sheets.append(Sheet(name, hidden, cells, grid))
    return sheets


def _mark(rows: list[list[str]], places: list[tuple[int, int]]) -> int:
    """Mark uncalculated formulas, which may lie beyond the cells with values. Gives the sheet's new size."""
    height = max(len(rows), *(row + 1 for row, _ in places), 0)
    width = max(len(rows[0]) if rows else 0, *(column + 1 for _, column in places), 0)
    if height * width <= limits.MOST_SHEET_CELLS:
        rows += [[] for _ in range(height - len(rows))]
        for row, column in places:
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = UNCALCULATED
    return height * width
