"""Output processes whose long-run mean is known."""

import numpy as np
from scipy import signal

from analysis.stats.inputs import Floats
from analysis.stats.traces import Trace


def queue_waits(random: np.random.Generator, length: int, *, load: float = 0.9, first: float = 0) -> Floats:
    """M/M/1 waits in queue, with service rate 1. The mean is load / (1 − load)."""
    walk = np.append(
        0, np.cumsum(random.exponential(1, length - 1) - random.exponential(1 / load, length - 1))
    )
    return walk - np.minimum(np.minimum.accumulate(walk), -first)


def queue_length(random: np.random.Generator, events: int, *, load: float = 0.9) -> Trace:
    """The number in an M/M/1 system at each change, from empty. Its time average is load / (1 − load)."""
    walk = np.append(0, np.cumsum(np.where(random.random(events) < load / (1 + load), 1.0, -1.0)))
    levels = walk - np.minimum.accumulate(walk)
    times = np.append(0, np.cumsum(random.exponential(1 / (1 + load), events)))
    changed = np.diff(levels, prepend=-1) != 0
    return Trace(levels[changed], times[changed])


def autoregressive(random: np.random.Generator, length: int, *, memory: float, mean: float = 100) -> Floats:
    """AR(1) with unit noise, started at zero."""
    return mean + signal.lfilter([1], [1, -memory], random.normal(size=length), zi=[-mean * memory])[0]
