"""The first cells of a file, for choosing how to read it. A file that has none to show gives nothing."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..messages import InputError
from .cells.grid import Grid, letters
from .cells.parquet import is_parquet
from .cells.table import table_of
from .cells.workbooks import chosen_sheets, is_workbook, sheets_of
from .files.archives import Unpacker
from .files.sources import Source
from .formats import grid_of_file
from .read_options import ReadOptions

_ROWS, _COLUMNS, _BYTES = 14, 26, 200_000


def _first_file(sources: Sequence[Source]) -> Source:
    return next(Unpacker().members(sources[0]))


def sheet_names(sources: Sequence[Source]) -> list[str]:
    with suppress(InputError):
        if is_workbook(file := _first_file(sources)):
            return [sheet.name for sheet in sheets_of(file)]
    return []


def _grid(sources: Sequence[Source], options: ReadOptions) -> Grid:
    file = _first_file(sources)
    if is_workbook(file):
        return chosen_sheets(file, options)[0].grid
    if len(file.content) > _BYTES and not is_parquet(file):
        file = replace(file, content=file.content[: file.content.rfind(b"\n", 0, _BYTES) + 1 or _BYTES])
    return grid_of_file(file, options)


def first_cells(sources: Sequence[Source], options: ReadOptions) -> dict[str, list[Any]]:
    with suppress(InputError):
        grid = _grid(sources, options)
        start = max((options.header_row or 0) - 4, 0)
        part = grid.part(slice(start, start + _ROWS), slice(_COLUMNS))
        cells = {
            letters(i): [(x or "")[:40] for x in column.to_pylist()] for i, column in enumerate(part.columns)
        }
        return {"Row": part.lines.tolist(), **cells}
    return {}


def column_names(sources: Sequence[Source], options: ReadOptions) -> list[str]:
    with suppress(InputError):
        return table_of(_grid(sources, options), options).names
    return []
