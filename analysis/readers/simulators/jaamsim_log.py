"""JaamSim's entity and expression loggers (.log)."""

import csv
import re
from collections.abc import Iterator
from dataclasses import replace

from ...stats.traces import evenly_spaced
from ..cells.grid import grid_of
from ..cells.table import table_of
from ..file_runs import Reading
from ..files.sources import Source
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of

_RUN = re.compile(r"#+ (?:SCENARIO (\S+) - REPLICATION|RUN) (\S+) #+")
_HEADER = re.compile(r'"?(this\.)?SimTime')
_DURATION = re.compile(r"Simulation\t(Run|Initialization)Duration\t(\d+\.?\d*(?:E-?\d+)?)\t(\w+)")
_COUNTER = re.compile(r"\.(NumberAdded|NumberProcessed|NumberGenerated|NumberReneged)$")
_SECONDS = {"ms": 1e-3, "s": 1, "min": 60, "h": 3600, "d": 86400, "w": 7 * 86400, "y": 365 * 86400}


def recognises(source: Source) -> bool:
    return bool(re.match(r"Simulation\tSoftwareName\tJaamSim|this\.SimTime/.*\t", source.head))


def read(source: Source, options: ReadOptions) -> Reading:
    grid = grid_of(source.name, _rows(source, options))
    if not len(grid):
        raise source.damaged("it has no line that starts this.SimTime")
    table = table_of(grid, replace(options, header_row=int(grid.lines[0]), cell_range=None, transpose=False))
    of_entities = table.has("this.obj")
    roles: dict[str, Role] = {
        column.name: "measure" if column.name.endswith(".State") and not of_entities else "ignore"
        for column in table.columns[3:]
        if column.parsed.content == "text"
    }
    roles |= {"Scenario": "scenario", "Replication": "replication", table.names[2]: "time"}
    reading = reading_of(table, options.preset(roles, "observations"), "JaamSim log")
    traces = {
        name: trace for run in reading.runs for name, trace in run.traces.items() if len(trace.values) > 2
    }
    # An expression is logged at even intervals, or whenever a traced value changes.
    traced = not of_entities and any(
        x.times is not None and not evenly_spaced(x.times[:-1]) for x in traces.values()
    )
    reading.kinds = dict.fromkeys(reading.units, "state" if traced else "observations")
    reading.kinds |= {name: "total" for name in reading.units if _COUNTER.search(name) and not of_entities}
    reading.sampled = not of_entities
    _set_span(reading, source.head, table.names[2])
    return reading


def _set_span(reading: Reading, head: str, clock: str) -> None:
    """The run follows the initialization, which JaamSim logs but leaves out of its own statistics."""
    unit = re.search(r"/1\[(\w+)\]", clock)
    if unit is None or unit[1] not in _SECONDS:
        return
    stated = {
        name: float(number) * _SECONDS[own] / _SECONDS[unit[1]]
        for name, number, own in _DURATION.findall(head)
        if own in _SECONDS
    }
    traces = [x for run in reading.runs for x in run.traces.values() if x.times is not None and len(x.times)]
    warm_up = stated.get("Initialization", 0)
    if any(x.times is not None and x.times[0] < warm_up for x in traces):
        reading.warm_up = warm_up
    if "Run" not in stated or not (reading.states or "state" in reading.kinds.values()):
        return
    end = warm_up + stated["Run"]
    if max((x.end for x in traces), default=0) < end / 10:
        reading.remarks.append(
            f"{reading.source} states runs of {end:g} {unit[1]}, but all stop long before, as under a pause "
            "condition. Each is taken to end at its last record."
        )
        return
    for run in reading.runs:
        run.traces = {name: replace(x, until=max(end, x.end)) for name, x in run.traces.items()}


def _rows(source: Source, options: ReadOptions) -> Iterator[tuple[int, list[str]]]:
    scenario, replication, headed, in_run = "1", "1", False, False
    for number, line in source.lines(options.encoding):
        if match := _RUN.match(line):
            scenario, replication, in_run = match[1] or "1", match[2], headed
        elif _HEADER.match(line):
            if not headed:
                names = next(csv.reader([line.replace("\r", "")], delimiter="\t"))
                yield number, ["Scenario", "Replication", *names]
            headed = in_run = True
        elif in_run and line.strip():
            yield number, [scenario, replication, *line.split("\t")]
