"""Ciw's data records: a row for each visit of a customer to a node."""

from dataclasses import replace

import pyarrow.compute as pc

from ..cells.table import Table
from ..file_runs import Reading
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of

_ROLES: dict[str, Role] = {
    "arrival_date": "time",
    **dict.fromkeys(("waiting_time", "service_time", "time_blocked", "queue_size_at_arrival"), "measure"),
    "queue_size_at_departure": "measure",
    **dict.fromkeys(("service_start_date", "service_end_date", "exit_date"), "clock"),
    **dict.fromkeys(
        ("id_number", "customer_class", "original_customer_class", "node", "destination"), "ignore"
    ),
    **dict.fromkeys(("server_id", "record_type"), "ignore"),
}


def recognises(table: Table) -> bool:
    return table.has("id_number", "node", "arrival_date", "waiting_time")


def read(table: Table, options: ReadOptions) -> Reading:
    roles, node = dict(_ROLES), table["node"]
    if len(node.labels.names) > 1:
        named = replace(node, cells=pc.binary_join_element_wise("node", node.text, " "))
        table = replace(table, columns=[named if column is node else column for column in table.columns])
        roles["node"] = "measure name"
    return reading_of(table, options.preset(roles, "observations"), "Ciw records")
