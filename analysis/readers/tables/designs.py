"""Factors of runs whose labels never repeat, so that only the pattern of a column can show a design."""

import numpy as np

from ..cells.columns import Column, block_starts, distinct, joint_codes, label_of
from .patterns import may_be_copied_result


def design_factors(
    rows: np.ndarray,
    candidates: list[Column],
    scenario: np.ndarray,
    replication: Column | None,
    *,
    named: bool,
) -> list[Column]:
    """`rows` has a row for each run, and `scenario` its code. With `named`, some factor is known already."""
    candidates = [x for x in candidates if not (named and may_be_copied_result(x, rows, scenario))]
    if not candidates:
        return []
    order = _in_run_order(rows, replication)
    order = order[np.argsort(scenario[order], kind="stable")]
    levels = {column: column.labels.codes[rows] for column in candidates}
    found = [
        column
        for column, codes in levels.items()
        if (_is_laid_out(codes[order]) or (not named and _is_laid_out(codes)))
        and (not named or _splits_most(scenario, codes))
    ]
    for column, codes in levels.items():
        before = joint_codes([scenario, *(levels[x] for x in found)], len(rows))
        if _splits_most(before, codes) and _in_long_blocks(joint_codes([scenario, codes], len(rows))[order]):
            found.append(column)
    if not named:
        # Words name scenarios in any order. Scattered flags, or words beside a design, are outcomes.
        designed = bool(found)
        found += [
            column
            for column, codes in levels.items()
            if not column.numeric
            and (
                (column.parsed.content != "boolean" and not designed)
                or len(block_starts(codes[order])) <= max(distinct(codes), len(rows) / 8)
                or _is_even(codes, [levels[x] for x in found])
            )
        ]
    return [column for column in candidates if column in found]


def _in_run_order(rows: np.ndarray, replication: Column | None) -> np.ndarray:
    """Parallel runs are written as they finish, but were numbered in the order of the design."""
    if replication is not None:
        labels = [label_of(name) for name in replication.labels.names]
        numbers = [label for label in labels if isinstance(label, int)]
        if len(numbers) == len(labels) and max(numbers) - min(numbers) < 10 * len(numbers):
            return np.argsort(np.array(numbers)[replication.labels.codes[rows]], kind="stable")
    return np.arange(len(rows))


def _is_laid_out(codes: np.ndarray) -> bool:
    """Values in equal blocks or in a strict cycle come from a design, not from chance."""
    lengths = np.diff(block_starts(codes), append=len(codes))
    order = codes[block_starts(codes)]
    period = distinct(codes)
    cyclic = len(order) % period == 0 and (order.reshape(-1, period) == order[:period]).all()
    return bool(cyclic and np.ptp(lengths) == 0 and len(codes) >= max(8, 3 * period))


def _in_long_blocks(codes: np.ndarray) -> bool:
    """A design that lost some runs, or was stopped early."""
    lengths = np.diff(block_starts(codes), append=len(codes))
    return bool(len(codes) >= 14 and lengths.min() >= max(4, lengths.max() / 3))


def _splits_most(groups: np.ndarray, codes: np.ndarray) -> bool:
    firsts = np.unique(joint_codes([groups, codes], len(codes)), return_index=True)[1]
    return bool((np.unique(groups[firsts], return_counts=True)[1] > 1).mean() > 0.5)


def _is_even(codes: np.ndarray, others: list[np.ndarray]) -> bool:
    uses = np.unique(joint_codes([*others, codes], len(codes)), return_counts=True)[1]
    return bool(np.ptp(uses) == 0)


def looks_set(column: Column) -> bool:
    """Whether a column has a few values, each exactly as often, which results seldom do."""
    if not 6 <= len(column.cells) <= 200_000 or not 1 < len(set(column.sample)) <= 12:
        return False
    codes = column.labels.codes
    uses = np.bincount(codes)
    # Two values come out even by chance too often, unless they also come in blocks.
    telling = len(uses) > 2 or len(block_starts(codes)) == 2
    return bool(telling and np.ptp(uses) == 0 and uses[0] >= 3)
