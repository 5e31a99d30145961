"""Reading and reducing large files. Each reading has a process of its own, so that its peak is its own."""

import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from . import large_files
from .one_reading import Measured, bare_durations, bare_means, durations, means
from .serving import ROOT
from .targets import Row, at_most


def _measured(reader: Callable[[str], object], path: Path) -> Measured:
    command = [sys.executable, "-m", "benchmarks.one_reading", reader.__name__, str(path)]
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
    ours, work = _measured(means, path), "5 million rows to per-run means"
    yield at_most(work, "`pandas.read_csv` and `groupby`", _slowdown(ours, _measured(bare_means, path)), 1.5)
    yield at_most(
        f"{work}: peak memory, with Python's own", "the file's size", ours.peak / path.stat().st_size, 5
    )
    yield from _growth(
        "rows", ours, _measured(means, large_files.observations(folder / "tenth.csv", each=1000))
    )
    usual = _measured(means, large_files.results(folder / "results.csv"))
    yield from _growth("runs", _measured(means, large_files.results(folder / "runs.csv", runs=1000)), usual)
    wide = _measured(means, large_files.results(folder / "measures.csv", measures=200))
    yield from _growth("measures", wide, usual)


def _log_rows(folder: Path) -> Iterator[Row]:
    path = large_files.event_log(folder / "events.csv")
    ours, work = _measured(durations, path), "5 million events to per-run durations"
    yield at_most(work, "`pandas.read_csv` and `pivot`", _slowdown(ours, _measured(bare_durations, path)), 2)
    tenth = _measured(durations, large_files.event_log(folder / "fewer events.csv", each=1000))
    yield from _growth("events", ours, tenth)
