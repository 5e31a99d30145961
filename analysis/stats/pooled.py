"""One variance for all scenarios, as Dunnett, Tukey and Hsu assume."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from .critical import dunnett_quantile
from .inputs import Floats, RunMatrix
from .pairwise import Pairwise, pairwise


@dataclass(frozen=True, eq=False)
class Pooled:
    pairs: Pairwise  # of the runs that were used
    errors: Floats
    degrees: float

    def dunnett(self, control: int, confidence: float, sides: int) -> float:
        """For comparisons with a scenario that has `control` runs."""
        others = Counter(self.pairs.runs.counts.tolist()) - Counter([control])
        return dunnett_quantile(control, tuple(sorted(others.items())), self.degrees, confidence, sides)


def pooled(pairs: Pairwise) -> Pooled:
    runs, k = pairs.runs, len(pairs.names)
    if not pairs.paired:
        counts = runs.counts
        degrees = float((counts - 1).sum())
        variance = pairs.variances @ (counts - 1) / degrees
        return Pooled(pairs, np.sqrt(variance * np.add.outer(1 / counts, 1 / counts)), degrees)
    values = runs.complete()
    if values.shape[1] < runs.counts.max():
        note = f"This method uses only the {values.shape[1]} runs that every scenario has."
        pairs = pairwise(
            RunMatrix(runs.names, tuple(range(values.shape[1])), values, (*runs.notes, note)), paired=True
        )
    # The mean variance of a paired difference is twice the scenario × replication residual mean square.
    error = np.sqrt(((pairs.errors**2).sum() - (pairs.errors.diagonal() ** 2).sum()) / (k * (k - 1)))
    return Pooled(pairs, np.full((k, k), error), float((k - 1) * (values.shape[1] - 1)))
