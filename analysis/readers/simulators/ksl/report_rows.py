"""One row of KSL's replication report, whose names may hold commas and numbers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .experiments import Names
from .unquoted import three_names, without_padding

_STATISTIC = re.compile(r"\s*([-+]?([\d.,]+([eE][-+]?\d+)?|Infinity)|NaN|NA|)\s*")


@dataclass(frozen=True)
class Result:
    line: int
    names: Names
    replication: int
    response: str
    value: str


def result_of(line: int, row: Sequence[str], statistics: int, comma: str) -> Result | None:
    """The response's name is written twice, and then come its statistics, or a counter's one value."""
    for place, size in _name_places(row):
        tail = row[place + 3 + 2 * size :]
        if not all(map(_STATISTIC.fullmatch, tail)):
            continue
        kind = row[place + 1].casefold()
        if len(without_padding(tail)) == 1 and ("counter" in kind or "response" not in kind):
            value = tail[0]
        elif len(tail) >= max(statistics, 2):
            value = tail[1]
        else:
            continue
        response = comma.join(row[place + 3 : place + 3 + size]).strip()
        return Result(line, Names(*three_names(row[:place], comma)), int(row[place]), response, value)
    return None


def _name_places(row: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Where RepNum may be, and how many cells the response's name then has; the likeliest first."""
    cells = [cell.strip() for cell in without_padding(row)]
    places = [
        place
        for place in range(3, len(cells) - 5)
        if _is_whole(cells[place]) and cells[place + 1][:1].isalpha() and _is_whole(cells[place + 2])
    ]
    for place in places:
        rest = cells[place + 3 :]
        sizes = range((len(rest) - 1) // 2, 0, -1)
        yield from ((place, size) for size in sizes if rest[:size] == rest[size : 2 * size])
    # The statistic may have a name of its own.
    yield from ((place, 1) for place in places if not _STATISTIC.fullmatch(cells[place + 4]))


def _is_whole(cell: str) -> bool:
    return cell.isdecimal() and len(cell) < 19
