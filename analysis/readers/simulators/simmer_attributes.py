"""R simmer's get_mon_attributes: a row each time that an attribute is set."""

from ..cells.table import Table
from ..file_runs import Reading
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of


def recognises(table: Table) -> bool:
    return table.has("time", "name", "key", "value", "replication")


def read(table: Table, options: ReadOptions) -> Reading:
    roles: dict[str, Role] = {"time": "time", "name": "ignore", "key": "measure name", "value": "measure"}
    reading = reading_of(table, options.preset(roles, "observations"), "simmer attributes")
    keys, names = table["key"].labels, table["name"].labels
    unnamed = names.codes == (names.names.index("") if "" in names.names else -1)
    # A global attribute belongs to no arrival, and keeps its value until it is next set.
    for code, key in enumerate(keys.names):
        reading.kinds[key] = "state" if unnamed[keys.codes == code].all() else "observations"
    reading.sampled = True
    return reading
