"""A sheet of cells, all held as text, so that nothing is converted before its column is understood."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, zip_longest

import numpy as np
import pyarrow as pa

from ...messages import InputError
from ..files import limits

_BATCH = 50_000


@dataclass(frozen=True, eq=False)
class Grid:
    name: str
    columns: list[pa.ChunkedArray]  # null is an empty cell
    lines: np.ndarray  # each row's line in the file, or row in the sheet
    typed: bool = False  # from a workbook or database, whose numbers carry no thousands separators
    remarks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    headed: bool = False  # its first row is known to name the columns

    def __len__(self) -> int:
        return len(self.lines)

    def rows(self, start: int = 0, stop: int | None = None) -> list[list[str]]:
        columns = [column[start:stop].to_pylist() for column in self.columns]
        return [[(cell or "").strip() for cell in row] for row in zip(*columns, strict=True)]

    def numbered_rows(self) -> Iterator[tuple[int, list[str]]]:
        for start in range(0, len(self), _BATCH):
            yield from zip(
                self.lines[start : start + _BATCH].tolist(), self.rows(start, start + _BATCH), strict=True
            )

    @cached_property
    def first_row(self) -> list[str]:
        """The start of the first row that has anything in it, by which layouts are recognised."""
        return next(filter(any, self.part(slice(10), slice(60)).rows()), [""])

    def part(self, rows: slice, columns: slice = slice(None)) -> "Grid":
        return replace(
            self, columns=[column[rows] for column in self.columns[columns]], lines=self.lines[rows]
        )

    def transposed(self) -> "Grid":
        remedy = "Turn off the exchange of rows and columns."
        limits.check_count(self.name, len(self), limits.MOST_COLUMNS, "rows to turn into columns", remedy)
        turned = grid_of(self.name, enumerate(zip(*self.rows(), strict=True), 1))
        return replace(self, columns=turned.columns, lines=turned.lines)

    def within(self, cell_range: str) -> "Grid":
        """The cells of a range such as B2:F40, B2:F or A:F."""
        match = re.fullmatch(r"([A-Z]{1,3})(\d*):([A-Z]{1,3})(\d*)", re.sub(r"[$\s]", "", cell_range.upper()))
        if not match:
            raise InputError(f"“{cell_range}” is not a range of cells. Write it like B2:F40, or A:F.")
        first = int(np.searchsorted(self.lines, min(int(match[2] or 0), 2**31 - 1)))
        last = int(np.searchsorted(self.lines, min(int(match[4]), 2**31 - 1), "right")) if match[4] else None
        part = self.part(slice(first, last), slice(position_of(match[1]), position_of(match[3]) + 1))
        if not len(part) or not part.columns:
            raise InputError(f"{self.name} has no cells in {cell_range}. Give a range that holds the table.")
        return part


def grid_of(name: str, rows: Iterable[tuple[int, Sequence[str]]], *, typed: bool = False) -> Grid:
    """From numbered rows of any lengths."""
    chunks: list[list[pa.Array]] = []
    lines: list[np.ndarray] = [np.empty(0, np.int32)]
    done, remaining = 0, iter(rows)
    while batch := list(islice(remaining, _BATCH)):
        width = max(len(chunks), *(len(row) for _, row in batch))
        limits.check_count(name, width, limits.MOST_COLUMNS, "columns")
        limits.check_count(name, width * (done + len(batch)), limits.MOST_CELLS, "cells")
        chunks += [[pa.nulls(done, pa.string())] for _ in range(width - len(chunks))]
        for column, cells in zip_longest(chunks, zip_longest(*(row for _, row in batch))):
            column.append(pa.array([x or None for x in cells or [""] * len(batch)], pa.string()))
        lines.append(np.array([line for line, _ in batch], np.int32))
        done += len(batch)
    return Grid(name, [pa.chunked_array(column) for column in chunks], np.concatenate(lines), typed)


def letters(position: int) -> str:
    """A column's name in a spreadsheet: A for 0."""
    return (letters(position // 26 - 1) if position >= 26 else "") + chr(ord("A") + position % 26)


def position_of(name: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(name[::-1])) - 1
