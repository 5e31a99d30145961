"""Simio's exports. ResponseDetail is a plain table; ResultsDetail names each result over several columns."""

from ..cells.table import Table
from ..file_runs import Reading
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of
from ..tables.summaries import refuse_summaries

_NAMING = "objectname datasource category statisticcategory dataitem statistictype statistic"
_ROLES: dict[str, Role] = {
    "scenario": "scenario",
    "scenarioname": "scenario",
    "replication": "replication",
    "value": "measure",
    **dict.fromkeys(_NAMING.split(), "measure name"),
}


def _squeezed(table: Table) -> dict[str, str]:
    return {name.casefold().replace(" ", ""): name for name in table.names}


def recognises(table: Table) -> bool:
    names = _squeezed(table).keys()
    design_grid = any(name.endswith("_experimentresponse") for name in names)
    return design_grid or {"objectname", "dataitem"} <= names or {"response", "mean", "halfwidth"} <= names


def read(table: Table, options: ReadOptions) -> Reading:
    names = _squeezed(table)
    if not {"replication", "value"} <= names.keys():
        raise refuse_summaries(
            table.name, "Simio's ResponseDetail or ResultsDetail file, which has each replication,"
        )
    roles: dict[str, Role] = {name: _ROLES.get(key, "ignore") for key, name in names.items()}
    return reading_of(table, options.preset(roles, "runs"), "Simio ResultsDetail")
