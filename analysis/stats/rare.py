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
    """How far down and up a run of each row may yet go, for rows that sit at an end of what others show.

    The size is borrowed from the nearest row that varies. If none does, the output is taken to be fixed.
    """
    lowest, highest = np.nanmin(values, axis=1), np.nanmax(values, axis=1)
    varying, sizes = values[highest > lowest], np.zeros((2, len(values)))
    for side, end in enumerate((highest.max(), lowest.min()) if len(varying) else ()):
        gaps = np.abs(varying - end)
        nearest = gaps[np.nanmean(gaps, axis=1).argmin()]
        sizes[side, (lowest == end) & (highest == end)] = nearest[nearest > 0].mean()
    return sizes[0], sizes[1]
