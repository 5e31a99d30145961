"""A header that was written with another separator than the rows below it."""

import csv
import io
from itertools import islice

from .numbers import looks_numeric

_SEARCHED_LINES = 20


def with_matching_header(content: bytes, delimiter: str) -> tuple[bytes, list[str]]:
    """The text with that line separated like the rest, and a note if there was one."""
    lines = list(islice(io.BytesIO(content), _SEARCHED_LINES))
    rows = [_cells(line, delimiter) for line in lines]
    first = next((place for place, row in enumerate(rows) if len(row) > 1 and _is_data(row)), 0)
    if not first or len(rows[first - 1]) >= (width := len(rows[first])):
        return content, []
    if not all(len(row) > width / 2 and _is_data(row) for row in rows[first : first + 3] if row):
        return content, []  # a date or a setting under a title
    for other in "\t;,|".replace(delimiter, ""):
        names = _cells(lines[first - 1], other)
        if len(names) == width and not looks_numeric(names[0]):
            line = io.StringIO()
            csv.writer(line, delimiter=delimiter, lineterminator="\n").writerow(names)
            start, end = (sum(map(len, lines[:place])) for place in (first - 1, first))
            note = f"line {first} has another separator than the rows below, and was read as their header"
            return content[:start] + line.getvalue().encode() + content[end:], [note]
    return content, []


def _cells(line: bytes, delimiter: str) -> list[str]:
    text = line.decode(errors="replace").replace("\r", "").rstrip(f"\n {delimiter}")
    text = text.replace("\t", " ").strip() if delimiter == " " else text
    return [x.strip() for x in next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])]


def _is_data(row: list[str]) -> bool:
    return any(map(looks_numeric, row[:50]))
