"""Signs that runs are not what they should be: copies of one another, or one far from the rest."""

import math

import numpy as np

from .inputs import Floats
from .intervals import t_upper

_FALSE_ALARM = 0.002


def identical_runs(values: Floats, *, none_vary: bool) -> int:
    """How many rows of a runs × measures array repeat an earlier row, when chance would hardly do that.

    One scenario may be constant in its own right, as with no losses at all, unless `none_vary`.
    """
    _, first, uses = np.unique(values, axis=0, return_index=True, return_counts=True)
    copies = len(values) - len(first)
    if len(first) == 1:
        return copies if none_vary or _has_many_digits(values[0]) else 0
    common = copies >= max(len(values) / 3, 2) or (copies and values.shape[1] > 1)
    unlikely = common and any(_has_many_digits(values[row]) for row in first[uses > 1][:20])
    return copies if unlikely and _all_differ(values[first]) else 0


def _has_many_digits(row: Floats) -> bool:
    return any(len(f"{abs(x):.9e}".partition("e")[0].rstrip("0")) > 6 for x in row[np.isfinite(row)])


def _all_differ(distinct: Floats) -> bool:
    """Shares such as 1/3 have many digits but few possible values, which shows as equal gaps."""
    for column in distinct.T:
        gaps = np.diff(np.unique(column[np.isfinite(column)]))
        if len(gaps) and (
            len(gaps) == 1
            or not np.allclose(gaps / gaps.min(), np.round(gaps / gaps.min()), atol=1e-3, rtol=0)
        ):
            return True
    return False


def far_run(values: Floats, looks: int = 1) -> int | None:
    """The place of a run that lies far from all the others. `looks` is how many samples are being checked."""
    known = np.flatnonzero(~np.isnan(values))
    if len(known) < 4:
        return None
    order = known[np.argsort(values[known])]
    for place, rest in ((order[-1], values[order[:-1]]), (order[0], values[order[1:]])):
        spread = rest[-1] - rest[0]
        # The gap guards against skew, under which a t test alone would often cry wolf.
        if spread > 0 and np.abs(rest - values[place]).min() > 3 * spread:
            limit = t_upper(_FALSE_ALARM / (2 * len(known) * looks), len(rest) - 1)
            if abs(values[place] - rest.mean()) > limit * rest.std(ddof=1) * math.sqrt(1 + 1 / len(rest)):
                return int(place)
    return None
