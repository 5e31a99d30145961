"""OMNeT++'s CSV-R export: a row for each attribute or result of a run."""

from collections import defaultdict
from collections.abc import Iterable

from ..values import timed_trace
from .runs import NOT_MODULES, OmnetFile, Row


def is_header(cells: list[str]) -> bool:
    return {"run", "type", "module", "name", "attrname", "attrvalue"} <= set(cells)


def parse(header: list[str], rows: Iterable[Row], file: OmnetFile) -> None:
    for line, cells in rows:
        row = defaultdict(str, zip(header, cells, strict=False))
        run, measure = file.run(row["run"]), f"{row['module']} {row['name']}"
        match row["type"]:
            case "runattr":
                run.attributes[row["attrname"]] = row["attrvalue"]
            case "itervar":
                run.variables[row["attrname"]] = row["attrvalue"]
            case "config" | "param" if row["attrname"]:
                run.settings.setdefault(row["attrname"], row["attrvalue"])
            case "param":
                run.parameters[f"{row['module']}.{row['name']}"] = row["value"]
            case "attr":
                file.note_attribute(measure, row["attrname"], row["attrvalue"])
            case "scalar" if row["module"] not in NOT_MODULES:
                file.add_result(run, measure, row["value"], line)
            case "statistic" | "histogram":
                file.add_mean(run, measure, row["count"], row["mean"], line)
            case "vector":
                times, values = (file.numbers.many(row[x].split(), line) for x in ("vectime", "vecvalue"))
                where = f"{file.reading.source}, line {line:,},"
                file.add_trace(run, measure, timed_trace(where, times, values))
