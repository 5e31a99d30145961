"""Signs that runs are copies of one another, as they are when a seed is used again."""

import numpy as np
from scipy import special

from .inputs import Floats

_UNEQUAL = 0.05


def identical_runs(values: Floats, *, none_vary: bool) -> int:
    """How many rows of a runs × measures array repeat an earlier row, when chance would hardly do that.

    One scenario may be constant in its own right, as with no losses at all, unless `none_vary`.
    """
    _, first, labels, uses = np.unique(
        values, axis=0, return_index=True, return_inverse=True, return_counts=True
    )
    copies = len(values) - len(first)
    if len(first) == 1:
        return copies if none_vary or _has_many_digits(values[0]) else 0
    common = copies >= max(len(values) / 3, 2) or (copies and values.shape[1] > 1)
    # What is the same in all runs, such as a fixed cost, says nothing about their seeds.
    distinct = values[first][:, (values != values[0]).any(axis=0)]
    unlikely = common and any(map(_has_many_digits, distinct[uses > 1][:20])) and _all_differ(distinct)
    return copies if unlikely and not _of_a_limited_set(distinct, labels.ravel(), uses) else 0


def _of_a_limited_set(distinct: Floats, labels: np.ndarray, uses: np.ndarray) -> bool:
    """Discrete outcomes come in no order, some far more often than others. Reused seeds do neither."""
    repeated = uses[uses > 1]
    if len(repeated) == 1:
        # One outcome that many runs share is a floor or a ceiling, as when nothing fails.
        row = distinct[uses.argmax()]
        if len(distinct) < 3 or not ((row == distinct.min(axis=0)) | (row == distinct.max(axis=0))).all():
            return False
    elif np.ptp(repeated) <= 1:
        return False
    unequal = special.chdtrc(len(uses) - 1, ((uses - uses.mean()) ** 2).sum() / uses.mean()) < _UNEQUAL
    return bool(unequal) and 2 * _regular_copies(labels, uses) < len(labels) - len(uses)


def _regular_copies(labels: np.ndarray, uses: np.ndarray) -> int:
    """The copies of rows that come back at a fixed interval, as in a block, a cycle or a file given twice."""
    places = np.split(np.argsort(labels, kind="stable"), np.cumsum(uses)[:-1])
    return sum(len(own) - 1 for own in places if len(own) > 1 and not np.ptp(np.diff(own)))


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
