"""Splitting an OMNeT++ export into cells, whichever separator, quotation mark and escape it was given."""

import csv
import io
import re
from collections.abc import Iterator

from ...files.encodings import as_utf8
from ...files.sources import Source, damaged
from ...read_options import ReadOptions
from .runs import RUN_ID, Row

# The separator follows the first cell: "run", a run's ID, or the heading of a vector.
_FIRST_CELL = re.compile(
    rf"""(\W?\*{{4}} [A-Z]+ \*{{4}}\W*?\n)?["']?(run|{RUN_ID.pattern}|.{{1,2000}}?#\d+ - [^\s()]+\))["']?"""
    r"(?P<separator>[,;:\t])"
)


def separator_of(source: Source) -> str | None:
    match = _FIRST_CELL.match(source.head)
    return match["separator"] if match else None


def top_rows(source: Source) -> list[Row]:
    """The first whole rows, if the file starts as an export does."""
    separator = separator_of(source)
    top = "\n".join(source.head.splitlines()[:3])
    return list(_split(source.name, top.encode(), separator)) if separator else []


def rows_of(source: Source, options: ReadOptions) -> Iterator[Row]:
    content = as_utf8(source.content, source.name, options.encoding)[0]
    return _split(source.name, content, options.delimiter or separator_of(source) or ",", strict=True)


def _split(name: str, content: bytes, separator: str, *, strict: bool = False) -> Iterator[Row]:
    quote = _quote(content, separator)
    # Where quotes are doubled, one follows a backslash only inside a string that holds a quote itself.
    escaped = f"\\{quote}".encode() in content and f"{separator}{quote * 3}".encode() not in content
    lines = io.TextIOWrapper(io.BytesIO(content), encoding="utf-8-sig", errors="replace", newline="")
    reader = csv.reader(
        lines, delimiter=separator, quotechar=quote, escapechar="\\" if escaped else None, strict=strict
    )
    try:
        for cells in reader:
            if any(cells := [cell.strip() for cell in cells]):
                yield reader.line_num, cells
    except csv.Error:
        raise damaged(name, f"line {reader.line_num:,} cannot be split into cells") from None


def _quote(content: bytes, separator: str) -> str:
    """Single, if one opens a cell anywhere but inside double quotes."""
    place = content.find(f"{separator}'".encode())
    before = content[content.rfind(b"\n", 0, max(place, 0)) + 1 : max(place, 0)]
    opens_a_line = content.startswith(b"'") or b"\n'" in content
    return "'" if opens_a_line or (place >= 0 and before.count(b'"') % 2 == 0) else '"'
