"""Lists in a printed report, as Python and numpy print them: “Waits: [1.8 2.3 …]”, perhaps wrapped."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from ....messages import InputError, quoted
from .. import words
from ..grid import Grid, grid_of
from .lines import Line, names_run, names_scenario
from .selection import starts_run

_FEWEST_VALUES = 5  # a shorter list beside other results is an interval, or has a value for each server
OPENING = re.compile(
    r"^ *+(?P<label>[^\W\d][^\n\t:=,;\[\]]{0,69}?)(?:[ ]*+[:=]\s{0,9}+| )(?:(?:np\.)?array\()?\[",
    re.MULTILINE,
)
_LIST = re.compile(OPENING.pattern + r"(?P<body>[^\[\]]*+)\](?:, dtype=\w+)?\)?[ \t]*\r?$", re.MULTILINE)
_VALUE = re.compile(r"[+-]?(?:(?:\d++\.?\d*+|\.\d++)(?:[eE][+-]?\d+)?|nan|inf)|None|\.\.\.")


@dataclass(frozen=True)
class Listed:
    label: str
    values: list[str]
    first: int  # its lines
    last: int


class ListGrid(Grid):
    """A column for each list. Nothing in it says what a row is."""


def lists_in(text: str) -> list[Listed]:
    found, line, done = [], 1, 0
    for match in _LIST.finditer(text):
        values = re.sub(r"np\.\w+\(|[),]", " ", match["body"]).split()
        if len(values) > 1 and all(map(_VALUE.fullmatch, values)):
            line, done = line + len(text[done : match.start()].splitlines()), match.start()
            found.append(Listed(words.tidy(match["label"]), values, line, line + match[0].count("\n")))
    return found


def without_lists(lines: Sequence[Line], lists: Sequence[Listed]) -> list[Line]:
    taken = {number for x in lists for number in range(x.first, x.last + 1)}
    return [line for line in lines if line.number not in taken]


def list_grid(name: str, lines: Sequence[Line], lists: Sequence[Listed]) -> ListGrid | None:
    """None if the lists are only asides to a table, or to the results of each run."""
    rest = without_lists(lines, lists)
    pairs = (pair for line in rest for pair in line.pairs)
    others = Counter(x.label for x in pairs if x.numeric and not names_run(x.label))
    kept = [x for x in lists if len(x.values) >= _FEWEST_VALUES or not others]
    kept = [x for x in kept if not words.is_(words.RUN_COUNT, x.label)]  # such as the seeds
    of_runs = others and (any(map(starts_run, rest)) or max(others.values()) > len(kept))
    if not kept or of_runs or sum(line.form == "row" for line in rest) > 1:
        return None
    if cut := [x.label for x in kept if "..." in x.values]:
        raise InputError(f"{name}: “{cut[0]}” was printed with “...” for most of its values. Save it as CSV.")
    sections = _sections(rest, kept)
    if sum(map(len, sections.values())) < len(kept):
        if max(others.values(), default=0) > 1:
            return None  # results that come again with them are runs
        raise InputError(
            f"{name} has several lists of the same name, and does not say what each is. Print a line such "
            "as “Scenario: A” or “Run 1” above each, or save them as CSV."
        )
    headings = list(dict.fromkeys(label for section in sections for label, _ in section))
    labels = list(dict.fromkeys(x.label for x in kept))
    rows = [headings + labels]
    for section, own in sections.items():
        start = [dict(section).get(label, "") for label in headings]
        rows += [[*start, *x] for x in zip_longest(*(own.get(label, []) for label in labels), fillvalue="")]
    grid = grid_of(name, enumerate(rows, 1))
    remark = f"{name} was read as the printed lists {quoted(labels)}. Its other numbers were passed over."
    return ListGrid(name, grid.columns, grid.lines, remarks=(remark,), headed=True)


def _sections(
    lines: Sequence[Line], lists: Sequence[Listed]
) -> dict[tuple[tuple[str, str], ...], dict[str, list[str]]]:
    """The lists under each heading of a scenario or a run."""
    sections: dict[tuple[tuple[str, str], ...], dict[str, list[str]]] = {}
    heading: dict[str, str] = {}
    parts: list[Line | Listed] = [*lines, *lists]
    for part in sorted(parts, key=lambda x: x.number if isinstance(x, Line) else x.first):
        if isinstance(part, Line):
            heading |= {x.label: x.value for x in part.pairs if names_scenario(x.label) or names_run(x.label)}
        else:
            sections.setdefault(tuple(heading.items()), {})[part.label] = part.values
    return sections
