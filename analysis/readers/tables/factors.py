"""Telling the columns that define scenarios from those that are results."""

import numpy as np

from ..cells import words
from ..cells.columns import Column, block_starts, distinct, joint_codes
from .designs import design_factors
from .patterns import MOST_ROWS, pattern_of

_FEWEST_ROWS_IN_A_RUN = 3


def codes_of(columns: list[Column], rows: int) -> np.ndarray:
    return joint_codes([column.labels.codes for column in columns], rows)


def could_be_factor(column: Column) -> bool:
    """A cheap first look: a factor repeats its values, and has few gaps."""
    sample = column.sample
    repeats = len(set(sample)) <= len(sample) / 2 or len(set(sample)) < len(sample) < len(column.cells)
    return repeats and (column.parsed.content == "text" or column.cells.null_count == 0)


def run_factors(candidates: list[Column], known: list[Column], replication: Column | None) -> list[Column]:
    """Factors of a table with one row a run."""
    if not candidates:
        return []
    rows = np.arange(len(candidates[0].cells))
    return _factors_at(rows, candidates, known, replication)


def series_factors(
    candidates: list[Column],
    known: list[Column],
    replication: Column | None,
    time: Column | None,
    identifiers: list[Column],
) -> list[Column]:
    """Factors of a table with many rows a run: columns that hold still while a run's clock advances."""
    if not candidates:
        return []
    size = len(candidates[0].cells)
    runs = codes_of([*known, *([replication] if replication else [])], size)
    breaks = runs[1:] != runs[:-1]
    if time is not None:
        breaks |= time.values[1:] < time.values[:-1]
    starts = np.append(0, np.flatnonzero(breaks) + 1)
    still: list[Column] | None = None
    if len(starts) * _FEWEST_ROWS_IN_A_RUN <= size:
        if len(starts) == distinct(runs) and known:
            return fixed_factors(candidates, known, replication, runs)
        still = _changing_only_at(breaks, candidates)
        if found := _factors_at(starts, still, known, replication, single_runs=True):
            return found
    if found := fixed_factors(candidates, known, replication, runs):
        return found
    if replication and time is not None:
        # Entities are logged as they leave, so their arrival times also fall back within a run.
        still = _changing_only_at(breaks, candidates) if still is None else still
        if still:
            starts = block_starts(joint_codes([runs, *(column.labels.codes for column in still)], size))
            in_blocks = len(starts) * _FEWEST_ROWS_IN_A_RUN <= size
            if in_blocks and (found := _factors_at(starts, still, known, replication)):
                return found
    if time is None:
        blocked = [
            x for x in candidates if not x.numeric and _in_blocks(joint_codes([runs, x.labels.codes], size))
        ]
        return [x for x in blocked if len(x.labels.names) > 1]
    # Scenarios written side by side, each at every moment.
    moments = np.unique(time.values[:200_000], return_inverse=True)[1]
    keys = joint_codes([runs[:200_000], moments], len(moments))
    if distinct(keys) > len(keys) * 0.6:
        return []
    for identifier in identifiers:
        labels = identifier.values if identifier.numeric else identifier.labels.codes
        ids = np.unique(labels[: len(keys)], return_inverse=True)[1]
        # A row number would tell the rows of a moment apart too, and explain nothing.
        telling = identifier.mentions(words.ENTITY_WORD) or 2 * distinct(ids) <= len(keys)
        if telling and distinct(joint_codes([keys, ids], len(keys))) == len(keys):
            # Each car or agent has a row at each moment. What changes along its rows is a result.
            own = joint_codes([runs[: len(keys)], ids], len(keys))
            candidates = [x for x in candidates if _is_fixed_by(own, x)]
    return _crossed(np.arange(len(keys)), candidates, [], keys)


def _is_fixed_by(codes: np.ndarray, column: Column) -> bool:
    return distinct(joint_codes([codes, column.labels.codes[: len(codes)]], len(codes))) == distinct(codes)


def _changing_only_at(breaks: np.ndarray, candidates: list[Column]) -> list[Column]:
    return [column for column in candidates if not (column.changes() & ~breaks).any()]


