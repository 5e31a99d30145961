"""Labels that may be one name written in two ways, such as “Base”, “base” and “Base.”."""

import re
from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import combinations

import numpy as np

from ..cells import words
from ..cells.columns import Column
from ..cells.table import Table
from ..doubts import Doubt, Interpretation
from ..read_options import ReadOptions
from .factors import could_be_factor

_MOST_LABELS = 60


def with_one_spelling(
    table: Table, replication: Column | None, options: ReadOptions
) -> tuple[Table, list[Doubt]]:
    columns, remarks, doubts = [], [], []
    for column in table.columns:
        spellings: dict[str, str] = {}
        if column is not replication and could_be_factor(column) and column.parsed.content == "text":
            spellings = {
                rare: usual for rare, usual in options.spellings.items() if rare in column.labels.names
            }
            for rare, usual, same, sure in _twins(column, replication):
                if rare in spellings or usual in spellings:
                    continue
                spellings[rare] = usual if same else rare
                interpretations = [
                    Interpretation("One name", {"spellings": {rare: usual}}),
                    Interpretation("Two", {"spellings": {rare: rare}}),
                ]
                text = f"Are “{usual}” and “{rare}” one name, or two?"
                doubts += (
                    [] if sure else [Doubt(text, interpretations if same else interpretations[::-1], 20)]
                )
        spellings = {rare: usual for rare, usual in spellings.items() if rare != usual}
        remarks += [f"{table.name}: “{rare}” counts as “{usual}”." for rare, usual in spellings.items()]
        columns.append(replace(column, spellings=spellings) if spellings else column)
    return replace(table, columns=columns, remarks=table.remarks + remarks), doubts


def _twins(column: Column, replication: Column | None) -> Iterator[tuple[str, str, bool, bool]]:
    """The rarer of two similar labels, the other, whether they seem to be one, and whether that is sure."""
    names, codes = column.labels.names, column.labels.codes
    if len(names) > _MOST_LABELS:
        first: dict[str, int] = {}
        pairs = [
            (first[x], j) for j, name in enumerate(names) if first.setdefault(x := name.casefold(), j) < j
        ]
    else:
        pairs = [(i, j) for i, j in combinations(range(len(names)), 2) if _alike(names[i], names[j])]
        pairs += [x for x in _with_a_tail(column) if x not in pairs and x[::-1] not in pairs]
    uses = np.bincount(codes) if pairs else np.zeros(1)
    for i, j in pairs:
        i, j = (j, i) if uses[j] > uses[i] else (i, j)
        runs = [set(np.unique(replication.labels.codes[codes == x])) for x in (i, j)] if replication else []
        apart, shared = bool(runs) and not runs[0] & runs[1], bool(runs) and runs[0] == runs[1]
        # Two halves of one scenario make a whole one between them.
        completes = uses[i] + uses[j] in np.delete(uses, [i, j])
        if names[i].casefold() == names[j].casefold():
            yield names[j], names[i], not shared, (bool(runs) and (apart or shared)) or completes
        elif completes and not shared:
            yield names[j], names[i], _letters(names[i]) == _letters(names[j]), False
        elif _letters(names[i]) == _letters(names[j]) and not shared and uses[i] != uses[j]:
            yield names[j], names[i], False, False


def _with_a_tail(column: Column) -> list[tuple[int, int]]:
    """A label of many rows, and one of a single row that adds to it, as a note typed into the cell does."""
    names, uses = column.labels.names, np.bincount(column.labels.codes)
    usual = [i for i in np.flatnonzero(uses > 2).tolist() if len(names[i]) > 2]
    return [(i, j) for j in np.flatnonzero(uses == 1).tolist() for i in usual if names[i] in names[j]]


def _letters(name: str) -> str:
    return words.words(name).replace(" ", "")


def _alike(a: str, b: str) -> bool:
    """Labels that differ in a number are never one."""
    if not a or not b or re.findall(r"-?\d+", a) != re.findall(r"-?\d+", b):
        return False
    x, y = _letters(a)[:40], _letters(b)[:40]
    return x == y or (min(len(x), len(y)) > 3 and SequenceMatcher(None, x, y).ratio() >= 0.85)
