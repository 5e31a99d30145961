"""A question about scenarios, with their runs as they stood at one round."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from .inputs import Floats
from .ranges import Means
from .rare import bad_run, seldom_above
from .rivalry import Rivalry

Kind = Literal["helps", "best", "cheapest"]


@dataclass(frozen=True, eq=False)
class Limit:
    measure: str
    value: float
    sign: int  # 1 for “at least”, −1 for “at most”


@dataclass(frozen=True, eq=False, kw_only=True)
class Contest:
    """Arrays are in step with `names`."""

    kind: Kind
    names: Sequence[str]
    means: dict[str, Means]  # the goal's and the targets'
    limits: Sequence[Limit] = ()
    goal: str = ""
    sign: int = 1
    rivalry: Rivalry | None = None  # on the goal
    costs: Floats | None = None
    baseline: int | None = None
    indifference: float = 0
    guarded: bool = True
    # By measure: the places of the scenarios that got runs in this round, and those runs alone.
    latest: dict[str, tuple[np.ndarray, Means]] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return len(self.names)

    @cached_property
    def runs(self) -> np.ndarray:
        return np.min([own.runs for own in self.means.values()], axis=0)

    @cached_property
    def scores(self) -> Floats:
        """Larger is better: the goal or, without one, the room under the first target."""
        if self.rivalry:
            return self.rivalry.scores(self.sign)
        measure, sign = (self.goal, self.sign) if self.goal else (self.limits[0].measure, self.limits[0].sign)
        return sign * self.means[measure].means

    def unseen(self, measure: str) -> Floats:
        """The size assumed for a bad run, below and above, where too few have been seen."""
        own = self.means[measure]
        sizes, whole = own.unseen.copy(), own.ceiling or 1
        for limit in (x for x in self.limits if x.measure == measure):
            side, best = (0, whole) if limit.sign > 0 else (1, 0)
            away = limit.sign * (best - own.values)
            if np.nanmin(away) == 0 and (seldom_above(away, 0) | (own.errors == 0)).all():
                # No scenario shows how large a bad run is. It may be well past the limit, or a whole failure.
                rows = seldom_above(away, 0)
                size = bad_run(limit.sign * (best - limit.value), seen=bool(own.errors.any()))
                size = size if np.nanmax(away) else max(size, whole)
                sizes[side, rows] = np.maximum(sizes[side, rows], min(size, own.ceiling or np.inf))
        return sizes
