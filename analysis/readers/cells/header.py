"""Finding the header among title rows, units and notes."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ...messages import InputError
from . import words
from .grid import Grid
from .numbers import looks_numeric

_SEARCHED_ROWS = 120
_SEARCHED_COLUMNS = 60
_COUNTED_NAMES = 20


@dataclass(frozen=True)
class Header:
    top: int  # the first row of the table, which is its first data row if there is no header
    body: int
    names: list[str]  # empty when there is no header
    units: list[str]


def find_header(grid: Grid, header_row: int | None) -> Header:
    rows = grid.part(slice(_SEARCHED_ROWS), slice(_SEARCHED_COLUMNS)).rows()
    if header_row == 0:
        return Header(0, 0, [], [])
    if header_row:
        place = int(np.searchsorted(grid.lines, min(header_row, 2**31 - 1)))
        if place >= len(grid) - 1 or grid.lines[place] != header_row:
            raise InputError(
                f"{grid.name} has no row {header_row} with data below it. Give a header row from "
                f"{grid.lines[0]} to {grid.lines[-1] - 1}."
            )
        return _header_at(grid, place, chosen=True)
    rows = _main_block(rows)
    numbers = np.array([[looks_numeric(cell) for cell in row] for row in rows], bool)
    filled = np.array([[bool(cell) for cell in row] for row in rows], bool)
    text = np.array([[cell.casefold() not in words.MISSING for cell in row] for row in rows], bool) & ~numbers
    widths = Counter(filled[numbers.any(axis=1)].sum(axis=1).tolist())
    if not widths:
        top = int(filled.sum(axis=1).argmax())
        return _header_at(grid, top, chosen=True)
    width = max(widths, key=lambda cells: cells * widths[cells])
    data = numbers.any(axis=1) & (filled.sum(axis=1) > width / 2)
    places = [row for row in range(len(rows) - 1) if _could_head(row, numbers, text, filled, data, width)]
    following = [int(data[a + 1 : b].sum()) for a, b in zip(places, [*places[1:], len(rows)], strict=False)]
    for place, rows_below in zip(places, following, strict=True):
        fuller_below = any(
            filled[x].sum() > filled[place].sum() and n > rows_below
            for x, n in zip(places, following, strict=True)
        )
        if rows_below and rows_below >= max(following) / 3 and not (fuller_below and rows_below < 5):
            if data[:place].sum() > max(rows_below, 8):
                break
            return _header_at(grid, _earliest_copy(rows, place), chosen=False)
    top = int(data.argmax())
    if _are_numbered_names(rows[top], rows[top + 1 : top + 30]):
        return _header_at(grid, top, chosen=True)
    return Header(top, top, [], [])


def _are_numbered_names(first: list[str], below: list[list[str]]) -> bool:
    """Rising whole numbers over columns of fractions, as pandas writes columns that have no names."""
    places = [place for place, cell in enumerate(first) if cell or place]
    if len(below) < 3 or not all(first[place].isdecimal() for place in places):
        return False
    names = [int(first[place]) for place in places]
    fractions = [sum(not row[place].isdecimal() for row in below) > 0.8 * len(below) for place in places]
    counted = names == list(range(len(names))) and (len(names) > 1 or len(first) > 1)
    if counted and len(names) >= _COUNTED_NAMES and not first[0] and all(row[0] for row in below):
        return True  # an empty corner over the index shows it, even above whole numbers
    return all(fractions) and (counted or (len(names) > 2 and names == sorted(set(names))))


def _main_block(rows: list[list[str]]) -> list[list[str]]:
    """Calculations beside a table, past an empty column, say nothing of where its header is."""
    heights = [sum(map(bool, column)) for column in zip(*rows, strict=True)]
    first = next((place for place, height in enumerate(heights) if height), 0)
    gap = heights.index(0, first) if 0 in heights[first:] else len(heights)
    block = [row[:gap] for row in rows]
    is_table = max(heights[:gap], default=0) > 2 * max(heights[gap:], default=0) or gap - first > 3
    return block if is_table and any(looks_numeric(cell) for row in block for cell in row) else rows


def _could_head(
    row: int, numbers: np.ndarray, text: np.ndarray, filled: np.ndarray, data: np.ndarray, width: int
) -> bool:
    """A header has words over columns that hold numbers."""
    below = np.flatnonzero(data[row + 1 :])[:8] + row + 1
    if not len(below) or not filled[row].any():
        return False
    numeric = numbers[below].mean(axis=0) > 0.5
    if filled[row].sum() < min(2, width) or filled[row].sum() < width / 3 or not (text[row] & numeric).any():
        return False
    if not (numbers[row] & numeric).any():
        return True
    # Some names may be numbers, as in "run, 10, 20", but then no data comes just before,
    # and the words come first: "1, failed, 3.2" is a run.
    under_header = row and (text[row - 1] & numeric).sum() > numeric.sum() / 2
    return not (row and data[row - 1]) and not under_header and bool(text[row, numeric.argmax()])


def _earliest_copy(rows: list[list[str]], place: int) -> int:
    return rows.index(rows[place])


def _header_at(grid: Grid, place: int, *, chosen: bool) -> Header:
    if not chosen and (pivoted := _pivoted(grid, place)):
        return pivoted
    first = max(place - 1, 0)
    nearby = [[words.tidy(cell) for cell in row] for row in grid.rows(first, place + 2)]
    above = nearby[0] if place else []
    names, below = nearby[place - first], nearby[-1] if place + 1 < len(grid) else []
    if _are_units(below, names):
        return Header(place, place + 2, names, [_bare(cell) for cell in below])
    if chosen or not any(above):
        return Header(place, place + 1, names, [])
    if _are_units(names, above):
        return Header(place - 1, place + 1, above, [_bare(cell) for cell in names])
    return _with_row_above(place, names, above)


def _pivoted(grid: Grid, place: int) -> Header | None:
    """pandas' pivot writes measures, then a factor's values, then a row with only the name of the index."""
    for top in range(place, max(place - 3, -1), -1):
        rows = [[words.tidy(cell) for cell in row] for row in grid.rows(top, top + 3)]
        if len(rows) < 3 or len(rows[0]) < 3:
            continue
        (corner, *measures), (factor, *levels), (index, *rest) = rows
        counts_runs = any(words.is_(pattern, index) for pattern in words.REPLICATION)
        if counts_runs and not corner and not any(rest) and factor and measures[0] and all(levels):
            # A workbook merges the cells of each measure.
            for column in range(1, len(measures)):
                measures[column] = measures[column] or measures[column - 1]
            names = [f"{name} {factor}={level}" for name, level in zip(measures, levels, strict=True)]
            return Header(top, top + 3, [index, *names], [])
    return None


def _with_row_above(place: int, names: list[str], above: list[str]) -> Header:
    """Join a header of two rows, where the lower alone does not name every column."""
    given = [name for name in names if name]
    gaps = any(upper and not name for upper, name in zip(above, names, strict=True))
    if sum(map(bool, above)) < 2 or not (gaps or len(set(given)) < len(given)):
        return Header(place, place + 1, names, [])
    joined, group = [], ""
    for upper, name in zip(above, names, strict=True):
        group = upper or group
        joined.append(f"{group} {name}".strip() if name and given.count(name) > 1 else name or upper)
    return Header(place - 1, place + 1, joined, [])


def _bare(cell: str) -> str:
    return cell.strip("()[] ").strip("-")


def _are_units(row: list[str], names: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    if not cells or any(map(looks_numeric, cells)) or sum(map(bool, names)) < len(cells):
        return False
    if any(words.is_(pattern, cell) for pattern in words.REPLICATION for cell in cells):
        return False
    known = [cell[0] + cell[-1] in ("()", "[]") or bool(words.UNIT.fullmatch(cell)) for cell in cells]
    return sum(known) > len(cells) / 2 or (any(known) and words.words(cells[0]) in ("unit", "units"))
