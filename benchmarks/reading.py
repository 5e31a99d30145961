"""Reading and reducing large files. Each reading has a process of its own, so that its peak is its own."""

import json
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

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


def _read(reader: str, path: str) -> dict[str, float]:
    idle, start = _peak_bytes(), time.perf_counter()
    if reader == "pandas":
        total = pd.read_csv(path).groupby(["speed", "replication"])["wait"].mean().sum()
    else:
        experiment = analysis.read(path)
        total = sum(x.sum() for measure in experiment.measures for x in experiment.samples(measure).values())
    return {
        "seconds": time.perf_counter() - start,
        "peak": _peak_bytes(),
        "added": _peak_bytes() - idle,
        "total": total,
    }


def _measured(reader: str, path: Path) -> dict[str, float]:
    command = [sys.executable, "-m", "benchmarks.reading", reader, str(path)]
    found = [
        json.loads(subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout)
        for _ in range(5)
    ]
    return {name: float(np.median([one[name] for one in found])) for name in found[0]}


def rows(folder: Path) -> Iterator[Row]:
    path = large_files.observations(folder / "observations.csv")
    ours, floor = _measured("halfwidth", path), _measured("pandas", path)
    if not np.isclose(ours["total"], floor["total"]):
        raise SystemExit("Halfwidth and pandas disagree on the per-run means.")
    work = "5 million rows to per-run means"
    yield at_most(work, "`pandas.read_csv` and `groupby`", ours["seconds"] / floor["seconds"], 1.5)
    yield at_most(
        f"{work}: peak memory, with Python's own", "the file's size", ours["peak"] / path.stat().st_size, 5
    )
    usual = _measured("halfwidth", large_files.results(folder / "results.csv"))
    growth = {
        "rows": (ours, _measured("halfwidth", large_files.observations(folder / "tenth.csv", each=1000))),
        "runs": (_measured("halfwidth", large_files.results(folder / "runs.csv", runs=1000)), usual),
        "measures": (
            _measured("halfwidth", large_files.results(folder / "measures.csv", measures=200)),
            usual,
        ),
    }
    for name, (large, small) in growth.items():
        for quantity, key in (("time", "seconds"), ("added memory", "added")):
            yield at_most(f"ten times the {name}: {quantity}", "a tenth as many", large[key] / small[key], 11)


if __name__ == "__main__":
    print(json.dumps(_read(*sys.argv[1:])))
