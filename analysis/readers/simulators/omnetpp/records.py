"""OMNeT++'s CSV-R export: a row for each attribute or result of a run."""

from collections import defaultdict

from ...cells.grid import Grid
from ...file_runs import Reading
from ...read_options import ReadOptions
from ...tables.kinds import guess_kinds
from ..values import Numbers, timed_trace
from .runs import OmnetRun, note_attribute


def recognises(grid: Grid) -> bool:
    return {"run", "type", "module", "name", "attrname", "attrvalue"} <= set(grid.first_row)


def read(grid: Grid, options: ReadOptions) -> Reading:
    reading, numbers = Reading(source=grid.name, format="OMNeT++ CSV-R export"), Numbers()
    runs: dict[str, OmnetRun] = defaultdict(OmnetRun)
    for line, cells in grid.numbered_rows():
        row = defaultdict(str, zip(grid.first_row, cells, strict=False))
        run, measure = runs[row["run"]], f"{row['module']} {row['name']}"
        match row["type"]:
            case "runattr":
                run.attributes[row["attrname"]] = row["attrvalue"]
            case "itervar":
                run.variables[row["attrname"]] = row["attrvalue"]
            case "attr":
                note_attribute(reading, measure, row["attrname"], row["attrvalue"])
            case "scalar" if row["module"] != "_runattrs_":
                run.results[measure] = numbers(row["value"], line)
            case "statistic" | "histogram":
                run.results[measure] = numbers(row["mean"], line)
            case "vector":
                times, values = (numbers.many(row[part].split(), line) for part in ("vectime", "vecvalue"))
                run.traces[measure] = timed_trace(f"{grid.name}, line {line:,},", times, values)
    for run in runs.values():
        run.add_to(reading)
    guess_kinds(reading)
    return numbers.report(reading)
