"""Ciw's data records: a row for each visit of a customer to a node, or for its being turned away."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from ...model.definitions import Measure
from ..cells.table import Table
from ..doubts import Doubt, Interpretation
from ..file_runs import Reading
from ..read_options import ReadOptions, Role
from ..tables.entities import Outcomes
from ..tables.runs import reading_of

_OF_THE_SERVED = ("waiting_time", "service_time", "time_blocked", "queue_size_at_departure")
_ROLES: dict[str, Role] = {
    "arrival_date": "time",
    **dict.fromkeys((*_OF_THE_SERVED, "queue_size_at_arrival"), "measure"),
    **dict.fromkeys(("service_start_date", "service_end_date", "exit_date"), "clock"),
    **dict.fromkeys(
        ("id_number", "customer_class", "original_customer_class", "node", "destination"), "ignore"
    ),
    **dict.fromkeys(("server_id", "record_type"), "ignore"),
}
# An interruption is a further row of a customer who is served later. An incomplete one was still inside.
_LOST = {"service": 0, "renege": 1, "baulk": 1, "rejection": 1, "incomplete": 1}
_MOST_CLASSES = 12


def recognises(table: Table) -> bool:
    return table.has("id_number", "node", "arrival_date", "waiting_time")


def read(table: Table, options: ReadOptions) -> Reading:
    roles, node = dict(_ROLES), table["node"]
    if len(node.labels.names) > 1:
        named = replace(node, cells=pc.binary_join_element_wise("node", node.text, " "))
        table = replace(table, columns=[named if column is node else column for column in table.columns])
        roles["node"] = "measure name"
    outcomes = _outcomes(table)
    reading = reading_of(table, options.preset(roles, "observations"), "Ciw records", outcomes=outcomes)
    if outcomes and np.isnan(outcomes.lost).any() and not options.counted:
        interpretations = [
            Interpretation("Only completed services", {"counted": "served"}),
            Interpretation("Every row, so a customer may count twice", {"counted": "all"}),
        ]
        text = "Some services were interrupted, and each interruption has a row. Which rows count?"
        reading.doubts.append(Doubt(text, interpretations, 25, tuple(reading.unserved), topic="counted"))
    waits = [name for name in reading.measures if name.endswith("waiting_time")]
    classes = table["customer_class"].labels.names if table.has("customer_class") else []
    grouped = reading.layout and reading.layout.roles.get("customer_class") == "ignore"
    if grouped and 1 < len(classes) <= _MOST_CLASSES:
        reading.derived += [
            Measure(f"{wait} ({name})", wait, where={"customer_class": name})
            for wait in waits
            for name in classes
        ]
    return reading


def _outcomes(table: Table) -> Outcomes | None:
    if not table.has("record_type"):
        return None
    types = table["record_type"].labels
    return Outcomes(np.array([_LOST.get(name, np.nan) for name in types.names])[types.codes], _OF_THE_SERVED)
