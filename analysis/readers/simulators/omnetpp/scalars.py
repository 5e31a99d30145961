"""A CSV-S table of scalars read as any table is, for when it was edited or its columns are given roles."""

from dataclasses import replace

import pyarrow as pa

from ...cells.columns import Column
from ...cells.table import Table
from ...file_runs import SCENARIO, Reading
from ...read_options import ReadOptions, Role
from ...tables.runs import reading_of
from .headers import header_of
from .runs import configuration_in
from .seeds import is_seed


def recognises(table: Table) -> bool:
    return table.has("run", "repetition", "Module")


def has_module_column(first: list[str]) -> bool:
    header = header_of(first)
    return header is not None and header.holds_scalars and "module" in header.keys


def read(table: Table, options: ReadOptions) -> Reading:
    table = _with_configuration(table)
    keys = [table[name] for name in ("Module", "Name") if table.has(name)]
    last = max(map(table.columns.index, [table["repetition"], *keys]))
    roles: dict[str, Role] = {column.name: "scenario" for column in table.columns[:last] if not column.aside}
    roles |= {table["run"].name: "ignore", table["repetition"].name: "replication"}
    for key in keys:
        named = len(key.labels.names) > 1 or key.name.casefold() == "name"
        roles[key.name] = "measure name" if named else "ignore"
    seeds = [x.name for x in table.columns[:last] if is_seed(x.name) and len(x.labels.names) > 1]
    if seeds and len(table["repetition"].labels.names) == 1:
        roles |= {table["repetition"].name: "ignore", seeds[0]: "replication"}
    for column in table.columns[last + 1 :]:
        if column.numeric and (not column.aside or column is table.columns[last + 1]):
            roles[column.name] = "measure"
    return reading_of(table, options.preset(roles, "runs"), "OMNeT++ CSV-S export")


def _with_configuration(table: Table) -> Table:
    """Only the run's ID names the configuration."""
    labels = table["run"].labels
    names = [configuration_in(run_id) for run_id in labels.names]
    if len(set(names) - {""}) < 2 or table.has(SCENARIO):
        return table
    column = Column(SCENARIO, pa.chunked_array([pa.array(names).take(labels.codes)]), table.name)
    return replace(table, columns=[column, *table.columns])
