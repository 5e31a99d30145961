"""One analysis as it is shown: the finding, then the chart, the table and the method."""

import csv
import io
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, Literal

from ..figures.base import Figure
from ..stats.intervals import Interval
from . import digits

Tone = Literal["clear", "open", "problem", "plain", "aside"]  # the last must not compete with the decision
Columns = Mapping[str, Sequence[Any] | Any]


@dataclass(frozen=True)
class Table:
    """Columns at full precision, and how to round them for the eye."""

    name: str
    columns: Columns
    precision: Sequence[float] | Any = None  # of each row
    rounded: tuple[str, ...] = ()  # the columns whose digits follow it
    percents: tuple[str, ...] = ()  # fractions, shown as percentages
    bulky: bool = False  # the numbers behind a chart, which a printed report leaves to the workbook
    marked: Sequence[int] = ()  # the rows to stand out

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def rows(self) -> Iterator[list[Any]]:
        for row in zip(*self.columns.values(), strict=True):
            yield [None if isinstance(cell, float) and not math.isfinite(cell) else cell for cell in row]

    def shown(self, most: int) -> list[list[str]]:
        return [
            [self._text(name, cell, place) for name, cell in zip(self.columns, row, strict=True)]
            for place, row in zip(range(most), self.rows(), strict=False)
        ]

    def _text(self, column: str, cell: Any, place: int) -> str:
        if cell is None:
            return "–"
        if isinstance(cell, str) or not isinstance(cell, Real):
            return str(cell)
        if column in self.percents:
            return digits.percent(float(cell))
        if isinstance(cell, Integral):
            return f"{cell:,}"
        return digits.number(float(cell), self.precision[place] if column in self.rounded else 0)

    def csv(self) -> str:
        text = io.StringIO()
        csv.writer(text).writerows(map(_inert, row) for rows in ([self.columns], self.rows()) for row in rows)
        return text.getvalue()


def table_of_rows(name: str, rows: Sequence[Mapping[str, Any]], **rounding: Any) -> Table:
    names = dict.fromkeys(column for row in rows for column in row)
    columns = {column: [row.get(column) for row in rows] for column in names}
    return Table(name, columns or {name: []}, **rounding)


def interval_table(
    name: str,
    headings: tuple[str, str],
    intervals: Mapping[Any, Interval],
    more: Columns | None = None,
    **rounding: Any,
) -> Table:
    """`headings` are those of the rows' names and of the estimates."""
    label, centre = headings
    estimates, lows, highs = zip(*((x.estimate, x.low, x.high) for x in intervals.values()), strict=True)
    columns = {label: list(intervals), centre: estimates, "Low": lows, "High": highs, **(more or {})}
    rounding.setdefault("precision", [x.half_width for x in intervals.values()])
    return Table(name, columns, rounded=(centre, "Low", "High", "Half-width"), **rounding)


def _inert(cell: Any) -> Any:
    """An apostrophe stops a spreadsheet from taking a name for a formula."""
    if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")):
        return cell if cell[1:].replace(".", "", 1).isdecimal() and cell[0] in "+-" else f"'{cell}"
    return cell


@dataclass(frozen=True, kw_only=True)
class Section:
    title: str
    finding: str  # one plain sentence
    tone: Tone = "plain"
    detail: str = ""
    basis: str = ""  # the settings that the finding rests on
    figures: tuple[Figure, ...] = ()
    caption: str = ""  # how to read the chart
    tables: tuple[Table, ...] = ()
    cautions: tuple[str, ...] = ()
    method: str = ""
