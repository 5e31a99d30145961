"""JaamSim's run outputs (.dat)."""

import re
from dataclasses import replace

import numpy as np

from ..cells.delimited import text_of
from ..cells.table import Table, table_of
from ..doubts import Doubt, Interpretation
from ..file_runs import Reading
from ..files.sources import Source
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of
from ..tables.summaries import refuse_summaries
from .jaamsim_blocks import VARIES, marked_as_means, with_labels

_EXPORT = "the .dat file with the simulation's PrintReplications input set to TRUE"
_OUTPUT = re.compile(r"(?<![\w\]])(\[[^\]\t,;]+\]|this)\.[A-Za-z]")
_COUNTER = re.compile(r"\.(RunIndex\(\d+\)|RunNumber|ReplicationNumber)$")


def recognises(source: Source) -> bool:
    header = source.head.partition("\n")[0].rstrip("\r")
    # One output alone has no tab beside it, and is told from other tables by having no other separator.
    alone = not re.search(r"[,;|]|[\w)] +[\w\[]", re.sub(r"\([^()]*\)", "()", header))
    return bool(_OUTPUT.search(header)) and ("\t" in header or alone) and "SimTime/" not in header


def read(source: Source, options: ReadOptions) -> Reading:
    table = _table(source, options)
    if options.rows_are == "summaries" or _holds_only_means(table, source):
        raise refuse_summaries(source.name, _EXPORT)
    if not table.has("Replication") and not table.has("Scenario"):
        table = with_labels(table, all_are_runs=options.rows_are == "runs") or table
    labelled = table.has("Replication")
    roles = _varying_parameters(table) if labelled else _run_indices(table)
    if labelled:
        summary = np.array([not name for name in table["Replication"].labels.names])
        table = table.without(summary[table["Replication"].labels.codes], "JaamSim's summary rows")
    if not len(table) or (not labelled and marked_as_means(table).any()):
        raise refuse_summaries(source.name, _EXPORT)
    table = replace(table, columns=[column for column in table.columns if not column.aside])
    reading = reading_of(table, options.preset(roles, "runs"), "JaamSim run outputs")
    if not labelled and len(roles) > 1 and not options.roles:
        reading.remarks.append(f"{source.name}: assumed that the last run index is the replication.")
    if not labelled and (np.diff(table.lines) > 1).any() and "scenario" not in roles.values():
        reading.warnings.append(
            f"{source.name}: blank lines divide the rows, but no block ends in a row of its means, so they "
            "were not taken for scenarios. If they are, export with PrintRunLabels set to TRUE."
        )
    if not labelled and options.rows_are is None and _may_be_means(table):
        reading.remarks.append(f"{source.name}: assumed that each row is a run, and not a scenario's mean.")
        interpretations = [
            Interpretation("Each row is one run", {"rows_are": "runs"}),
            Interpretation("Each row is a scenario's mean over its runs", {"rows_are": "summaries"}),
        ]
        reading.doubts.append(Doubt(f"What is each row of {source.name}?", interpretations))
    return reading


def _table(source: Source, options: ReadOptions) -> Table:
    grid = text_of(source, options, "\t").grid()
    if options.header_row is None and not (options.cell_range or options.transpose):
        # Text outputs and error messages below it could be taken for the header.
        filled = [line for line, cells in grid.part(slice(200)).numbered_rows() if any(cells)]
        options = replace(options, header_row=filled[0] if len(filled) > 1 else None)
    return table_of(grid, options)


def _holds_only_means(table: Table, source: Source) -> bool:
    if table.has("Replication"):
        return False
    if table.has("Scenario"):
        failed = b"\tError in replication " in source.content
        return failed or len(table["Scenario"].labels.names) == len(table)
    counters = [x.values for x in table.columns if _COUNTER.search(x.name) and x.numeric]
    return any((values % 1 > 0).all() for values in counters)


def _may_be_means(table: Table) -> bool:
    """Means are bare numbers. Only runs have units or text as outputs, or are counted one by one."""
    outputs = table.columns[-1]  # run parameters, which come first, keep their units beside means
    if table.has("Scenario") or len(table) < 2 or any(column.stated_unit for column in table.columns):
        return False
    if outputs.parsed.unit or outputs.parsed.content == "text":
        return False
    counters = [x.values for x in table.columns if _COUNTER.search(x.name) and x.numeric]
    return not any((np.diff(values) == 1).any() for values in counters)


def _varying_parameters(table: Table) -> dict[str, Role]:
    """Such as a seed. They are inputs, but no part of a scenario."""
    return {x.name: "ignore" for x in table.columns if VARIES in x.labels.names or _COUNTER.search(x.name)}


def _run_indices(table: Table) -> dict[str, Role]:
    """Older files have no labels; their run indices are outputs like any other."""
    indices = [
        name for name in table.names if re.search(r"\.(RunIndex|ScenarioIndex|ScenarioNumber)\b", name)
    ]
    own = [name for name in table.names if name.endswith(".ReplicationNumber")]
    counters = own or indices[-1:] or [name for name in table.names if name.endswith(".RunNumber")]
    roles: dict[str, Role] = {name: "ignore" for name in table.names if name.endswith(".RunNumber")}
    roles |= dict.fromkeys(indices, "scenario")
    roles |= dict.fromkeys(counters[:1], "replication")
    return roles
