"""OMNeT++'s formats."""

from types import ModuleType

from . import files, records, scalars, vectors

READERS: dict[str, tuple[ModuleType, ...]] = {
    "file": (files,),
    "grid": (records, vectors),
    "table": (scalars,),
}
