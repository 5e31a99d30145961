"""Arena's summary report (.out)."""

import re

from ...file_runs import Reading, RunData
from ...files.sources import Source
from ...read_options import ReadOptions
from ...tables.summaries import refuse_summaries
from ..values import Numbers

# The cells after the name. The first is the replication's value.
_CELLS = {"TALLY VARIABLES": 5, "DISCRETE-CHANGE VARIABLES": 5, "COUNTERS": 2, "OUTPUTS": 1}
_VALUE = re.compile(r"--|[-+]?[\d.,]+(E[-+]?\d+)?")


def recognises(source: Source) -> bool:
    return "ARENA Simulation Results" in source.head[:2000]


def read(source: Source, options: ReadOptions) -> Reading:
    reading, numbers = Reading(source=source.name, format="Arena report"), Numbers()
    run: RunData | None = None
    section, time_unit, planned = "", "", 0
    for number, text in source.lines(options.encoding):
        line = text.strip()
        if match := re.match(r"Summary for Replication (\d{1,9}) of (\d{1,9})", line):
            run, section, planned = RunData({}, int(match[1])), "", int(match[2])
            reading.runs.append(run)
        elif line.startswith("Output Summary for"):
            run = None
        elif line.startswith("Base Time Units:"):
            time_unit = line.partition(":")[2].strip().lower()
        elif line in _CELLS:
            section = line
        elif line.startswith(("Beginning replication", "Simulation run", "ARENA Simulation", "FREQUENCIES")):
            section = ""
        elif run and section and line and not line.startswith(("Identifier ", "___")):
            name, *cells = line.rsplit(maxsplit=_CELLS[section])
            if len(cells) < _CELLS[section] or not _VALUE.fullmatch(cells[0]):
                reading.warnings.append(
                    f"{source.name}: left out line {number:,}, which is not a whole result."
                )
                continue
            # Long names are cut short, and may then be alike.
            while name in run.results:
                name += " (again)"
            run.results[name] = numbers(cells[0], number)
            if section == "TALLY VARIABLES" and name.endswith("Time"):
                reading.units[name] = time_unit
    if not reading.runs:
        raise refuse_summaries(source.name, "the .out report with its summary for each replication")
    if len(reading.runs) < planned:
        reading.warnings.append(
            f"{source.name} holds {len(reading.runs)} of {planned} replications; it may be cut short."
        )
    return numbers.report(reading)
