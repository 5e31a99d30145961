"""A grid to a table: named columns of data rows, with all that was set aside put on record."""

from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...messages import InputError, count, listing, quoted
from ..read_options import ReadOptions
from . import words
from .columns import Column, Dialect
from .grid import Grid, letters
from .header import Header, find_header
from .numbers import decimal_marks, has_margin, looks_numeric
from .workbooks.uncalculated import NeverCalculated, emptied


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    columns: list[Column]
    lines: np.ndarray
    remarks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    title: str = ""  # the text just above the header
    uncalculated: tuple[str, ...] = ()  # columns whose runs have formulas with no saved result

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, name: str) -> Column:
        for column in self.columns:
            if column.name.casefold() == words.tidy(name).casefold():
                return column
        raise InputError(f"{self.name} has no column “{name}”. Export it again with all of its columns.")

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def has(self, *names: str) -> bool:
        return {name.casefold() for name in names} <= {name.casefold() for name in self.names}

    def without(self, rows: np.ndarray, what: str = "", *, warn: bool = False) -> "Table":
        """Leave out rows, saying what they were."""
        if not rows.any():
            return self
        note = [f"{self.name}: left out {what} ({self.places(np.flatnonzero(rows))})."] if what else []
        return replace(
            self,
            columns=[column.rows(~rows) for column in self.columns],
            lines=self.lines[~rows],
            remarks=self.remarks + ([] if warn else note),
            warnings=self.warnings + (note if warn else []),
        )

    def places(self, rows: np.ndarray) -> str:
        more = f" and {len(rows) - 12:,} more" if len(rows) > 12 else ""
        shown = [str(line) for line in self.lines[rows[:12]]]
        numbers = ", ".join(shown) + more if more else listing(shown, most=12)
        return f"lines {numbers}" if len(rows) > 1 else f"line {numbers}"


def table_of(grid: Grid, options: ReadOptions) -> Table:
    if grid.headed and options.header_row is None and not (options.cell_range or options.transpose):
        header = Header(0, 1, [words.tidy(name) for name in grid.rows(0, 1)[0]], [])
        return table_under(header, grid, grid.part(slice(1, None)), options, list(grid.remarks))
    if options.cell_range:
        grid = grid.within(options.cell_range)
    if not any(column.null_count < len(column) for column in grid.columns):
        raise InputError(f"{grid.name} is empty. Export the results again, with one row for each run.")
    remarks = list(grid.remarks)
    header = find_header(grid.transposed() if options.transpose else grid, options.header_row)
    if options.transpose:
        grid = grid.transposed()
    elif options.transpose is None and options.header_row is None and _lies_sideways(grid, header):
        grid = grid.part(slice(header.top, None)).transposed()
        header = find_header(grid, None)
        remarks.append(f"{grid.name} has names down its first column, so each column was read as a run.")
    return table_under(header, grid, grid.part(slice(header.body, None)), options, remarks)


def table_under(header: Header, grid: Grid, body: Grid, options: ReadOptions, remarks: list[str]) -> Table:
    """`grid` holds the header and what is above it, and `body` the rows below."""
    above = [row for row in grid.rows(0, header.top) if any(row)]
    if above:
        remarks.append(f"{grid.name}: left out {count(len(above), 'line')} above the table.")
    if not header.names:
        remarks.append(f"{grid.name} has no header row, so its columns are named by letter.")
    columns = _columns(body, header, options)
    title = next((words.tidy(cell) for cell in above[-1] if cell), "") if above else ""
    table = Table(grid.name, columns, body.lines, remarks, list(grid.warnings), title)
    if grid.typed:
        table = _without_uncalculated(table)
    table = table.without(_blank_rows(table))
    table = table.without(_repeated_headers(table, header), "repeats of the header")
    if not len(table):
        refuse_uncalculated(table, ReadOptions())
        raise InputError(f"{grid.name} has a header and no rows below it. Export it after the runs finish.")
    return _with_decimal_mark(_with_margins_noted(table), options)


def _without_uncalculated(table: Table) -> Table:
    columns, affected, needed = emptied(table.columns)
    if not affected:
        return table
    remark = f"{table.name}: formulas in {quoted(affected)} were never calculated, and count as empty."
    return replace(table, columns=columns, remarks=[*table.remarks, remark], uncalculated=tuple(needed))


def refuse_uncalculated(table: Table, options: ReadOptions) -> None:
    ignored = {words.tidy(name).casefold() for name, role in options.roles.items() if role == "ignore"}
    if names := [name for name in table.uncalculated if name.casefold() not in ignored]:
        raise NeverCalculated(
            f"{table.name}: the formulas in {quoted(names)} were never calculated, so the file does not hold "
            "their values. Open the workbook in a spreadsheet, recalculate and save it, or give "
            f"{'those columns' if names[1:] else 'that column'} the role ignore."
        )


