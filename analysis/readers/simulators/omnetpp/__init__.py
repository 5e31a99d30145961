"""OMNeT++'s formats."""

from types import ModuleType

from . import campaign, edited, scalars

READERS: dict[str, tuple[ModuleType, ...]] = {
    "group": (campaign,),
    "grid": (edited,),
    "table": (scalars,),
}
