"""The queueing arithmetic that the example models share."""

import heapq

import numpy as np

from ..stats.inputs import Floats
from ..stats.traces import Trace


def single_server_departures(arrivals: Floats, services: Floats) -> Floats:
    work = np.cumsum(services)
    return work + np.maximum.accumulate(arrivals - (work - services))


def service_starts(arrivals: Floats, services: Floats, shifts: list[tuple[float, float]]) -> Floats:
    """First come, first served, by servers who each take customers from the start to the end of a shift."""
    free = sorted(shifts)
    starts = []
    for arrival, service in zip(arrivals.tolist(), services.tolist(), strict=True):
        while max(arrival, free[0][0]) > free[0][1]:
            heapq.heappop(free)
        starts.append(max(arrival, free[0][0]))
        heapq.heapreplace(free, (starts[-1] + service, free[0][1]))
    return np.array(starts)


def starts_without_shifts(arrivals: Floats, services: Floats, servers: int) -> Floats:
    """As `service_starts` when servers never leave, and quick enough for thousands of runs at a click."""
    free, starts = [0.0] * servers, []
    for arrival, service in zip(arrivals.tolist(), services.tolist(), strict=True):
        start = arrival if arrival > free[0] else free[0]
        starts.append(start)
        heapq.heapreplace(free, start + service)
    return np.array(starts)


def level_trace(entries: Floats, exits: Floats, end: float) -> Trace:
    """How many have entered and not yet left."""
    times = np.concatenate([entries, exits])
    order = np.argsort(times, kind="stable")
    levels = np.cumsum(np.where(order < len(entries), 1.0, -1.0))
    return state_trace(times[order], levels, end)


def state_trace(times: Floats, values: Floats, end: float) -> Trace:
    """From 0 at time zero to the end of the run, without the levels that last no time."""
    times, values = np.append(0, times.round(3)), np.append(0, values)
    lasting = (np.diff(times, append=np.inf) > 0) & (times < end)
    return Trace(np.append(values[lasting], values[lasting][-1]), np.append(times[lasting], end))
