"""NetLogo BehaviorSpace, table output: a row for each run, or for each step of each run."""

import csv
from dataclasses import replace

from ..cells.columns import distinct
from ..cells.grid import Grid, grid_of
from ..cells.table import table_of
from ..file_runs import Reading
from ..files.sources import damaged
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of
from .netlogo_seeds import swept_seeds

RUN, STEP = "[run number]", "[step]"


def is_behaviorspace(grid: Grid) -> bool:
    return grid.first_row[0].lstrip('"').startswith("BehaviorSpace results") or grid.first_row[0] == RUN


def from_run_row(grid: Grid) -> Grid:
    """The grid without its title rows."""
    for place, row in enumerate(grid.part(slice(30), slice(2)).rows()):
        if row[0] == RUN:
            return grid.part(slice(place, None))
        if row[0].lstrip('"').startswith(RUN):
            # A spreadsheet that expects semicolons saves each whole line as one cell.
            wrapped = grid.part(slice(place, None), slice(1)).numbered_rows()
            return grid_of(grid.name, ((line, _split(cells[0])) for line, cells in wrapped))
    raise damaged(grid.name, f"it has no {RUN} row")


def _split(line: str) -> list[str]:
    return next(csv.reader([" ".join(line.splitlines())]), [])


def recognises(grid: Grid) -> bool:
    return is_behaviorspace(grid) and STEP in from_run_row(grid).rows(0, 1)[0]


def read(grid: Grid, options: ReadOptions) -> Reading:
    body = from_run_row(grid)
    table = table_of(body, replace(options, header_row=int(body.lines[0]), cell_range=None, transpose=False))
    step = table.columns.index(table[STEP])
    every_step = distinct(table[RUN].labels.codes) < len(table)
    roles: dict[str, Role] = dict.fromkeys(table.names[1:step], "scenario")
    roles |= {RUN: "replication", STEP: "time" if every_step else "measure"}
    seeds, doubts = swept_seeds(table.columns[1:step], table[RUN], options)
    roles |= dict.fromkeys(seeds, "ignore")
    for column in table.columns[step + 1 :]:
        roles[column.name] = "measure" if column.parsed.content in ("number", "boolean") else "ignore"
    preset = options.preset(roles, "observations" if every_step else "runs")
    reading = reading_of(table, preset, "NetLogo BehaviorSpace table")
    reading.doubts += doubts
    reading.by_steps(length="" if every_step or STEP in options.roles else STEP)
    for run in reading.runs:
        run.factors = {name: value.strip('"') for name, value in run.factors.items()}
    # Rows come in the order in which runs finished.
    reading.runs.sort(key=lambda run: run.replication if isinstance(run.replication, int) else 0)
    return reading