def _with_margins_noted(table: Table) -> Table:
    """A mean with its margin is most often a summary of runs, unless the row names its run."""
    names = [x.name for x in table.columns[:200] if any(map(has_margin, x.sample[:20]))]
    if not names or any(x.is_(pattern) for x in table.columns for pattern in words.REPLICATION):
        return table
    warning = (
        f"{table.name} has margins (±) in {quoted(names)} and names no replication. If a row sums up several "
        "runs, export those instead."
    )
    return replace(table, warnings=[*table.warnings, warning])


def _lies_sideways(grid: Grid, header: Header) -> bool:
    rows = [row for row in grid.rows(header.top, header.top + 200) if any(row)]
    start = min(next(place for place, cell in enumerate(row) if cell) for row in rows) if rows else 0
    rows = [row[start:] for row in rows]
    if len(grid) > 5000 or not rows or sum(map(looks_numeric, rows[0][1:4])) < 3:
        return False
    names = [row[0] for row in rows]
    if any(map(looks_numeric, names)) or len(set(names)) < 0.8 * len(names):
        return False
    if any(words.RUN_LABEL.fullmatch(words.words(name)) for name in names):
        return False
    runs_on_top = any(words.is_(pattern, names[0]) for pattern in words.REPLICATION)
    return runs_on_top or not header.names


def _columns(body: Grid, header: Header, options: ReadOptions) -> list[Column]:
    names = header.names or [""] * len(body.columns)
    filled = [len(cells) - cells.null_count for cells in body.columns]
    if _has_row_names(body, names, filled):
        names = ["", *names[:-1]]
    dialect = Dialect(options.decimal, options.decimal is not None, body.typed, options.day_first)
    columns: list[Column] = []
    uses: Counter[str] = Counter()
    past_gap = False
    for place, (name, cells) in enumerate(zip(names, body.columns, strict=True)):
        if not name and not filled[place]:
            past_gap = bool(columns)
            continue
        label = name or f"column {letters(place)}"
        uses[label] += 1
        unheaded = bool(header.names and not name and columns)
        columns.append(
            Column(
                label if uses[label] == 1 else f"{label} ({uses[label]})",
                cells,
                body.name,
                dialect,
                named=bool(name),
                stated_unit=header.units[place] if header.units else "",
                aside=unheaded or (past_gap and filled[place] < max(filled) / 2),
            )
        )
    return columns


def _has_row_names(body: Grid, names: list[str], filled: list[int]) -> bool:
    """R writes no header cell over its row numbers."""
    if len(names) < 2 or names[-1] or not all(names[:-1]) or filled[-1] < len(body):
        return False
    first, second = (cells[:50].cast(pa.string()).to_pylist() for cells in body.columns[:2])
    numbered = first == [str(row + 1) for row in range(len(first))]
    counted = any(words.is_(pattern, names[0]) for pattern in words.REPLICATION)
    return numbered and (not counted or second[:2] == first[:2])


def _blank_rows(table: Table) -> np.ndarray:
    """Rows with nothing in the table itself; a calculation beside it does not count."""
    blank = np.ones(len(table), bool)
    for column in table.columns:
        if column.aside:
            continue
        if len(table) < 100_000 and pa.types.is_string(column.cells.type):
            blank &= np.asarray(pc.equal(pc.utf8_trim_whitespace(column.cells.fill_null("")), ""))
        else:
            blank &= np.asarray(column.cells.is_null()) if column.cells.null_count else False
        if not blank.any():
            break
    return blank


def _repeated_headers(table: Table, header: Header) -> np.ndarray:
    repeats = np.zeros(len(table), bool)
    named = [column for column in table.columns if column.name in header.names and not column.aside]
    # A header among them would have kept cells from being read as numbers.
    if not named or any(pa.types.is_floating(column.cells.type) for column in named):
        return repeats
    name = named[0].name
    spellings = pa.array([name, f" {name}", f"{name} ", f"\ufeff{name}", name.lower(), name.upper()])
    for row in np.flatnonzero(np.asarray(pc.is_in(named[0].text, spellings))).tolist():
        repeats[row] = all(column.cell(row).casefold() == column.name.casefold() for column in named[1:4])
        if not repeats[row] and row > 1000 and not repeats.any():
            break
    return repeats


def _with_decimal_mark(table: Table, options: ReadOptions) -> Table:
    """A column that does not show its decimal mark follows the rest of the table."""
    if options.decimal:
        return table
    marks = sum((decimal_marks(column.sample) for column in table.columns[:200]), Counter[str]())
    if not marks:
        return table
    decimal = marks.most_common(1)[0][0]
    columns = [replace(column, dialect=replace(column.dialect, decimal=decimal)) for column in table.columns]
    remark = [f"{table.name} has decimal commas."] if decimal == "," else []
    return replace(table, columns=columns, remarks=table.remarks + remark)
