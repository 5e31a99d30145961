"""KSL and JSL Welch tables: a column for each replication, then Avg and CumAvg."""

import re
from dataclasses import replace

from ...cells.table import Table
from ...file_runs import Reading
from ...read_options import ReadOptions, Role
from ...tables.runs import reading_of
from ...tables.summaries import refuse_summaries


def recognises(table: Table) -> bool:
    return table.has("Avg", "CumAvg")


def read(table: Table, options: ReadOptions) -> Reading:
    if len(table.columns) == 2:
        raise refuse_summaries(table.name, "the _WelchData.csv, or the .wdf with its .json,")
    derived: dict[str, Role] = {"Avg": "ignore", "CumAvg": "ignore"}
    preset = replace(
        options.preset(derived, "observations"), columns_are=options.columns_are or "replications"
    )
    named = re.search(r"([^/]+?)_?WelchData", table.name)
    return reading_of(table, preset, "KSL Welch table", value_name=named[1] if named else "")
