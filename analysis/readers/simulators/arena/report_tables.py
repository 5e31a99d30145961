"""The tables of Arena's .out report, found by their shape, since its words are in the user's language."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

_RULE = re.compile(r"\s*_{10,}\s*")
_NUMBER = r"(?:--|[-+]?[\d.,]+(?:E[-+]?\d+)?)"
_START = r"(?P<name>\S.*?)(?<=\S)"
# Average, half-width, minimum, maximum, and the number of observations or the final value.
_AVERAGE = re.compile(rf"{_START}\s+(?P<value>{_NUMBER})\s+\S+(?:\s+{_NUMBER}){{2}}\s+(?P<last>{_NUMBER})")
_COUNTER = re.compile(rf"{_START}\s+(?P<value>{_NUMBER})\s+\S+")
_PLAIN_COUNTER = re.compile(rf"{_START}\s{{2,}}(?P<value>-?\d+)\s+\w+")
_OUTPUT = re.compile(rf"{_START}\s+(?P<value>{_NUMBER})")
_NOT_A_ROW = ("   ", "Output Summary for")  # headings are centred
_LONGEST_ROW = 400


@dataclass(frozen=True)
class Row:
    line: int
    name: str
    value: str
    is_tally: bool


@dataclass
class ReportTable:
    line: int
    before: list[str]  # the text since the last table, without the title and the header
    of_frequencies: bool
    rows: list[Row] = field(default_factory=list)
    broken_lines: list[int] = field(default_factory=list)


def tables_of(lines: Sequence[str]) -> Iterator[ReportTable]:
    """Each has a title and a header above a rule of underscores, and its rows below."""
    rules = [place for place, text in enumerate(lines) if _RULE.fullmatch(text)]
    done = 0
    for rule, next_rule in zip(rules, [*rules[1:], None], strict=False):
        above = [text.strip() for text in lines[done:rule] if text.strip()]
        columns = re.split(r"\s{2,}|\t", above[-1]) if above else []
        table = ReportTable(rule + 1, above[:-2], _of_frequencies(above[-3:], columns))
        end = len(lines) if next_rule is None else _top_of(lines, next_rule, rule + 1)
        done = _fill(table, lines, rule + 1, end, len(columns))
        yield table


def _of_frequencies(heads: list[str], columns: list[str]) -> bool:
    """Their header ends in two percentages, under a line that has “--Occurrences--”."""
    words = " ".join(columns).split()
    twice = len(words) > 4 and words[-1] == words[-2]
    return twice or any(re.search(r"^FRE[QC]U\w+$|--\s?[^\W\d]+\s?--", text) for text in heads)


def _top_of(lines: Sequence[str], rule: int, earliest: int) -> int:
    """Where the title above a rule is, or the header if there is no title."""
    heads = [place for place in range(max(earliest, rule - 8), rule) if lines[place].strip()][-2:]
    return next((place for place in heads if not _in_columns(lines[place])), rule)


def _fill(table: ReportTable, lines: Sequence[str], start: int, end: int, columns: int) -> int:
    """Gives the place where other text begins."""
    filled = [place for place in range(start, end) if lines[place].strip()]
    for turn, place in enumerate(filled):
        text = lines[place].strip()
        row = _row(text, place + 1, columns)
        after_gap = turn > 0 and filled[turn - 1] < place - 1
        # Sentences such as “Beginning replication 2 of 4” end in a number too, but have no columns.
        belongs = _in_columns(text) and (row or table.of_frequencies)
        if not belongs and (after_gap or (not row and lines[place].startswith(_NOT_A_ROW))):
            later = (x for x in filled[turn:] if _in_columns(lines[x]))
            table.broken_lines += [x + 1 for x in later if _row(lines[x].strip(), x + 1, columns)]
            return place
        # An output always has a decimal mark, unless the file stops before it.
        bare = row and columns < 3 and row.value.isdecimal() and text.endswith(row.value)
        if row and not (bare and (not belongs or place == len(lines) - 1)):
            table.rows.append(row)
        else:
            table.broken_lines.append(place + 1)
    return end


def _in_columns(text: str) -> bool:
    return bool(re.search(r"[^\s:]\s{2,}(--(\s|$)|[-+]?[.,]?\d)", text))


def _row(text: str, line: int, columns: int) -> Row | None:
    if len(text) > _LONGEST_ROW:
        return None
    # A negative number with an exponent fills its column, and touches its neighbour.
    text = re.sub(r"(?<=\dE[-+]\d\d)(?=[-(])", " ", text)
    if columns > 3 or len(re.split(r"\s{2,}", text)) > 5:
        match = _AVERAGE.fullmatch(text)
        return Row(line, match["name"], match["value"], match["last"].isdecimal()) if match else None
    match = (
        _COUNTER.fullmatch(text)
        if columns == 3
        else _PLAIN_COUNTER.fullmatch(text) or _OUTPUT.fullmatch(text)
    )
    return Row(line, match["name"], match["value"], False) if match else None
