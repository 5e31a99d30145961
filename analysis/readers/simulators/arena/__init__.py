"""Arena's formats."""

from types import ModuleType

from . import binary, database, excel_report, export, report

READERS: dict[str, tuple[ModuleType, ...]] = {
    "file": (binary, database, report),
    "workbook": (excel_report,),
    "grid": (export,),
}
