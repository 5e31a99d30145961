"""Wide tables, whose columns of numbers may be measures, scenarios or replications."""

import re

import numpy as np

from ..cells import words
from ..cells.columns import Column, distinct
from ..read_options import ColumnsAre
from .added_rows import is_worked_out
from .factors import codes_of

_NUMBERED_RESULT = re.compile(r"(y|r|x)? ?\d+")
_RUN_INSIDE = re.compile(
    r"(?i)(.*[\W_]|)(?:run|rep|replication|seed|trial|semilla|replica)[\W_]?(\d{1,9})[\W_]+(\D+)$"
)


def replication_columns(columns: list[Column]) -> list[Column]:
    """Columns named Rep1, Rep2, … or y(1), y(2), …"""
    numeric = [column for column in columns if column.numeric and column.named]
    labelled = [
        column for column in numeric if re.search(rf"\b{words.RUN_LABEL.pattern}$", words.words(column.name))
    ]
    inside = [column for column in numeric if _RUN_INSIDE.match(column.name)]
    labelled = max(labelled, inside, key=len)
    if len(labelled) > 1 or (labelled and len(numeric) == 1):
        return labelled
    numbered = [column for column in numeric if _NUMBERED_RESULT.fullmatch(words.words(column.name))]
    numbers = [replication_of(column.name) for column in numbered]
    has_row_labels = any(column.parsed.content == "text" for column in columns) or len(numbered) >= 5
    counted = numbers in (list(range(len(numbers))), list(range(1, len(numbers) + 1)))
    return numbered if len(numbered) > 2 and counted and has_row_labels else []


def replication_of(name: str) -> int | str:
    if inside := _RUN_INSIDE.match(name):
        return int(inside[2])
    match = re.search(r"(\d{1,9})\W*$", name)
    return int(match[1]) if match else name


def stem_of(name: str) -> str:
    """What a replication's column says besides its number: y for y(3), and wait for wait_rep3."""
    if inside := _RUN_INSIDE.match(name):
        return (inside[1] + inside[3]).strip(" _-.")
    stem = re.sub(r"[\W_]*\d+\W*$", "", name)
    for cut in range(len(stem)):
        at_boundary = cut == 0 or not stem[cut - 1].isalpha() or stem[cut].isupper()
        if at_boundary and any(words.is_(pattern, stem[cut:]) for pattern in words.REPLICATION):
            return stem[:cut].strip(" _-.")
    return stem


def row_labels(columns: list[Column], known: list[Column]) -> list[Column]:
    """The first columns that tell rows apart. An interaction column of a design adds nothing to them."""
    found: list[Column] = []
    for column in columns:
        size = len(column.cells)
        labels = not column.numeric or column.whole or len(column.labels.names) < size or size <= 30
        before = distinct(codes_of([*known, *found], size))
        if labels and (
            distinct(codes_of([*known, *found, column], size)) > before or (size == 1 and not column.numeric)
        ):
            found.append(column)
    return found


def are_measure_names(names: list[str]) -> bool:
    """Whether what differs between the names is a word for a result."""
    tokens = [words.words(name).split() for name in names]
    shared = set.intersection(*map(set, tokens)) if len(tokens) > 1 else set()
    rests = [" ".join(word for word in name if word not in shared) for name in tokens]
    results = sum(bool(words.MEASURE_WORD.search(rest)) for rest in rests)
    return results > 0 and results >= sum(bool(words.SCENARIO_WORD.search(rest)) for rest in rests)


def scenarios_or_measures(columns: list[Column]) -> ColumnsAre:
    columns = [column for column in columns if not column.is_(words.DERIVED)]
    if len(columns) < 2 or not all(column.numeric for column in columns):
        return "measures"
    names = [column.name for column in columns]
    if are_measure_names(names) or len({column.unit for column in columns}) > 1:
        return "measures"
    if all(column.mentions(words.SCENARIO_WORD) for column in columns):
        return "scenarios"
    if any(column.mentions(words.MEASURE_WORD) for column in columns) and not _differ_by_a_tag(names):
        return "measures"
    sizes = [
        float(np.abs(x[np.isfinite(x)]).mean())
        for x in (c.values[:1000] for c in columns)
        if np.isfinite(x).any()
    ]
    return "scenarios" if sizes and max(sizes) <= 4 * min(sizes) else "measures"


def _differ_by_a_tag(names: list[str]) -> bool:
    """wait_A and wait_B are one result of two scenarios."""
    tokens = [set(words.words(name).split()) for name in names]
    shared = set.intersection(*tokens)
    return all(
        all((len(x) == 1 and x.isalpha()) or words.SCENARIO_WORD.fullmatch(x) for x in name - shared)
        for name in tokens
    )


def _suspects(columns: list[Column]) -> tuple[list[Column], list[Column]]:
    """The columns that are named as if worked out, and the others."""
    numeric = [column for column in columns if column.numeric]
    suspects = [x for x in numeric if x.is_(words.DERIVED) or re.fullmatch(r".+ [-−] .+|[Dd]", x.name)]
    others = [column for column in numeric if column not in suspects]
    return suspects if len(others) > 1 else [], others


def worked_out(columns: list[Column], *, differences: bool = True) -> list[Column]:
    suspects, others = _suspects(columns)
    return [x for x in suspects if is_worked_out(x, others, differences=differences)]


def derived_columns(columns: list[Column], columns_are: ColumnsAre) -> list[Column]:
    if columns_are == "measures":
        return worked_out(columns, differences=False)  # the difference of two measures is a third
    # A scenario may be called "Max", but hardly "Average".
    named = [x for x in _suspects(columns)[0] if x.is_(words.DERIVED)]
    return [x for x in named if words.words(x.name) not in ("min", "max", "all")] + worked_out(columns)
