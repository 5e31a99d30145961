"""Reading and reducing large files. Each reading has a process of its own, so that its peak is its own."""

import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

import analysis

from . import large_files
from .serving import ROOT
from .targets import Row, at_most


def _peak_bytes() -> int:
    # Linux only. getrusage would count what the parent held before this process began.
    line = next(
        line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM")
    )
    return 1024 * int(line.split()[1])


def _means(path: str) -> Iterable[Iterable[float]]:
    data = analysis.read(path)
    return [x for measure in data.measures for x in data.samples(measure).values()]


def _bare_means(path: str) -> Iterable[Iterable[float]]:
    return [pd.read_csv(path).groupby(["speed", "replication"])["wait"].mean()]


def _durations(path: str) -> Iterable[Iterable[float]]:
    wait = analysis.Duration("wait", "arrive", "start service")
    return analysis.shape(analysis.read(path), derived=[wait]).samples("wait").values()


def _bare_durations(path: str) -> Iterable[Iterable[float]]:
    run = ["speed", "replication"]
    times = pd.read_csv(path).pivot(index=[*run, "entity_id"], columns="event", values="time")
    return [(times["start service"] - times["arrive"]).groupby(run).mean()]


_READERS = {reader.__name__: reader for reader in (_means, _bare_means, _durations, _bare_durations)}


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


def _measured(reader: Callable[[str], object], path: Path) -> Measured:
    command = [sys.executable, "-m", "benchmarks.reading", reader.__name__, str(path)]
    found = [
        json.loads(subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout)
        for _ in range(5)
    ]
    seconds, peak, added = np.median([one[:3] for one in found], axis=0)
    return Measured(seconds, peak, added, found[0][3])


def _slowdown(ours: Measured, floor: Measured) -> float:
    if len(ours.values) != len(floor.values) or not np.allclose(ours.values, floor.values, 1e-9, 0):
        raise SystemExit("Halfwidth and pandas disagree on the per-run values.")
    return ours.seconds / floor.seconds


def _growth(name: str, large: Measured, small: Measured) -> Iterator[Row]:
    yield at_most(f"ten times the {name}: time", "a tenth as many", large.seconds / small.seconds, 11)
    yield at_most(f"ten times the {name}: added memory", "a tenth as many", large.added / small.added, 11)


def rows(folder: Path) -> Iterator[Row]:
    yield from _table_rows(folder)
    yield from _log_rows(folder)


def _table_rows(folder: Path) -> Iterator[Row]:
    path = large_files.observations(folder / "observations.csv")
    ours, work = _measured(_means, path), "5 million rows to per-run means"
    yield at_most(work, "`pandas.read_csv` and `groupby`", _slowdown(ours, _measured(_bare_means, path)), 1.5)
    yield at_most(
        f"{work}: peak memory, with Python's own", "the file's size", ours.peak / path.stat().st_size, 5
    )
    yield from _growth(
        "rows", ours, _measured(_means, large_files.observations(folder / "tenth.csv", each=1000))
    )
    usual = _measured(_means, large_files.results(folder / "results.csv"))
    yield from _growth("runs", _measured(_means, large_files.results(folder / "runs.csv", runs=1000)), usual)
    wide = _measured(_means, large_files.results(folder / "measures.csv", measures=200))
    yield from _growth("measures", wide, usual)


def _log_rows(folder: Path) -> Iterator[Row]:
    path = large_files.event_log(folder / "events.csv")
    ours, work = _measured(_durations, path), "5 million events to per-run durations"
    yield at_most(work, "`pandas.read_csv` and `pivot`", _slowdown(ours, _measured(_bare_durations, path)), 2)
    tenth = _measured(_durations, large_files.event_log(folder / "fewer events.csv", each=1000))
    yield from _growth("events", ours, tenth)


if __name__ == "__main__":
    print(json.dumps(_read(*sys.argv[1:])))
