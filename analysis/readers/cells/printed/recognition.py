"""Whether lines are a printed report. Whatever could be a table is left to be read as one."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from .. import words
from .lines import Line, names_run

_FEWEST_RUNS_AROUND_TABLES = 3


def is_mostly_rows(lines: Sequence[Line]) -> bool:
    return 2 * sum(line.form == "row" for line in lines) > len(lines)


def is_report(lines: Sequence[Line]) -> bool:
    """`lines` are those that hold something."""
    results = [x for x in lines if any(pair.numeric and not names_run(pair.label) for pair in x.pairs)]
    runs = sum(names_run(pair.label) for line in lines for pair in line.pairs)
    if sum(len(line.pairs) for line in results) < 2:
        return False
    if rows := sum(line.form == "row" for line in lines):
        # Title lines often state settings. Only results that differ from run to run outweigh a table.
        return runs >= _FEWEST_RUNS_AROUND_TABLES and rows < len(results) and _varying(results, runs) > 1
    return not _is_under_header(lines, results) and not _has_two_columns(lines, runs)


def _varying(results: Sequence[Line], runs: int) -> int:
    pairs = {x for line in results for x in line.pairs if x.numeric and "." in x.value}
    return sum(values > runs / 2 for values in Counter(pair.label for pair in pairs).values())


def _is_under_header(lines: Sequence[Line], results: Sequence[Line]) -> bool:
    """As “c=2,31” is under “scenario,served”, and “Two desks  3.2” under “Layout  Wait”."""
    numbers = {line.number for line in results}
    for above, line in pairwise(lines):
        if above.form != "prose" or line.number not in numbers:
            continue
        for separator in (r",", r";", r"\|", r"\t+", r" {2,}"):
            names, cells = (re.split(separator, x.text) for x in (above, line))
            # Labels of several words under “Metric  Value” cannot be split as a table's cells are.
            lists_measures = separator == r" {2,}" and words.is_(words.MEASURE_NAME, names[0])
            in_words = separator == "," and ", " in above.text
            if len(names) == len(cells) > 1 and not lists_measures and not in_words:
                return True
    return False


def _has_two_columns(lines: Sequence[Line], runs: int) -> bool:
    """Names with numbers beside them, all of one shape and with nothing between them, need no header."""
    places = [place for place, line in enumerate(lines) if line.form == "spaced"]
    if len(places) < 2 or runs > 1:
        return False
    spaced, between = [lines[x] for x in places], lines[places[0] : places[-1] + 1]
    labels = [line.pairs[0].label for line in spaced]
    if any(line.form == "marked" for line in between):
        return False
    if any(a == b for a, b in pairwise(labels)):
        return True
    measures = any(words.MEASURE_WORD.search(words.words(x)) for x in labels)
    if len(between) > len(spaced) and measures:
        return False
    tabs, widths = ({len(line.text.split(gap)) for line in spaced} for gap in ("\t", None))
    if tabs == {2} or len(widths) > 1:
        return tabs == {2}
    # The words of “fifo low 1.5” may be cells, above all under as many names.
    above = lines[places[0] - 1]
    headed = places[0] > 0 and above.form == "prose" and len(above.text.split()) in widths
    return headed or not measures or not any(" " in label for label in labels)
