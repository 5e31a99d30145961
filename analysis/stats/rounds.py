"""What one look showed stays shown.

Look r spends α/r², which bounds the error over all looks at once. So a range is the intersection of those at
its looks, and only a round that brings a scenario or a pair new runs is a look at it.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .inputs import Floats

_SIDES = np.array([-1, 1])


@dataclass(frozen=True, eq=False)
class Shown:
    """Ranges of any shape. Whatever has one more dimension is below, then above."""

    estimates: Floats
    limits: Floats
    arms: Floats  # at the latest look alone
    runs: np.ndarray
    looks: np.ndarray
    changed: np.ndarray  # whether the runs of some round contradicted those before

    @property
    def lows(self) -> Floats:
        return np.asarray(self.limits[0])

    @property
    def highs(self) -> Floats:
        return np.asarray(self.limits[1])

    @property
    def lasting(self) -> Floats:
        """The limits that bind later looks. An arm of no length says only that nothing has varied yet."""
        return np.where(self.arms > 0, self.limits, _outwards(np.full(self.arms.shape, np.inf)))

    def carried_to(self, places: tuple[np.ndarray, ...], first_looks: np.ndarray | int) -> "Shown":
        """For the next round. `places` gives each dimension's places here, with −1 for a newcomer."""
        grid = np.ix_(*places)
        known = np.all(np.broadcast_arrays(*(own >= 0 for own in grid)), axis=0)
        return Shown(
            self.estimates[grid],
            np.array([side[grid] for side in self.limits]),
            np.where(known, [side[grid] for side in self.arms], 0),
            np.where(known, self.runs[grid], 0),
            np.where(known, self.looks[grid], first_looks - 1),
            known & self.changed[grid],
        )


def _outwards(arms: Floats) -> Floats:
    return np.asarray(arms * _SIDES.reshape(-1, *[1] * (arms.ndim - 1)))


def at_looks(arms_at: Callable[[float], Floats], tail: float, looks: np.ndarray) -> Floats:
    """Each entry's arms at its own look."""
    first, *later = np.unique(looks).tolist()
    arms = arms_at(tail / first**2)
    for look in later:
        arms = np.where(looks == look, arms_at(tail / look**2), arms)
    return arms


def first_shown(estimates: Floats, runs: np.ndarray, arms: Floats, look: int) -> Shown:
    looks, changed = np.full(runs.shape, look), np.zeros(runs.shape, bool)
    return Shown(estimates, estimates + _outwards(arms), arms, runs, looks, changed)


def next_shown(
    before: Shown,
    estimates: Floats,
    runs: np.ndarray,
    arms_at: Callable[[float], Floats],
    tail: float,
    latest: Floats | None = None,
) -> Shown:
    """`latest` has the limits from this round's runs alone, which show a change sooner than all together."""
    grew = runs > before.runs
    looks = before.looks + grew
    arms = at_looks(arms_at, tail, np.where(grew, looks, looks[grew].max(initial=1)))
    fresh, (low, high) = estimates + _outwards(arms), before.lasting
    changed = (fresh[0] > high) | (fresh[1] < low)
    if latest is not None:
        changed |= (latest[0] > high) | (latest[1] < low)
    # A range always holds its own estimate, even if that has drifted past an earlier limit.
    common = np.array([np.clip(low, fresh[0], estimates), np.clip(high, estimates, fresh[1])])
    limits = np.where(grew, np.where(changed, fresh, common), before.limits)
    arms = np.where(grew, arms, before.arms)
    return Shown(estimates, limits, arms, runs, looks, before.changed | (grew & changed))
