"""The formats of KSL and JSL."""

from types import ModuleType

from . import database, report, welch, welch_table

READERS: dict[str, tuple[ModuleType, ...]] = {
    "group": (welch,),
    "file": (database,),
    "grid": (report,),
    "table": (welch_table,),
}
