"""One file for each format that a simulator writes, and a folder for a tool that has many.

Each has `recognises(x)` and `read(x, options)`, where x is what it is listed under: a file, a workbook's
sheets, a grid of cells or a table. A format of several files has `groups(files)` instead of `recognises`.
"""

from types import ModuleType

from . import (
    anylogic,
    arena,
    ciw,
    ema,
    jaamsim_dat,
    jaamsim_log,
    ksl,
    mesa,
    netlogo_spreadsheet,
    netlogo_table,
    omnetpp,
    repast,
    simio,
    simmer_arrivals,
    simmer_attributes,
    simmer_resources,
    sumo,
)

_READERS: dict[str, tuple[ModuleType, ...]] = {
    "group": (ema, repast),
    "file": (jaamsim_log, jaamsim_dat, sumo),
    "grid": (netlogo_table, netlogo_spreadsheet),
    "table": (mesa, simmer_arrivals, simmer_resources, simmer_attributes, ciw, simio, anylogic),
}
GROUP_READERS, FILE_READERS, WORKBOOK_READERS, GRID_READERS, TABLE_READERS = (
    [x for listed in (arena.READERS, ksl.READERS, omnetpp.READERS, _READERS) for x in listed.get(kind, ())]
    for kind in ("group", "file", "workbook", "grid", "table")
)
