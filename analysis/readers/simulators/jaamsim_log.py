"""JaamSim's entity and expression loggers (.log)."""

import csv
import re
from collections.abc import Iterator
from dataclasses import replace

from ..cells.grid import grid_of
from ..cells.table import table_of
from ..file_runs import Reading
from ..files.sources import Source
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of

_RUN = re.compile(r"#+ (?:SCENARIO (\S+) - REPLICATION|RUN) (\S+) #+")
_HEADER = re.compile(r'"?(this\.)?SimTime')


def recognises(source: Source) -> bool:
    return bool(re.match(r"Simulation\tSoftwareName\tJaamSim|this\.SimTime/.*\t", source.head))


def read(source: Source, options: ReadOptions) -> Reading:
    grid = grid_of(source.name, _rows(source, options))
    if not len(grid):
        raise source.damaged("it has no line that starts this.SimTime")
    table = table_of(grid, replace(options, header_row=int(grid.lines[0]), cell_range=None, transpose=False))
    roles: dict[str, Role] = {
        column.name: "ignore" for column in table.columns[3:] if column.parsed.content == "text"
    }
    roles |= {"Scenario": "scenario", "Replication": "replication", table.names[2]: "time"}
    reading = reading_of(table, options.preset(roles, "observations"), "JaamSim log")
    if table.has("this.obj"):
        reading.kinds = dict.fromkeys(reading.kinds, "observations")
    return reading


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
