"""A run that lies far from the rest."""

import math

import numpy as np

from .inputs import Floats
from .intervals import t_upper

_FALSE_ALARM = 0.002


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
