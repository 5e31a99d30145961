"""One reader for each format that a simulator writes."""

from . import (
    anylogic,
    arena_binary,
    arena_database,
    arena_export,
    arena_report,
    ciw,
    jaamsim_dat,
    jaamsim_log,
    ksl_database,
    ksl_report,
    ksl_welch_table,
    mesa,
    netlogo_spreadsheet,
    netlogo_table,
    omnetpp_files,
    omnetpp_records,
    omnetpp_scalars,
    omnetpp_vectors,
    simio,
    simmer_arrivals,
    simmer_resources,
)

# Each has recognises(x) and read(x, options), where x is the file, its grid of cells, or its table.
FILE_READERS = (
    arena_binary,
    arena_database,
    ksl_database,
    arena_report,
    omnetpp_files,
    jaamsim_log,
    jaamsim_dat,
)
GRID_READERS = (
    netlogo_table,
    netlogo_spreadsheet,
    omnetpp_records,
    omnetpp_vectors,
    arena_export,
    ksl_report,
)
TABLE_READERS = (
    mesa,
    simmer_arrivals,
    simmer_resources,
    ciw,
    omnetpp_scalars,
    ksl_welch_table,
    simio,
    anylogic,
)
