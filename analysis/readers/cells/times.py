"""Durations and timestamps as numbers of seconds."""

import re

import numpy as np
import pandas as pd

from ...stats.inputs import Floats
from ..doubts import Doubt, Interpretation, Undecided
from .month_names import as_iso

CLOCK_FACE = "h:m:s"
TIMESTAMP = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)"
    r"([ T]\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[AaPp][Mm])?( ?(Z|UTC|[+-]\d\d:?\d\d))?)?"
)
_LENGTHS = {
    r"ns": 1e-9,
    r"[uµμ]s": 1e-6,
    r"ms": 1e-3,
    r"s|secs?|seconds?|h:m:s": 1.0,
    r"mins?|minutes?": 60.0,
    r"h|hrs?|hours?": 3600.0,
    r"d|days?": 86400.0,
    r"wk|weeks?": 604800.0,
}
_AMOUNT = r"(\d+(?:[.,]\d+)?)"
_DURATIONS = (
    re.compile(r"(?:(\d+)(?: days?,? |\.))?(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?)"),
    re.compile(r"()()(\d+):([0-5]\d(?:[.,]\d+)?)"),
    re.compile(rf"P(?=.*\d)(?:{_AMOUNT}D)?(?:T(?:{_AMOUNT}H)?(?:{_AMOUNT}M)?(?:{_AMOUNT}S)?)?"),
    re.compile(
        rf"(?=\d.*[dhm].*\d)(?:{_AMOUNT} ?d ?)?(?:{_AMOUNT} ?h ?)?(?:{_AMOUNT} ?m(?:in)? ?)?(?:{_AMOUNT} ?s)?"
    ),
)


def length_of(unit: str) -> float | None:
    """A unit of time in seconds."""
    return next((length for names, length in _LENGTHS.items() if re.fullmatch(names, unit.lower())), None)


def seconds(cell: str) -> float | None:
    for pattern in _DURATIONS:
        if match := pattern.fullmatch(cell.removeprefix("-")):
            parts = [float(part.replace(",", ".")) if part else 0.0 for part in match.groups()]
            return float(np.dot(parts, (86400, 3600, 60, 1))) * (-1 if cell.startswith("-") else 1)
    return None


def is_timestamp(cell: str) -> bool:
    return bool(TIMESTAMP.fullmatch(cell) or as_iso(cell))


def timestamps(cells: list[str], where: str, day_first: bool | None) -> Floats:
    """Seconds since 1970, NaN where a cell is no timestamp."""
    cells = [as_iso(cell) or cell for cell in cells]
    stamps = [cell.replace(",", ".") if TIMESTAMP.fullmatch(cell) else None for cell in cells]
    short = [match for cell in stamps if cell and (match := re.match(r"(\d\d?)([-/.])(\d\d?)\D", cell))]
    if short and day_first is None:
        day_first = _day_comes_first(short, where)
    form = "mixed" if short or any(cell and cell[4] != "-" for cell in stamps) else "ISO8601"
    moments = pd.to_datetime(
        pd.Series(stamps), format=form, dayfirst=bool(short and day_first), errors="coerce", utc=True
    )
    return np.array((moments - pd.Timestamp(0, tz="UTC")).dt.total_seconds(), dtype=float)


def _day_comes_first(dates: list[re.Match[str]], where: str) -> bool:
    if any(int(date[1]) > 12 or date[2] == "." for date in dates):
        return True
    if any(int(date[3]) > 12 for date in dates) or len({(date[1], date[3]) for date in dates}) == 1:
        return False
    interpretations = [
        Interpretation("The day", {"day_first": True}),
        Interpretation("The month", {"day_first": False}),
    ]
    raise Undecided(
        f"{where}: in “{dates[-1].string}” the day or the month could come first, and no other date says "
        "which. Set the order of dates.",
        Doubt(f"What comes first in the date “{dates[-1].string}”?", interpretations),
    )
