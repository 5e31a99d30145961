"""The first cells of a file, for choosing how to read it. A file that has none to show gives nothing."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import Any

from ..messages import InputError
from .cells.grid import Grid, letters
from .cells.json.text import is_json
from .cells.parquet import is_parquet
from .cells.table import table_of
from .cells.workbooks.sheets import chosen_sheets, is_workbook, sheets_of
from .file_runs import Account
from .files.archives import Unpacker
from .files.sources import Source
from .formats import grid_of_file
from .read_options import ReadOptions
from .tables.description import first_rows_of

_ROWS, _COLUMNS, _BYTES = 14, 26, 200_000


def _file(sources: Sequence[Source], name: str) -> Source:
    """The one of that name, or else the first."""
    members = (member for source in sources for member in Unpacker().members(source))
    first = next(members)
    return next((x for x in chain([first], members) if x.name == name), first) if name else first


def sheet_names(sources: Sequence[Source], account: Account) -> list[str]:
    with suppress(InputError):
        if is_workbook(file := _file(sources, account.file)):
            return [sheet.name for sheet in sheets_of(file)]
    return []


def _grid(sources: Sequence[Source], options: ReadOptions, account: Account) -> Grid:
    file = _file(sources, account.file)
    if is_workbook(file):
        return chosen_sheets(file, replace(options, sheet=account.sheet or options.sheet))[0].grid
    if len(file.content) > _BYTES and not is_parquet(file) and not is_json(file):
        file = replace(file, content=file.content[: file.content.rfind(b"\n", 0, _BYTES) + 1 or _BYTES])
    return grid_of_file(file, options)


def first_cells(sources: Sequence[Source], options: ReadOptions, account: Account) -> dict[str, list[Any]]:
    with suppress(InputError):
        start = max((options.header_row or 0) - 4, 0)
        part = _grid(sources, options, account).part(slice(start, start + _ROWS), slice(_COLUMNS))
        cells = {
            letters(i): [(x or "")[:40] for x in column.to_pylist()] for i, column in enumerate(part.columns)
        }
        return {"Row": part.lines.tolist(), **cells}
    return {}


def first_rows(sources: Sequence[Source], options: ReadOptions, account: Account) -> dict[str, list[str]]:
    """By column, under the header that was found."""
    with suppress(InputError):
        return first_rows_of(table_of(_grid(sources, options, account), options))
    return {}
