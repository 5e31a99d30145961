"""Separated text to a grid of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from ...messages import InputError
from ..files.encodings import as_utf8
from ..files.sources import Source
from ..read_options import ReadOptions
from .grid import Grid, grid_of
from .numbers import looks_numeric
from .odd_header import with_matching_header

HEAD_LINES = 200
_LARGE = 1 << 20
# One OMNeT++ cell holds a whole series.
csv.field_size_limit(2**31 - 1)


@dataclass(frozen=True, eq=False)
class Text:
    """A file in UTF-8, with its separator found."""

    name: str
    content: bytes
    delimiter: str
    declared: bool  # its first line names the separator
    notes: tuple[str, ...]

    def top(self) -> Grid | None:
        """The first lines, if the file is large and plain enough for Arrow to read the rest."""
        head = b"".join(islice(io.BytesIO(self.content), HEAD_LINES))
        plain = (
            self.delimiter != " " and self.delimiter.isascii() and f'{self.delimiter} "'.encode() not in head
        )
        if len(self.content) <= _LARGE or len(head) == len(self.content) or not plain:
            return None
        grid = self._parsed(head)
        return grid if len(grid) + self.declared == HEAD_LINES else None

    def grid(self) -> Grid:
        top = self.top()
        return (top and _with_rest(self, top)) or self._parsed(self.content)

    def _parsed(self, content: bytes) -> Grid:
        lines = io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", errors="replace", newline="")
        grid = grid_of(self.name, _rows(self.name, lines, self.delimiter))
        return replace(grid.part(slice(int(self.declared), None)), remarks=self.notes)


def text_of(source: Source, options: ReadOptions, delimiter: str | None = None) -> Text:
    content, notes = as_utf8(source.content, source.name, options.encoding)
    head = [line.decode(errors="replace") for line in islice(io.BytesIO(content), HEAD_LINES)]
    declared = re.match(r'"?sep=(.)"?\s*$', head[0], re.IGNORECASE) if head else None
    home_made = delimiter is None
    delimiter = options.delimiter or delimiter or (declared[1] if declared else _delimiter(head))
    if delimiter in '"\r\n':
        raise InputError(f"{source.name} declares a separator that cannot be one. Remove its first line.")
    _refuse_cut_line(source.name, content, delimiter)
    if home_made and options.header_row != 0:
        content, odd = with_matching_header(content, delimiter)
        notes = [*notes, *(f"{source.name}: {note}." for note in odd)]
    return Text(source.name, content, delimiter, bool(declared), tuple(notes))


def _rows(name: str, lines: Iterable[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    cleaned = ("\n" if line.startswith("```") else line for line in lines)
    if delimiter == " ":
        cleaned = (line.replace("\t", " ").strip() + "\n" for line in cleaned)
    reader = csv.reader(cleaned, delimiter=delimiter, skipinitialspace=delimiter != "\t")
    line = 1
    try:
        for row in reader:
            if reader.line_num > line and any(cell.count(delimiter) > 1 and "\n" in cell for cell in row):
                raise InputError(
                    f"{name}, line {line}: a quotation mark opens and swallows the lines after it. "
                    "Close or remove it."
                )
            yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{name}, line {line} cannot be split into cells ({error}). Export it again."
        ) from None


def _delimiter(head: list[str]) -> str:
    """The separator that gives the most lines the same number of cells, with numbers among them."""
    lines = [line[:20_000] for line in head if line.strip()][-60:]

    def merit(delimiter: str) -> float:
        split = (line.strip() if delimiter == " " else line.rstrip("\r\n") for line in lines)
        rows = [
            next(csv.reader([x.replace("\r", "")], delimiter=delimiter, skipinitialspace=True)) for x in split
        ]
        widths = Counter(len(row) for row in rows if len(row) > 1 and any(map(looks_numeric, row[:50])))
        if not widths:
            return 0
        # In "1,5" under "wait", or "5 min" under "time", the header shows that there is one column.
        if delimiter in ", " and len(rows[0]) == 1 and max(widths) == 2 and len(lines) > 1:
            pattern = r"\s*-?[\d.]+,\d+\s*" if delimiter == "," else r"\s*-?[\d.,]+ \D+"
            if all(re.fullmatch(pattern, line) for line in lines[1:]):
                return 0
        return sum(widths.values()) / len(rows) * {",": 0.7, " ": 0.4}.get(delimiter, 1)

    merits = {delimiter: merit(delimiter) for delimiter in "\t;|, "}
    if merits[" "] > 0.39 and all(re.fullmatch(r"(\S+ +)+-?\d+,\d+\s*", x) for x in lines[1:]):
        return "," if "," in lines[0] and not re.search(r"\d,\d", lines[0]) else " "
    best = max(merits, key=lambda delimiter: merits[delimiter])
    if merits[best] > 0.1:
        return best
    header = lines[0] if lines else ""
    return next((delimiter for delimiter in "\t;," if delimiter in header), "\t")


def arrow_table(content: pa.Buffer, delimiter: str, types: list[pa.DataType]) -> pa.Table | None:
    """None unless every line has a cell of each type."""
    names = [str(position) for position in range(len(types))]
    try:
        return arrow_csv.read_csv(
            pa.BufferReader(content),
            arrow_csv.ReadOptions(column_names=names),
            arrow_csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(
                column_types=dict(zip(names, types, strict=True)),
                null_values=["", "NA"],
                strings_can_be_null=False,  # or a scenario called NA would be lost
                check_utf8=False,
            ),
        )
    except pa.ArrowInvalid:
        return None


def blank_as_null(cells: pa.Array) -> pa.Array:
    blank = pc.equal(cells, "")
    return pc.if_else(blank, None, cells) if blank.true_count else cells


def _with_rest(text: Text, top: Grid) -> Grid | None:
    """The irregular top as Python read it, and the rest by Arrow; None if the rest is not regular."""
    head = list(islice(io.BytesIO(text.content), HEAD_LINES))
    last = head[-1].decode(errors="replace").replace("\r", "")
    width = len(next(csv.reader([last], delimiter=text.delimiter), []))
    rest = (
        arrow_table(pa.py_buffer(text.content)[sum(map(len, head)) :], text.delimiter, [pa.string()] * width)
        if width
        else None
    )
    if rest is None or width > len(top.columns):
        return None
    lower = [[blank_as_null(chunk) for chunk in column.chunks] for column in rest.columns]
    lower += [[pa.nulls(len(rest), pa.string())]] * (len(top.columns) - width)
    columns = [
        pa.chunked_array([*first.chunks, *chunks]) for first, chunks in zip(top.columns, lower, strict=True)
    ]
    return replace(
        top, columns=columns, lines=np.arange(top.lines[0], HEAD_LINES + len(rest) + 1, dtype=np.int32)
    )


def _refuse_cut_line(name: str, content: bytes, delimiter: str) -> None:
    """A last line that has no end, and fewer cells than those before it, was cut off in writing."""
    if content.endswith(b"\n") or delimiter == " ":
        return
    lines = content[-_LARGE:].decode(errors="replace").replace("\r", "").split("\n")[-4:]
    rows = [next(csv.reader([line], delimiter=delimiter), []) for line in lines]
    if len(rows) < 4 or len(rows[0]) != len(rows[1]) or len(rows[1]) != len(rows[2]):
        return
    short = 0 < len(rows[3]) < len(rows[2]) and all(row[-1] for row in rows[:3])
    belongs = any(map(looks_numeric, rows[3])) or any(rows[2][0].startswith(x) for x in rows[3][:1] if x)
    if (short and belongs) or (lines[3].count('"') % 2 and not lines[2].count('"') % 2):
        last_line = content.count(b"\n") + 1
        raise InputError(
            f"{name} stops in the middle of line {last_line:,}, so it was probably cut short. "
            "Copy or export it again, or delete that line."
        )
