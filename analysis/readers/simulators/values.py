"""Single values in files that programs write."""

import math
from collections.abc import Sequence

import numpy as np

from ...messages import count, listing, quoted
from ...stats.inputs import Floats
from ...stats.traces import Trace
from ..cells.words import MISSING
from ..file_runs import Reading
from ..files.sources import damaged


class Numbers:
    """Reads numbers, and keeps the lines of those that it cannot read."""

    def __init__(self) -> None:
        self._unreadable: list[tuple[int, str]] = []

    def __call__(self, cell: object, line: int) -> float:
        text = str(cell).strip()
        try:
            # These programs write no thousands separators, so a comma is the locale's decimal mark.
            value = float(text.replace(",", "."))
        except ValueError:
            value = math.nan
        if math.isfinite(value):
            return value
        if text.casefold() not in MISSING:
            self._unreadable.append((line, text[:30]))
        return math.nan

    def many(self, cells: Sequence[str], line: int) -> Floats:
        try:
            values = np.array(cells, dtype=float)
            if np.isfinite(values).all():
                return values
        except ValueError:
            pass
        return np.array([self(cell, line) for cell in cells])

    def report(self, reading: Reading) -> Reading:
        if self._unreadable:
            lines, cells = (dict.fromkeys(part) for part in zip(*self._unreadable, strict=True))
            reading.warnings.append(
                f"{reading.source}: {count(len(self._unreadable), 'cell')} could not be read as a finite "
                f"number ({quoted(cells, most=3)}; line {listing(lines, most=12)}), left out."
            )
        return reading


def timed_trace(name: str, times: Sequence[float] | Floats, values: Sequence[float] | Floats) -> Trace:
    """Records that their writer puts in time order."""
    clock, levels = np.asarray(times, dtype=float), np.asarray(values, dtype=float)
    if len(clock) != len(levels) or not np.isfinite(clock).all() or np.isinf(levels).any():
        raise damaged(name, "a series lacks some of its times or values")
    if (clock[1:] < clock[:-1]).any():
        raise damaged(name, "time runs backwards within a run")
    return Trace(levels, clock)
