"""A CSV-S table whose rows each name a run: scalars, parameters, statistics, histograms or vectors."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ....messages import InputError, listing
from ...files.sources import damaged
from ..values import timed_trace
from .headers import Header
from .runs import NOT_MODULES, RUN_ID, OmnetFile, OmnetRun, Row

_SECOND_ROWS = ("binvalues", "counters")  # of a histogram, whose statistics are on its first
_NOT_A_SCALAR = re.compile(r'true|false|".*"|\w+\(.*\)|[\d.]+[a-zA-Z]+')


@dataclass(frozen=True)
class _Entry:
    line: int
    run: OmnetRun
    keys: dict[str, str]
    cells: list[str]

    def measure(self, heading: str = "") -> str:
        parts = (self.keys.get(key, heading) for key in ("module", "name"))
        return " ".join(parts) if self.keys else heading


def parse(header: Header, rows: Iterable[Row], file: OmnetFile, title: str) -> None:
    entries = _entries(header, rows, file)
    if header.holds_scalars:
        listed = list(entries)
        if len(header.keys) == 2 and (title == "PARAMETERS" or (not title and _are_parameters(listed))):
            _parameters(listed, file)
        else:
            _scalars(header, listed, file)
            modules = {entry.keys.get("module", "") for entry in listed}
            file.only_module = modules.pop() if len(modules) == 1 and not title else ""
    elif "mean" in header.rest:
        for entry in entries:
            row = dict(zip(header.rest, entry.cells, strict=False))
            # Version 5 writes the type of a second row one column late.
            if not any(kind in entry.cells for kind in _SECOND_ROWS):
                file.add_mean(entry.run, entry.measure(), row.get("count", ""), row["mean"], entry.line)
    else:
        _vectors(entries, file)


def _entries(header: Header, rows: Iterable[Row], file: OmnetFile) -> Iterator[_Entry]:
    source, start = file.reading.source, len(header.variables) + 2
    runless = []
    for line, cells in rows:
        if not RUN_ID.fullmatch(cells[0]) and not "".join(cells[start - 1 : start]).isdecimal():
            runless.append(line)
            continue
        if len(cells) < header.width:
            raise damaged(source, f"line {line:,} lacks some of its cells")
        variables = {name: cell for name, cell in zip(header.variables, cells[1:], strict=False) if cell}
        keys = dict(zip(header.keys, cells[start:], strict=False))
        if keys.get("module") not in NOT_MODULES:
            run = file.run(cells[0], cells[start - 1], variables)
            yield _Entry(line, run, keys, cells[start + len(keys) :])
    if runless:
        file.reading.warnings.append(f"{source}: left out rows that name no run (line {listing(runless)}).")


def _are_parameters(entries: list[_Entry]) -> bool:
    """Parameters have the same header as scalars, but a scalar is always a bare number."""
    written: dict[str, list[bool]] = defaultdict(list)
    for entry in entries:
        written[entry.measure()].append(bool(_NOT_A_SCALAR.fullmatch(entry.cells[0])))
    return any(len(cells) > 1 and all(cells) for cells in written.values())


def _parameters(entries: list[_Entry], file: OmnetFile) -> None:
    for entry in entries:
        entry.run.parameters[".".join(entry.keys.values())] = entry.cells[0]
    file.reading.remarks.append(f"{file.reading.source}: parameters are inputs, and are not used as results.")


def _scalars(header: Header, entries: list[_Entry], file: OmnetFile) -> None:
    if len(set(header.rest)) < len(header.rest):
        raise InputError(
            f"{file.reading.source} has several columns of one name, as when scalars are grouped by run, so "
            "its values cannot be matched to their runs. Export it again with scalars grouped by name."
        )
    for entry in entries:
        for heading, cell in zip(header.rest, entry.cells, strict=False):
            if not (measure := entry.measure(heading)).startswith("_runattrs_ "):
                file.add_result(entry.run, measure, cell, entry.line)


def _vectors(entries: Iterator[_Entry], file: OmnetFile) -> None:
    source = file.reading.source
    for first in entries:
        second = next(entries, first)
        if (first.cells[0], second.cells[0], first.run, first.keys) != (
            "TIME",
            "VALUE",
            second.run,
            second.keys,
        ):
            raise damaged(source, f"line {first.line:,} is not a TIME row followed by its VALUE row")
        times, values = (file.numbers.many([*filter(None, x.cells[1:])], x.line) for x in (first, second))
        file.add_trace(
            first.run, first.measure(), timed_trace(f"{source}, line {first.line:,},", times, values)
        )
