"""Output that hardly varies: what equal runs can still hide."""

import numpy as np

from .inputs import Floats

_FEWEST_SEEN = 10


def chance_unseen(runs: float, alpha: float) -> float:
    """The most often that a run can differ, if all of these gave the same value."""
    return float(1 - alpha ** (1 / runs))


def is_mostly_one_value(values: Floats) -> bool:
    """Most runs sit at the lowest or highest value, and too few others show how far it can go."""
    others = min(int((values != values.min()).sum()), int((values != values.max()).sum()))
    return 0 < others < min(_FEWEST_SEEN, len(values) / 2)


def hidden_sizes(values: Floats) -> tuple[Floats, Floats]:
    """How far down and up a run of each row may yet go, for rows that mostly sit at an end of all the values.

    A row's few other runs say little of that, so the size is pooled over all such rows and the nearest other
    that varies. If none varies, the output is taken to be fixed.
    """
    lowest, highest = np.nanmin(values, axis=1), np.nanmax(values, axis=1)
    varying, sizes = np.flatnonzero(highest > lowest), np.zeros((2, len(values)))
    few = np.minimum(_FEWEST_SEEN, (~np.isnan(values)).sum(axis=1) / 2)
    for side, end in enumerate((highest.max(), lowest.min()) if len(varying) else ()):
        gaps = np.abs(values - end)
        sparse = (gaps > 0).sum(axis=1) < few
        if sparse.any():
            lenders, others = sparse.copy(), varying[~sparse[varying]]
            lenders[others[np.nanmean(gaps[others], axis=1).argsort()[:1]]] = True
            sizes[side, sparse] = gaps[lenders[:, None] & (gaps > 0)].mean()
    return sizes[0], sizes[1]
