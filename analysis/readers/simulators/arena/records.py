"""Arena's records of one statistic: (time, value) pairs, where the time −k ends replication k."""

import numpy as np

from ....stats.inputs import Floats
from ....stats.traces import Trace
from ...file_runs import Reading, RunData
from ...files.sources import damaged
from ..values import timed_trace


def add_replications(reading: Reading, name: str, times: Floats, values: Floats) -> None:
    ends = np.flatnonzero(times < 0)
    if not len(ends) or ends[-1] < len(times) - 1:
        raise damaged(reading.source, "its last replication has no end mark")
    if (times[ends] < -1e9).any() or (times[ends] % 1).any():
        raise damaged(reading.source, "an end mark is not a replication's number")
    for start, end in zip([0, *(ends[:-1] + 1)], ends, strict=True):
        if end > start:
            trace = timed_trace(reading.source, times[start:end], values[start:end])
            reading.runs.append(RunData({}, int(-times[end]), traces={name: trace}))
        elif end < len(times) - 1 or times[end] != -1:
            reading.remarks.append(f"{reading.source}: replication {-times[end]:.0f} has no records.")
            reading.runs.append(RunData({}, int(-times[end]), traces={name: Trace(times[:0], times[:0])}))
