"""NetLogo BehaviorSpace, spreadsheet output: a block of columns for each run."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from ...messages import InputError
from ..cells.grid import Grid, grid_of
from ..file_runs import Reading
from ..files.sources import damaged
from ..read_options import ReadOptions
from . import netlogo_table
from .netlogo_table import RUN, STEP

_DATA = ("[all run data]", "[final value]", "[initial & final values]")
_LENGTH = ("[steps]", "[total steps]")


def recognises(grid: Grid) -> bool:
    return netlogo_table.is_behaviorspace(grid)


def read(grid: Grid, options: ReadOptions) -> Reading:
    """Turned into the table layout, which holds the same."""
    rows = list(netlogo_table.from_run_row(grid).numbered_rows())
    if not any(row[0] in _DATA + _LENGTH for _, row in rows):
        raise InputError(
            f"{grid.name} has no run data: it is cut short, or is BehaviorSpace's statistics or lists "
            "output. Export the table output instead."
        )
    table = grid_of(grid.name, _table_rows(grid.name, rows), typed=grid.typed)
    return replace(netlogo_table.read(table, options), format="NetLogo BehaviorSpace spreadsheet")


def _table_rows(name: str, numbered: list[tuple[int, list[str]]]) -> Iterator[tuple[int, list[str]]]:
    rows = [row for _, row in numbered]
    start = next((place for place, row in enumerate(rows) if row[0] in _DATA), len(rows))
    parameters = [row for row in rows[1:start] if row[0] and not row[0].startswith("[")]
    lengths = next((row for row in rows if row[0] in _LENGTH), None)
    numbers, data = rows[0], [(line, row) for line, row in numbered[start + 1 :] if any(row[1:])]
    blocks = [list(block) for run, block in groupby(range(1, len(numbers)), numbers.__getitem__) if run]
    if not blocks or lengths is None or len({len(block) for block in blocks}) > 1:
        raise damaged(name, "its runs do not all have the same columns")
    if start < len(rows) and not data:
        raise damaged(name, "it stops before its data")
    names = [rows[start][column] for column in blocks[0]] if data else []
    has_step, every_step = names[:1] == [STEP], bool(data) and rows[start][0] == _DATA[0]
    yield 1, [RUN, *(row[0] for row in parameters), STEP, *names[has_step:]]
    for block in blocks:
        first = block[0]
        run = [numbers[first], *(row[first] for row in parameters)]
        cells = [(line, row[first : block[-1] + 1]) for line, row in data]
        records = [(step, line, values) for step, (line, values) in enumerate(cells) if any(values)]
        for step, line, values in (records if every_step else records[-1:]) or [(0, 1, [""] * len(names))]:
            clock = [] if has_step else [str(step) if every_step else lengths[first]]
            yield line, [*run, *clock, *values]
