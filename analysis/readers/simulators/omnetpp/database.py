"""OMNeT++ scalar and vector files in their SQLite form, which share one schema."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...file_runs import Reading
from ...files.databases import columns_of, has_tables, rows_of
from ...files.sources import Source
from ...tables.grouping import row_groups
from ..values import timed_trace
from .runs import NOT_MODULES, OmnetFile, OmnetRun

# Version 6 keeps the whole configuration; 5 only the parameters' part, at first with no stated order.
_SETTINGS = (
    ("runConfig", "configKey", "configValue", "configOrder"),
    ("runParam", "paramKey", "paramValue", "paramOrder"),
    ("runParam", "parName", "parValue", "rowid"),
)
_RESULTS = {"scalar": "scalar", "statistic": "stat", "vector": "vector"}  # and how their columns begin


def recognises(source: Source) -> bool:
    return has_tables(source, "run", "runattr", "scalar", "statistic", "vector", "vectordata")


def parse(source: Source) -> OmnetFile:
    file = OmnetFile(Reading(source=source.name, format="OMNeT++ result database"))
    try:
        runs = {key: OmnetRun(name) for key, name in _texts(source, "run", "runId", "runName")}
        file.runs = list(runs.values())
        _describe_runs(source, runs)
        _add_results(source, runs, file)
        _add_vectors(source, runs, file)
    except (KeyError, TypeError, ValueError, OverflowError):
        raise source.damaged("a record is not whole, or belongs to no run") from None
    return file.finished()


def _texts(source: Source, table: str, *columns: str, order: str = "rowid") -> Iterator[list[str]]:
    """Nothing if this version has no such table or columns."""
    if {name.lower() for name in columns} <= set(columns_of(source, table)):
        for row in rows_of(source, f"SELECT {', '.join(columns)} FROM {table} ORDER BY {order}"):
            yield ["" if cell is None else str(cell) for cell in row]


def _describe_runs(source: Source, runs: dict[str, OmnetRun]) -> None:
    for run, name, value in _texts(source, "runAttr", "runId", "attrName", "attrValue"):
        runs[run].attributes[name] = value
    for run, name, value in _texts(source, "runItervar", "runId", "itervarName", "itervarValue"):
        runs[run].variables[name] = value
    for table, *columns, order in _SETTINGS:
        for run, name, value in _texts(source, table, "runId", *columns, order=order):
            runs[run].settings.setdefault(name, value)  # entries come in order of precedence
    parameters = _texts(source, "parameter", "runId", "moduleName", "paramName", "paramValue")
    for run, module, name, value in parameters:
        runs[run].parameters[f"{module}.{name}"] = value


def _add_results(source: Source, runs: dict[str, OmnetRun], file: OmnetFile) -> None:
    query = "SELECT scalarId, runId, moduleName, scalarName, scalarValue FROM scalar ORDER BY 1"
    for row, run, module, name, value in rows_of(source, query):
        if module not in NOT_MODULES:
            file.add_result(runs[str(run)], f"{module} {name}", str(value), row)
    query = "SELECT statId, runId, moduleName, statName, statCount, statMean FROM statistic ORDER BY 1"
    for row, run, module, name, count, mean in rows_of(source, query):
        file.add_mean(runs[str(run)], f"{module} {name}", str(count), str(mean), row)
    for table, own in _RESULTS.items():
        columns = f"moduleName, {own}Name, attrName, attrValue"
        query = f"SELECT DISTINCT {columns} FROM {table}Attr JOIN {table} USING ({own}Id)"
        for module, name, attribute, value in rows_of(source, query):
            file.note_attribute(f"{module} {name}", attribute, str(value))


def _add_vectors(source: Source, runs: dict[str, OmnetRun], file: OmnetFile) -> None:
    # SQLite stores NaN as NULL, which numpy turns back. Records of one moment keep the order of writing.
    query = "SELECT vectorId, simtimeRaw, value FROM vectorData ORDER BY rowid"
    keys, ticks, values = np.array(rows_of(source, query), float).reshape(-1, 3).T
    places: dict[float, Any] = {keys[rows][0]: rows for rows in row_groups(keys)} if len(keys) else {}
    query = "SELECT vectorId, runId, moduleName, vectorName, simtimeExp FROM vector"
    for key, run, module, name, exponent in rows_of(
        source, f"{query} LEFT JOIN run USING (runId) ORDER BY 1"
    ):
        rows = places.get(key, slice(0))
        trace = timed_trace(source.name, ticks[rows] / 10.0**-exponent, values[rows].copy())
        file.add_trace(runs[str(run)], f"{module} {name}", trace)
