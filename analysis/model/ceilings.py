"""The most that a measure can be, where it is a share."""

import re

import numpy as np

from .definitions import Measure
from .experiment import Experiment

_SHARE_NAME = re.compile(r"(?i)share|utili[sz]|fraction|proportion|probabilit")
_PERCENT_NAME = re.compile(r"(?i)%|per ?cent|(?<![a-z])pct(?![a-z])")


def ceiling_of(data: Experiment, measure: str) -> float | None:
    """1 for a fraction and 100 for a percentage. Values that merely happen to be small have none."""

    def look() -> float | None:
        entry, values = data.definitions.get(measure), data.per_run(measure)
        if isinstance(entry, Measure) and (entry.operator == "share above" or entry.state is not None):
            ceiling = 1 if entry.operator in ("share above", "mean") else None
        elif data.units.get(measure) == "%" or _PERCENT_NAME.search(measure.replace("percentile", "")):
            ceiling = 100
        else:
            ceiling = 1 if _SHARE_NAME.search(measure) else None
        known = values[~np.isnan(values)]
        return ceiling if ceiling and ((known >= 0) & (known <= ceiling)).all() else None

    return data.remember(("ceiling", measure), look)
