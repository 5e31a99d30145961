"""Which sheets of a workbook hold runs."""

import re
from collections.abc import Callable, Hashable
from dataclasses import replace

from ..messages import InputError, quoted
from .cells.grid import Grid
from .cells.workbooks.sheets import chosen_sheets, sheets_of
from .cells.workbooks.uncalculated import NeverCalculated
from .combining.unrelated_files import same_runs
from .doubts import Doubt, Interpretation
from .file_runs import Reading
from .files.sources import Source
from .read_options import ReadOptions
from .tables.blocks import BLOCKS

_NOTES_SHEET = re.compile(
    r"(?i)notes?|read ?me|about|info\w*|cover|legend|(meta ?data|model version)|inputs?|summary"
)


def read_sheets(source: Source, options: ReadOptions, read: Callable[[Grid], Reading]) -> list[Reading]:
    sheets, by_name = chosen_sheets(source, options), options.sheet is not None
    if not by_name:
        sheets = [sheet for sheet in sheets if not _NOTES_SHEET.fullmatch(sheet.name.strip())] or sheets
    readings: list[Reading] = []
    faults: list[InputError] = []
    for sheet in sheets:
        try:
            readings.append(replace(read(sheet.grid), sheet=sheet.name))
        except InputError as fault:
            if by_name or isinstance(fault, NeverCalculated):
                raise
            faults.append(fault)
    if not readings:
        raise faults[0]
    readings = readings if by_name else _of_runs(readings)
    names = [reading.sheet for reading in readings]
    readings[0].remarks += [f"Left out a sheet. {fault}" for fault in faults]
    if unused := [sheet.name for sheet in sheets_of(source) if sheet.name not in names]:
        readings[0].remarks.append(
            f"{source.name}: read {quoted(names)}; sheets not used: {quoted(unused, most=10)}."
        )
    for reading in readings:
        reading.from_sheet = len(readings) > 1
        reading.stem = reading.sheet if reading.from_sheet else source.stem
    return readings


def _of_runs(readings: list[Reading]) -> list[Reading]:
    """Workbooks hold side calculations too. Only sheets laid out like the first table of runs go together."""
    groups: dict[Hashable, list[Reading]] = {}
    for reading in readings:
        groups.setdefault(_layout(reading), []).append(reading)
    labelled = [own for own in groups.values() if own[0].layout is None or own[0].layout.runs_are_named]
    alike = labelled[0] if labelled else max(groups.values(), key=len)
    kept: list[Reading] = []
    for reading in alike:
        kept += [] if any(same_runs(reading, earlier) for earlier in kept[:20]) else [reading]
    rivals = [own for own in (labelled or groups.values()) if own is not alike and len(own[0].runs) > 2]
    if rivals or len(kept) < len(alike):
        sets = [kept, alike, *rivals[:4], kept[:1], readings]
        interpretations = [
            Interpretation(quoted(names, most=4), {"sheet": names})
            for names in ([x.sheet for x in own] for own in sets)
        ]
        kept[0].doubts.append(Doubt("Which sheets hold the runs?", interpretations, 85))
    return kept


def _layout(reading: Reading) -> Hashable:
    if reading.format != "workbook" or reading.layout is None:
        return reading.format
    roles = reading.layout.roles
    runs = [name.casefold() for name, role in roles.items() if role == "replication"]
    return tuple(runs) if runs and reading.layout.runs_are_named else frozenset(roles) - {BLOCKS}
