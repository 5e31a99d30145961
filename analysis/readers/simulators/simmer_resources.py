"""R simmer's get_mon_resources: a row for each change of a resource."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from ...model.definitions import Formula
from ...model.shaping import from_zero
from ...stats.traces import Trace
from ..cells.table import Table
from ..file_runs import Reading
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of

_CAPACITY = "capacity"


def recognises(table: Table) -> bool:
    return table.has("resource", "time", "server", "queue", "system")


def read(table: Table, options: ReadOptions) -> Reading:
    roles: dict[str, Role] = {"time": "time", "server": "measure", "queue": "measure", "system": "measure"}
    roles |= dict.fromkeys((_CAPACITY, "queue_size", "limit"), "ignore")
    roles["resource"] = "measure name" if len(table["resource"].labels.names) > 1 else "ignore"
    if table.has(_CAPACITY):
        table = _without_infinite_capacity(table)
        roles |= {_CAPACITY: "clock"} if table[_CAPACITY].numeric else {}
    reading = reading_of(table, options.preset(roles, "observations"), "simmer resources")
    for run in reading.runs:
        run.traces.pop("time", None)
    reading.kinds = {name: "state" for run in reading.runs for name in run.traces}
    if _opens_in_mid_run(reading):
        reading.remarks.append(f"{table.name} opens with several in the system, so its start was cut off.")
    else:
        _start_empty(reading)
    for name in reading.kinds:
        prefix = name.removesuffix(_CAPACITY)
        if name in reading.clocks and name != prefix and "`" not in name and _is_limited(reading, name):
            reading.derived.append(Formula(f"{prefix}utilisation", f"`{prefix}server` / `{name}`"))
    return reading


def _without_infinite_capacity(table: Table) -> Table:
    old = table[_CAPACITY]
    new = replace(old, cells=pc.if_else(pc.equal(pc.utf8_lower(old.text), "inf"), None, old.text))
    return replace(table, columns=[new if column is old else column for column in table.columns])


def _is_limited(reading: Reading, name: str) -> bool:
    return not any(np.isnan(run.traces[name].values).any() for run in reading.runs if name in run.traces)


def _opens_in_mid_run(reading: Reading) -> bool:
    """A first record above what one arrival can seize."""
    counts = (x.values for run in reading.runs for name, x in run.traces.items() if name.endswith("system"))
    return any(len(x) and x[0] > np.abs(np.diff(x)).max(initial=1) for x in counts)


def _start_empty(reading: Reading) -> None:
    """A resource is empty at time 0, and has no row in a run that never used it."""
    for run in reading.runs:
        for name in reading.kinds:
            trace = run.traces.get(name)
            if name.endswith(_CAPACITY) and trace and len(trace.values):
                run.traces[name] = from_zero(trace, level=trace.values[0])
            elif name.endswith(("server", "queue", "system")):
                run.traces[name] = from_zero(trace or Trace(np.empty(0), np.empty(0)))