def fixed_factors(
    candidates: list[Column], known: list[Column], replication: Column | None, runs: np.ndarray
) -> list[Column]:
    """Factors of a log whose runs are numbered across scenarios: columns with one value in each run."""
    if replication is None:
        return []
    # Most columns already vary in the first run, which spares a large table the full look.
    early = np.flatnonzero(runs[:2000] == runs[0])
    steady = [x for x in candidates if len(x.cells[:2000].take(early).unique()) == 1]
    if not steady:
        return []
    starts = block_starts(runs)
    firsts = np.sort(starts[np.unique(runs[starts], return_index=True)[1]])
    found = _factors_at(firsts, steady, known, replication)
    return [x for x in found if distinct(joint_codes([runs, x.labels.codes], len(runs))) == len(firsts)]


def _in_blocks(codes: np.ndarray) -> bool:
    starts = block_starts(codes)
    return len(starts) == distinct(codes) and len(starts) * _FEWEST_ROWS_IN_A_RUN <= len(codes)


def _factors_at(
    rows: np.ndarray,
    candidates: list[Column],
    known: list[Column],
    replication: Column | None,
    *,
    single_runs: bool = False,
) -> list[Column]:
    keys = replication.labels.codes if replication else None
    varying = [column for column in candidates if distinct(column.labels.codes[rows]) > 1]
    scenario = joint_codes([column.labels.codes[rows] for column in known], len(rows))
    if keys is not None and distinct(joint_codes([scenario, keys[rows]], len(rows))) < len(rows):
        return _crossed(rows, varying, known, keys[rows])
    if single_runs and keys is None and not known:
        return varying
    return design_factors(rows, varying, scenario, replication, named=bool(known))


def _crossed(
    rows: np.ndarray, candidates: list[Column], known: list[Column], keys: np.ndarray
) -> list[Column]:
    """The plainest columns that explain why keys repeat: each of their values occurs with each key alike."""
    found: list[Column] = []
    joint = joint_codes([keys, *(column.labels.codes[rows] for column in known)], len(rows))
    for column in sorted(candidates, key=lambda x: (x.numeric, x.mentions(words.COST), len(x.labels.names))):
        codes = column.labels.codes[rows]
        finer = joint_codes([joint, codes], len(rows))
        if distinct(finer) > distinct(joint) and _is_balanced(codes, keys, strict=column.numeric):
            found.append(column)
            joint = finer
    return [column for column in candidates if column in found]


def _is_balanced(codes: np.ndarray, keys: np.ndarray, *, strict: bool) -> bool:
    levels, keys = (np.unique(x, return_inverse=True)[1] for x in (codes, keys))
    shape = int(levels.max()) + 1, int(keys.max()) + 1
    if shape[0] * shape[1] > 4 * len(codes):
        return False
    uses = np.bincount(levels * shape[1] + keys, minlength=shape[0] * shape[1]).reshape(shape)
    if shape[1] > 1 and ((uses > 0).sum(axis=1) < 2).mean() > 0.25:
        return False
    if shape[1] == 1 and strict:
        # Any column occurs alike with a single key, so only its own pattern can show a setting.
        if np.ptp(uses) == 0 or len(block_starts(levels)) == shape[0]:
            return True
        pattern = pattern_of(levels[:MOST_ROWS], keys[:MOST_ROWS])
        return pattern.strict and pattern.surprise > 3
    # Scenarios may have different numbers of runs, but later replications are then the ones missing.
    tapers = (np.diff(uses, axis=1) <= 0).all()
    usual = (uses == np.median(uses, axis=1, keepdims=True)).mean()
    return bool(tapers or usual >= (0.8 if strict else 0.6))


def behind_scenario_number(number: Column, candidates: list[Column]) -> list[Column]:
    """The parameters that a scenario number merely counts, if they tell all scenarios apart."""
    size, scenarios = len(number.cells), len(number.labels.names)
    fixed = [
        column
        for column in candidates
        if not column.mentions(words.COST)
        and len(column.labels.names) > 1
        and distinct(codes_of([number, column], size)) == scenarios
    ]
    # If every result is fixed too, the seed is, and nothing marks out the parameters.
    return fixed if size > scenarios and fixed and distinct(codes_of(fixed, size)) == scenarios else []
