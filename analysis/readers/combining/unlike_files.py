"""Whether files that claim one scenario differ in their results by more than chance."""

import numpy as np
from scipy import special

from ..file_runs import Reading

_BEYOND_CHANCE, _MEASURES_COMPARED, _FEWEST_RUNS = 1e-6, 40, 3


def share_that_differs(readings: list[Reading]) -> float:
    """Of the results that vary, by an analysis of variance of each."""
    chances = []
    for name in list(readings[0].runs[0].results)[:_MEASURES_COMPARED]:
        groups = [np.array([run.results.get(name, np.nan) for run in x.runs]) for x in readings]
        groups = [x[np.isfinite(x)] for x in groups]
        if min(map(len, groups)) < _FEWEST_RUNS or not any(map(np.ptp, groups)):
            continue
        whole = np.concatenate(groups)
        scale = np.abs(whole).max()
        within = sum(len(x) * np.var(x / scale) for x in groups) / (len(whole) * np.var(whole / scale))
        chances.append(special.betainc((len(whole) - len(groups)) / 2, (len(groups) - 1) / 2, min(within, 1)))
    return float(sum(x < _BEYOND_CHANCE for x in chances) / max(len(chances), 1))
