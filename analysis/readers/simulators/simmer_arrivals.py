"""R simmer's get_mon_arrivals: a row for each arrival, or for each of its visits to a resource."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from ...stats.rounding import difference
from ..cells.columns import Column, Dialect
from ..cells.table import Table
from ..cells.words import DURATION_WORD, words
from ..file_runs import NOT_SERVED, Reading
from ..read_options import ReadOptions, Role
from ..tables.entities import Outcomes
from ..tables.placeholders import without_service
from ..tables.runs import reading_of


def recognises(table: Table) -> bool:
    return table.has("name", "start_time", "end_time", "activity_time")


def read(table: Table, options: ReadOptions) -> Reading:
    roles: dict[str, Role] = dict.fromkeys(("name", "finished"), "ignore")
    roles |= {"start_time": "time", "end_time": "clock"}
    start, end, active = (table[name] for name in ("start_time", "end_time", "activity_time"))
    if not any("wait" in name.casefold() for name in table.names) and all(
        x.numeric for x in (start, end, active)
    ):
        # Rounding takes away the last-digit noise that would make a wait of zero negative.
        waits = np.round(difference(end.values, start.values, active.values), 9) + 0.0
        cells = pa.chunked_array([pa.array(waits, from_pandas=True).cast(pa.string())])
        remark = f"{table.name}: “waiting_time” is worked out as end_time − start_time − activity_time."
        columns = [*table.columns, Column("waiting_time", cells, table.name, Dialect(typed=True))]
        table = replace(table, columns=columns, remarks=[*table.remarks, remark])
        roles["waiting_time"] = "measure"
    times = tuple(x for x in table.names if DURATION_WORD.search(words(x)))
    outcomes = None
    if table.has("finished") and table["finished"].parsed.content in ("number", "boolean"):
        lost = table["finished"].values != 1
        # What an arrival did before it left is still activity, but one that was rejected did nothing.
        rejected = active.numeric and (active.values[lost] == 0).any()
        outcomes = Outcomes(lost.astype(float), tuple(x for x in times if rejected or x != active.name))
    elif unserved := without_service([active]):
        # The rows for each resource do not say who was rejected.
        outcomes = Outcomes(unserved[0].astype(float), times, f"the lack of any “{active.name}”")
    reading = reading_of(table, options.preset(roles, "observations"), "simmer arrivals", outcomes=outcomes)
    activities = [name for name in reading.units if name.endswith(active.name)] if outcomes else []
    reading.unserved |= {name: name.removesuffix(active.name) + NOT_SERVED for name in activities}
    return reading
