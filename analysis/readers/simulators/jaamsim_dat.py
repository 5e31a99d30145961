"""JaamSim's run outputs (.dat)."""

import re
from dataclasses import replace

import numpy as np

from ..cells.delimited import text_of
from ..cells.table import Table, table_of
from ..file_runs import Reading
from ..files.sources import Source
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of
from ..tables.summaries import refuse_summaries

_EXPORT = "the .dat file with the simulation's PrintReplications input set to TRUE"


def recognises(source: Source) -> bool:
    header = source.head.partition("\n")[0]
    outputs = re.search(r'(^|\t)"?(\[[^\]\t,;]+\]\.\w|this\.\w)', header)
    return bool(outputs) and "\t" in header and "SimTime/" not in header


def read(source: Source, options: ReadOptions) -> Reading:
    table = table_of(text_of(source, options, "\t").grid(), options)
    if table.has("Replication"):
        summary = np.array([not name for name in table["Replication"].labels.names])
        table = table.without(summary[table["Replication"].labels.codes], "JaamSim's summary rows")
        if not len(table):
            raise refuse_summaries(source.name, _EXPORT)
    elif any(column.aside and column.numeric for column in table.columns) or (
        table.has("Scenario") and len(table["Scenario"].labels.names) == len(table)
    ):
        raise refuse_summaries(source.name, _EXPORT)
    roles = _run_indices(table)
    table = replace(table, columns=[column for column in table.columns if not column.aside])
    reading = reading_of(table, options.preset(roles, "runs"), "JaamSim run outputs")
    if len(roles) > 1 and not options.roles:
        reading.remarks.append(f"{source.name}: assumed that the last run index is the replication.")
    return reading


def _run_indices(table: Table) -> dict[str, Role]:
    """Older files have no labels; their run indices are outputs like any other."""
    if table.has("Replication"):
        return {}
    indices = [
        name for name in table.names if re.search(r"\.(RunIndex|ScenarioIndex|ScenarioNumber)\b", name)
    ]
    own = [name for name in table.names if name.endswith(".ReplicationNumber")]
    counters = own or indices[-1:] or [name for name in table.names if name.endswith(".RunNumber")]
    roles: dict[str, Role] = {name: "ignore" for name in table.names if name.endswith(".RunNumber")}
    roles |= dict.fromkeys(indices, "scenario")
    roles |= dict.fromkeys(counters[:1], "replication")
    return roles
