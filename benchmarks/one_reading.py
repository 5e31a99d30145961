"""One timed reading, in a process that imports only what a user's script would."""

import json
import sys
import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from analysis import Duration, read, shape


def _peak_bytes() -> int:
    # Linux only. getrusage would count what the parent held before this process began.
    line = next(
        line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM")
    )
    return 1024 * int(line.split()[1])


def means(path: str) -> Iterable[Iterable[float]]:
    data = read(path)
    return [x for measure in data.measures for x in data.samples(measure).values()]


def bare_means(path: str) -> Iterable[Iterable[float]]:
    return [pd.read_csv(path).groupby(["speed", "replication"])["wait"].mean()]


def durations(path: str) -> Iterable[Iterable[float]]:
    wait = Duration("wait", "arrive", "start service")
    return shape(read(path), derived=[wait]).samples("wait").values()


def bare_durations(path: str) -> Iterable[Iterable[float]]:
    run = ["speed", "replication"]
    times = pd.read_csv(path).pivot(index=[*run, "entity_id"], columns="event", values="time")
    return [(times["start service"] - times["arrive"]).groupby(run).mean()]


_READERS = {reader.__name__: reader for reader in (means, bare_means, durations, bare_durations)}


class Measured(NamedTuple):
    seconds: float
    peak: float
    added: float
    values: list[float]  # one for each run


def _read(reader: str, path: str) -> Measured:
    idle, start = _peak_bytes(), time.perf_counter()
    samples = _READERS[reader](path)
    seconds, peak = time.perf_counter() - start, _peak_bytes()
    return Measured(seconds, peak, peak - idle, [x for sample in samples for x in sample])


if __name__ == "__main__":
    print(json.dumps(_read(*sys.argv[1:])))
