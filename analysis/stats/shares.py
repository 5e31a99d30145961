"""Differences of output that is 0 or 1 in each run."""

import numpy as np
from scipy import special

from .inputs import Floats


def share_arms(values: Floats, tail: float, *, paired: bool) -> Floats:
    """[i, j] is how far the interval for row i's share minus row j's reaches above the difference."""
    z = -special.ndtri(tail)
    ones, zeros = (values == 1).astype(float), (values == 0).astype(float)
    if paired:  # Bonett and Price
        n, only = (ones + zeros) @ (ones + zeros).T, ones @ zeros.T
        p, difference = (only + 1) / (n + 2), (only - only.T) / n
        highs = p - p.T + z * np.sqrt((p + p.T - (p - p.T) ** 2) / (n + 2))
        return np.asarray(np.clip(highs, difference, 1) - difference)
    n = (ones + zeros).sum(axis=1)  # Newcombe, from each share's Wilson interval
    p = ones.sum(axis=1) / n
    centre, arm = (n * p + z * z / 2) / (n + z * z), z * np.sqrt(n * p * (1 - p) + z * z / 4) / (n + z * z)
    return np.hypot((centre + arm - p)[:, None], p - centre + arm)
