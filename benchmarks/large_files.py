"""Large studies as CSV files. Scenarios come from a factor, so that every page has something to show."""

from pathlib import Path

import numpy as np
import pandas as pd
from pyarrow import Table, csv

from .processes import queue_waits


def _write(frame: pd.DataFrame, path: Path) -> Path:
    options = csv.WriteOptions(quoting_style="none")
    csv.write_csv(Table.from_pandas(frame, preserve_index=False), path, options)
    return path


def observations(
    path: Path, *, scenarios: int = 10, runs: int = 50, each: int = 10_000, seed: int = 0
) -> Path:
    random = np.random.default_rng(seed)
    loads = np.repeat(np.linspace(0.8, 0.7, scenarios), runs)
    columns = {
        "speed": np.repeat(np.arange(1, scenarios + 1), runs * each),
        "replication": np.tile(np.repeat(np.arange(1, runs + 1), each), scenarios),
        "time": random.exponential(size=(len(loads), each)).cumsum(axis=1).ravel().round(3),
        "wait": np.concatenate([queue_waits(random, each, load=load) for load in loads]).round(4),
    }
    return _write(pd.DataFrame(columns), path)


def event_log(path: Path, *, scenarios: int = 10, runs: int = 50, each: int = 10_000) -> Path:
    """`each` rows a run, in time order. A run ends with some customers still waiting."""
    random, customers, logs = np.random.default_rng(0), each // 2, []
    names = np.array(["arrive", "start service", "depart"])
    for speed, load in enumerate(np.linspace(0.8, 0.7, scenarios), 1):
        for run in range(1, runs + 1):
            arrivals = random.exponential(1 / load, customers).cumsum()
            services = random.exponential(1, customers)
            work = services.cumsum()
            ends = work + np.maximum.accumulate(arrivals - work + services)
            times = np.concatenate([arrivals, np.maximum(ends - services, arrivals), ends]).round(3)
            rows = np.argsort(times, kind="stable")[:each]
            own = {"entity_id": rows % customers + 1, "event": names[rows // customers], "time": times[rows]}
            logs.append(pd.DataFrame({"speed": speed, "replication": run} | own))
    return _write(pd.concat(logs), path)


def results(path: Path, *, scenarios: int = 200, runs: int = 100, measures: int = 20) -> Path:
    random, speeds = np.random.default_rng(0), np.repeat(np.arange(1, scenarios + 1), runs)
    columns = {"speed": speeds, "replication": np.tile(np.arange(1, runs + 1), scenarios)}
    values = {f"output {i + 1}": random.normal(50 + speeds / 50, 2).round(4) for i in range(measures)}
    return _write(pd.DataFrame(columns | values), path)
