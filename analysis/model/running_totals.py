"""Whether a running total is a count, from which what came before a cut can be taken away."""

import re
from typing import Literal

from .series import Series

# A count adds up what happens. A statistic is a share, a mean or a maximum of all that has happened so far.
Running = Literal["count", "statistic"]

_STATISTIC = re.compile(
    r"%|(?<![a-z])(mean|(time)?avg|ave|average|median|share|fraction|proportion|ratio|rate|percent\w*|pct|util[a-z]*"
    r"|max|maximum|peak|best|promedio|medi[ao]|moyenne|mittel[a-z]*)(?![a-z])"
)
_SUM_WITH_LOSSES = re.compile(r"profit|income|earnings|cash ?_?flow|reward")


def running_as(name: str, unit: str, series: Series) -> Running:
    """What falls is no count, unless it sums gains and losses: it may be a mean, or have been reset."""
    plain = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", f"{name} {unit}").casefold()
    if _STATISTIC.search(plain):
        return "statistic"
    if _SUM_WITH_LOSSES.search(plain):
        return "count"
    runs = [trace.records()[1] for trace in series.traces.values()]
    if any((x[1:] < x[:-1]).any() for x in runs):
        return "statistic"
    is_share = all(((x >= 0) & (x <= 1)).all() for x in runs) and any((x % 1).any() for x in runs)
    return "statistic" if is_share else "count"
