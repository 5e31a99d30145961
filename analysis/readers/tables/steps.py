"""Tables with a row for each run, whose columns are its successive steps: day 1, day 2, …"""

import re
from dataclasses import dataclass

import numpy as np

from ...stats.inputs import Floats
from ...stats.traces import Trace
from ..cells import words
from ..cells.columns import Column

_NUMBERED = re.compile(r"(.*?)(\d{1,15}(?:\.\d{1,9})?)(\D*)")
_LAST_WORD = re.compile(r"(.*?)[\W_]*((?:[A-Z]+|[A-Z]?[^\W\d_A-Z]+))[\W_]*")
_FEWEST, _FEWEST_PERIODS = 3, 5


@dataclass(frozen=True, eq=False)
class Steps:
    """The columns of one measure, in order."""

    columns: list[Column]
    moments: Floats
    measure: str = ""  # if the header names it
    period: str = ""  # such as “day”

    def traces(self) -> list[Trace]:
        """One for each row. A run that stopped early leaves its last cells empty."""
        rows = np.column_stack([column.values for column in self.columns])
        return [
            Trace(row, self.moments) if known.all() else Trace(row[known], self.moments[known])
            for row, known in zip(rows, ~np.isnan(rows), strict=True)
        ]


def numbered_steps(columns: list[Column]) -> list[Steps]:
    """Columns whose names differ only in a number. Several measures must have the same steps."""
    families: dict[tuple[str, str], dict[float, Column]] = {}
    for column in columns:
        if column.named and column.numeric and (match := _NUMBERED.fullmatch(column.name)):
            families.setdefault((match[1], match[3]), {}).setdefault(float(match[2]), column)
    longest = max(families.values(), key=len, default={})
    alike = {name: own for name, own in families.items() if own.keys() == longest.keys()}
    # In dates and times of day, such as 08:15 and 09:15, the last number is only part of the count.
    partial = any(re.fullmatch(r"[\d\W]*\d\W*", before) for before, _ in alike)
    if (
        partial
        or len(longest) < _FEWEST
        or len(longest) * len(alike) < sum(map(len, families.values())) * 0.7
    ):
        return []
    moments = sorted(longest)
    return [
        Steps([own[x] for x in moments], np.array(moments), *_measure_and_period(*name))
        for name, own in alike.items()
    ]


def _measure_and_period(before: str, after: str) -> tuple[str, str]:
    match, period = _LAST_WORD.fullmatch(before), ""
    if match and words.is_(words.PERIOD, match[2]):
        before, period = match[1], match[2]
    rest = words.without_unit(f"{before.strip(' _-.=([')} {after.strip(' _-.').lstrip(')]')}")[0].strip()
    return ("", rest) if not period and words.is_(words.PERIOD, rest) else (rest, period)


def steps_in_order(columns: list[Column]) -> list[Steps]:
    """Where the names give no numbers, the columns' places do."""
    own = [column for column in columns if column.numeric and not column.is_(words.DERIVED)]
    return [Steps(own, np.arange(1.0, len(own) + 1))] if own else []


def are_periods(found: list[Steps]) -> bool:
    return bool(found) and all(x.period and len(x.columns) >= _FEWEST_PERIODS for x in found)


def columns_of(found: list[Steps]) -> list[Column]:
    return [column for steps in found for column in steps.columns]
