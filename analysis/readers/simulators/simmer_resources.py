"""R simmer's get_mon_resources: a row for each change of a resource."""

from ..cells.table import Table
from ..file_runs import Reading
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of


def recognises(table: Table) -> bool:
    return table.has("resource", "time", "server", "queue", "system")


def read(table: Table, options: ReadOptions) -> Reading:
    roles: dict[str, Role] = {"time": "time", "server": "measure", "queue": "measure", "system": "measure"}
    roles |= dict.fromkeys(("capacity", "queue_size", "limit"), "ignore")
    roles["resource"] = "measure name" if len(table["resource"].labels.names) > 1 else "ignore"
    reading = reading_of(table, options.preset(roles, "observations"), "simmer resources")
    reading.kinds = dict.fromkeys(reading.kinds, "state")
    return reading
