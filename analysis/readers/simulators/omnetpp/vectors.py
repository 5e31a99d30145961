"""OMNeT++'s CSV-S export of vectors: a time and a value column for each, under one heading."""

import re

from ...cells.grid import Grid
from ...file_runs import Reading
from ...read_options import ReadOptions
from ...tables.kinds import guess_kinds
from ..values import Numbers, timed_trace
from .runs import OmnetRun, variables_in

_HEADING = re.compile(
    r"(?P<name>.+?) (?P<module>\S+) \((?P<variables>.*?),? ?#(?P<repetition>\d+) - (?P<run>.+)\)"
)


def recognises(grid: Grid) -> bool:
    return bool(_HEADING.fullmatch(grid.first_row[0][:2000])) and len(grid.columns) > 1


def read(grid: Grid, options: ReadOptions) -> Reading:
    reading, numbers = Reading(source=grid.name, format="OMNeT++ CSV-S export"), Numbers()
    runs: dict[str, OmnetRun] = {}
    for place in range(0, len(grid.columns) - 1, 2):
        (_, (title, _)), *rows = (
            x
            for x in grid.part(slice(None), slice(place, place + 2)).numbered_rows()
            if any(x[1]) or x[0] == grid.lines[0]
        )
        if not (heading := _HEADING.fullmatch(title[:2000])):
            reading.warnings.append(
                f"{grid.name}: left out the columns under “{title[:60]}”, which names no vector."
            )
            continue
        attributes = {"repetition": heading["repetition"]}
        run = runs.setdefault(heading["run"], OmnetRun(attributes, variables_in(heading["variables"])))
        times, values = ([numbers(row[side], line) for line, row in rows] for side in (0, 1))
        run.traces[f"{heading['module']} {heading['name']}"] = timed_trace(grid.name, times, values)
    for run in runs.values():
        run.add_to(reading)
    guess_kinds(reading)
    return numbers.report(reading)
