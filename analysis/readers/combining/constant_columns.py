"""Factors that no single file shows, because each file holds one of their values."""

import re
from collections import Counter

import numpy as np

from ...messages import quoted
from ..cells import words
from ..file_runs import Reading

_BOOKKEEPING = re.compile(r"\b(seed|batch|chunk|worker|rep|replication|run|trial|iteration|elapsed)s?\b")


def separate_by_settings(readings: list[Reading]) -> None:
    """Keep apart runs that would be pooled though a column, constant in each file, differs between them."""
    if any(reading.format not in ("table", "workbook") for reading in readings):
        return
    first, found = readings[0], []
    for name in {**first.runs[0].results, **first.runs[0].traces}:
        if _BOOKKEEPING.search(words.words(name)) or (values := _constants(name, readings)) is None:
            continue
        # A result of the whole run, repeated down its log, also differs from file to file.
        if any(len(reading.runs) == 1 for reading in readings) and len(set(values)) > len(values) / 2:
            continue
        pairs = {(run.key[1], value) for x, value in zip(readings, values, strict=True) for run in x.runs}
        if len(pairs) > len({scenario for scenario, _ in pairs}):
            found.append(name)
            for reading, value in zip(readings, values, strict=True):
                for run in reading.runs:
                    run.factors = {**run.factors, name: f"{value:.15g}"}
    if found:
        first.warnings.append(
            f"Scenarios are told apart by {quoted(found)}, constant in each file but not across them. If the "
            "files are more runs of the same scenarios, say so."
        )


def _constants(name: str, readings: list[Reading]) -> list[float] | None:
    """Each file's one value, if each repeats one."""
    constants, sizes = [], []
    for reading in readings:
        parts = [
            run.traces[name].values if name in run.traces else np.array([run.results.get(name, np.nan)])
            for run in reading.runs
        ]
        if not len(parts[0]):
            return None
        value = float(parts[0][0])
        if not all((part == value).all() for part in parts):
            return None
        constants.append(value)
        sizes.append(sum(map(len, parts)))
    # Files of one row repeat nothing, so there a setting shows by each of its values being used as often.
    uses = set(Counter(constants).values())
    return constants if min(sizes) >= 3 or (max(sizes) == 1 and len(uses) == 1 and min(uses) >= 3) else None
