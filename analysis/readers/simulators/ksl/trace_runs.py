"""The runs in KSL's trace of one response or counter, which has a record for each change."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ....messages import InputError, listing
from ...file_runs import Reading, RunData
from ...files.sources import damaged
from ...read_options import ReadOptions
from ..values import timed_trace
from .experiments import Names, factors_of, note_reuse
from .trace_kinds import settle_kind

# The line, the names, and the cells of the replication, the time, the value and the value before it.
TraceRecord = tuple[int, Names, Sequence[object]]


@dataclass
class _Replication:
    names: Names
    number: int
    times: list[float] = field(default_factory=list)
    values: list[float] = field(default_factory=list)
    previous: list[float] = field(default_factory=list)


def reading_of_trace(file: str, records: Iterable[TraceRecord], options: ReadOptions) -> Reading:
    reading, name = Reading(source=file, format="KSL trace"), _response_name(file)
    uses: Counter[Names] = Counter()
    numbers: dict[tuple[Names, int], list[int]] = {}
    previous = []
    for part in _replications(file, records):
        before = numbers.get((part.names, uses[part.names]))
        if not before or part.number <= before[0]:
            uses[part.names] += 1
            if before:
                note_reuse(reading, part.names)
        elif part.number <= before[-1]:
            raise damaged(file, f"the records of replication {part.number} are out of order")
        numbers.setdefault((part.names, uses[part.names]), []).append(part.number)
        factors = factors_of(part.names, options, uses[part.names])
        trace = timed_trace(file, part.times, part.values)
        reading.runs.append(RunData(factors, part.number, traces={name: trace}))
        previous.append(part.previous)
    if not reading.runs:
        raise InputError(f"{file} is a KSL trace without records. Load it after the runs have finished.")
    for (names, _), found in numbers.items():
        if gaps := [f"{a} and {b}" for a, b in pairwise(found) if b > a + 1]:
            reading.warnings.append(
                f"{file} has no records of “{names.experiment}” between replications {listing(gaps)}, so "
                "those runs do not count. KSL's replication report has every run."
            )
    settle_kind(reading, name, previous)
    reading.remarks.append("A KSL trace includes the warm-up, which KSL's own reports leave out.")
    return reading


def _response_name(file: str) -> str:
    """Only the file's name has it."""
    base = file.rpartition(", sheet “")[2].removesuffix("”").rpartition("/")[2]
    return re.sub(r"(?i)(_Trace)?( \(\d\))?(\.(csv|txt|db|sqlite3?|xlsx?))?(\.gz)?$", "", base) or "value"


def _replications(file: str, records: Iterable[TraceRecord]) -> Iterator[_Replication]:
    part: _Replication | None = None
    for line, names, cells in records:
        try:
            number, time, value, previous = (float(str(cell).replace(",", ".")) for cell in cells)
        except ValueError:
            raise damaged(file, f"record {line:,} lacks its replication, time or value") from None
        if not (number.is_integer() and 0 <= number < 1e9):
            raise damaged(file, f"record {line:,} has no replication's number")
        if part is None or (names, number) != (part.names, part.number) or time < part.times[-1]:
            if part:
                yield part
            part = _Replication(names, int(number))
        part.times.append(time)
        part.values.append(value)
        part.previous.append(previous)
    if part:
        yield part
