"""Averages, totals and differences that were added to a table, and are not data."""

import math
import re
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from ..cells import words
from ..cells.columns import Column
from ..cells.table import Table

_NO_CHANCE = 0.002


def without_summary_rows(table: Table, replication: Column | None) -> Table:
    rows = np.zeros(len(table), bool)
    for column in table.columns[:3] + ([replication] if replication else []):
        rows |= _labelled_as_summary(column, column is replication)
    if replication is not None:
        not_runs = _not_runs(replication)
        # A row with a replication that others have too is a run, even in a scenario called "Max".
        if rows.any() and _has_numbered_runs(replication):
            codes = replication.labels.codes
            rows &= not_runs | ~np.isin(codes, codes[~rows])
        table = table.without(rows, "summary rows")
        return table.without(not_runs[~rows], f"rows that name no run in “{replication.name}”", warn=True)
    return _without_unlabelled_summary(table.without(rows, "summary rows"))


def _is_summary(text: str) -> bool:
    return bool(words.SUMMARY.fullmatch(words.words(text)))


def _labelled_as_summary(column: Column, is_replication: bool) -> np.ndarray:
    rows = np.zeros(len(column.cells), bool)
    if column.aside:
        return rows
    if is_replication or column.parsed.content == "text":
        labels = column.labels
        codes = [
            code for code, name in enumerate(labels.names[:50_000]) if len(name) < 40 and _is_summary(name)
        ]
        if not codes or column.is_(words.MEASURE_NAME):
            return rows
        uses = np.bincount(labels.codes)
        # Among names that recur, a summary's label is the rare one.
        rare = [code for code in codes if is_replication or uses[code] < uses.max() / 2]
        return np.isin(labels.codes, rare)
    unreadable = column.parsed.unreadable[-2000:]
    rows[unreadable] = [_is_summary(column.cell(row)) for row in unreadable]
    return rows


def _numbered(name: str) -> bool:
    plain = words.words(name)
    return plain.replace(" ", "").isdecimal() or bool(words.RUN_LABEL.fullmatch(plain))


def _has_numbered_runs(replication: Column) -> bool:
    return sum(map(_numbered, replication.sample)) > len(replication.sample) / 2


def _not_runs(replication: Column) -> np.ndarray:
    labels, numbered = replication.labels, _has_numbered_runs(replication)
    # "7b" is a run among numbered runs; "Expected" and "95% limit" are not.
    not_runs = [
        not name or (numbered and not (name.isdecimal() or _numbered(name) or _is_run_like(name)))
        for name in labels.names
    ]
    return np.array(not_runs, bool)[labels.codes] if any(not_runs) else np.zeros(len(labels.codes), bool)


def _is_run_like(name: str) -> bool:
    return bool(re.fullmatch(r"#?[^\W\d]{0,3}\d+[ .(]{0,2}[^\W\d]{0,6}[)*]?", name)) and not _is_summary(name)


def _without_unlabelled_summary(table: Table) -> Table:
    numeric = [column.values for column in table.columns[:50] if column.numeric and not column.aside]
    if not (5 < len(table) < 100_000 and numeric and np.isfinite(numeric).all()):
        return table
    above, last = np.array(numeric)[:, :-1], np.array(numeric)[:, -1]
    # One whole number can equal the mean of the others by chance.
    telling = np.ptp(above, axis=1).all() and (len(last) > 1 or last[0] % 1 != 0)
    matches = (np.allclose(x, last, rtol=1e-7, atol=0) for x in (above.mean(axis=1), above.sum(axis=1)))
    if not (telling and any(matches)):
        return table
    rows, what = np.arange(len(table)) == len(table) - 1, "a last row that is the mean or sum of the others"
    if math.prod(map(_chance_of, last, above)) < _NO_CHANCE:
        return table.without(rows, what)
    warning = (
        f"{table.name} has {what} ({table.places(np.flatnonzero(rows))}). With so few digits that may be "
        "chance, so it counts as a run. If it is a summary, delete it."
    )
    return replace(table, warnings=[*table.warnings, warning])


def _chance_of(value: float, others: np.ndarray) -> float:
    """That one more run gives just this value, to as many digits as the others have."""
    digits = next((x for x in range(10) if np.allclose(others.round(x), others, rtol=1e-12, atol=0)), 10)
    if not math.isclose(round(value, digits), value, rel_tol=1e-12):
        return 0.0
    spread = float(others.std(ddof=1)) or 10.0**-digits
    return min(1.0, NormalDist(float(others.mean()), spread).pdf(value) * 10.0**-digits)


def is_worked_out(column: Column, others: list[Column], *, differences: bool = True) -> bool:
    """Whether a column is the mean or spread of the others or, with `differences`, one less another."""
    if not 2 <= len(others) <= 200:
        return False
    own, rest = column.values[:200], np.array([other.values[:200] for other in others])
    known = np.isfinite(own) & np.isfinite(rest).all(axis=0)
    own, rest = own[known], rest[:, known]
    if len(own) < 2 or not own.any():
        return False
    candidates = [rest.mean(axis=0), rest.std(axis=0, ddof=1)]
    candidates += [a - b for a in rest[:8] for b in rest[:8]] if differences else []
    return any(np.abs(own - candidate).max() <= 0.01 * np.abs(own).max() for candidate in candidates)
