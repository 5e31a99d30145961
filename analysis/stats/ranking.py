"""The order of paired scenarios that have unequal runs, whose own means are over different days."""

import numpy as np

from .inputs import Floats


def scores_on_shared_runs(values: Floats) -> Floats:
    """The leader's mean, less each row's shortfall on the runs that the two share. Larger is better."""
    means, runs = np.nanmean(values, axis=1), (~np.isnan(values)).sum(axis=1)
    leader, tried = int(np.lexsort((-means, -runs))[0]), set[int]()
    while True:
        differences = values - values[leader]
        gaps = np.nansum(differences, axis=1) / np.maximum((~np.isnan(differences)).sum(axis=1), 1)
        tried.add(leader)
        # Pairs matched on different runs can beat one another in a circle.
        if gaps.max() <= 0 or int(gaps.argmax()) in tried:
            return np.asarray(means[leader] + gaps)
        leader = int(gaps.argmax())
