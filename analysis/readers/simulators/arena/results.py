"""What Arena's report, database and workbook have in common."""

import math
from collections.abc import Sequence

from ...file_runs import Reading, RunData

_NO_VALUE = 1e20  # Arena writes 2e20 and the like for "insufficient"
# The codes in the database and the workbook. The others have not been seen in a file.
TIME_UNITS = {"2": "minutes", "3": "hours"}


def without_marker(value: float) -> float:
    return value if abs(value) < _NO_VALUE else math.nan


def add_result(run: RunData, name: str, value: float) -> str:
    """The name that it gets. Two statistics may share one, above all when the report cuts long ones short."""
    while name in run.results:
        name += " (again)"
    run.results[name] = value
    return name


def set_time_unit(reading: Reading, tally: str, unit: str) -> None:
    if unit and tally.endswith("Time") and reading.units.setdefault(tally, unit) != unit:
        fault = (
            f"{reading.source} has times in {reading.units[tally]} and in {unit}, which were not converted. "
            "Run every model with the same base time units."
        )
        if fault not in reading.faults:
            reading.faults.append(fault)


def add_executions(reading: Reading, executions: Sequence[Sequence[RunData]], factor: str) -> None:
    """The replications of each time that the model was run. It may have been changed in between."""
    for number, runs in enumerate(executions, 1):
        for run in runs:
            run.factors = {factor: str(number)} if len(executions) > 1 else {}
        reading.runs += runs
    if len(executions) > 1:
        reading.warnings.append(
            f"{reading.source} holds the replications of {len(executions):,} runs of a model, and does not "
            f"say what was changed between them. They are kept apart as scenarios, “{factor}” 1, 2, … in the "
            "order of the file."
        )


def note_missing(reading: Reading, found: int, planned: int) -> None:
    if found < planned:
        reading.warnings.append(
            f"{reading.source} holds {found} of {planned} replications; it may be cut short."
        )


def note_frequencies(reading: Reading) -> None:
    reading.remarks.append(
        f"{reading.source}: left out the frequency statistics. To analyse one, record it as an output."
    )
