"""Arena's formats."""

from types import ModuleType

from . import binary, database, export, report

READERS: dict[str, tuple[ModuleType, ...]] = {"file": (binary, database, report), "grid": (export,)}
