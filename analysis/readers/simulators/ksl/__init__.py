"""The formats of KSL and JSL."""

from types import ModuleType

from . import (
    database,
    export_folder,
    export_table,
    export_workbook,
    report,
    summary_report,
    trace_database,
    trace_text,
    welch,
    welch_table,
)

READERS: dict[str, tuple[ModuleType, ...]] = {
    "group": (welch, export_folder, summary_report),
    "file": (database, trace_database, report, summary_report, trace_text),
    "workbook": (export_workbook,),
    "grid": (report, summary_report, trace_text, export_table),
    "table": (welch_table,),
}
