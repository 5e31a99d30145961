"""OMNeT++'s CSV-S export of scalars: the run, its factors, the repetition, the module, then results."""

from ...cells.table import Table
from ...file_runs import Reading
from ...read_options import ReadOptions, Role
from ...tables.runs import reading_of


def recognises(table: Table) -> bool:
    return table.has("run", "repetition", "Module")


def read(table: Table, options: ReadOptions) -> Reading:
    module = table["Module"]
    place = table.columns.index(module)
    roles: dict[str, Role] = {column.name: "scenario" for column in table.columns[:place] if not column.aside}
    roles |= {table["run"].name: "ignore", table["repetition"].name: "replication"}
    roles[module.name] = "measure name" if len(module.labels.names) > 1 else "ignore"
    if table.has("Name", "Value"):
        roles[table["Name"].name] = "measure name"
    for column in table.columns[place + 1 :]:
        if column.numeric and not column.aside:
            roles[column.name] = "measure"
    return reading_of(table, options.preset(roles, "runs"), "OMNeT++ CSV-S export")
