"""Trade-offs between two aims."""

import numpy as np

from .inputs import Floats


def efficient(gains: Floats, costs: Floats) -> np.ndarray:
    """Whether each scenario is such that no other is as good on both counts and better on one."""
    gain, cost = gains[:, None], costs[:, None]
    beaten = (gains >= gain) & (costs <= cost) & ((gains > gain) | (costs < cost))
    return beaten.sum(axis=1) == 0
