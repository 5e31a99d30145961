"""A JSON file as a grid, whose columns then get their roles like those of any table."""

from collections import Counter
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ....messages import InputError, quoted
from ...files import limits
from ...files.sources import Source
from ...read_options import ReadOptions
from ..grid import Grid
from . import shapes as shapes
from .guesses import INNER_LIST, Guess
from .records import Path
from .rows import Flattener, Level, Row
from .text import parsed

# Each is understood as a scenario by its name alone.
_SCENARIO_NAMES = ("scenario", "variant", "case", "option", "alternative", "design")


def json_grid(source: Source, options: ReadOptions) -> tuple[Grid, list[Guess]]:
    content, remarks, warnings = parsed(source, options.encoding)
    flattener = Flattener(
        source.name,
        keys_are_columns=options.columns_are is not None,
        lists_have_role=INNER_LIST in options.roles,
    )
    rows = flattener.rows(content)
    keys = list(dict.fromkeys(chain.from_iterable(rows)))
    if not keys:
        raise InputError(f"{source.name} holds no results. Export a list with a record for each run.")
    limits.check_count(source.name, len(keys) * len(rows), limits.MOST_JSON_CELLS, "cells")
    if len(rows) == 1 and isinstance(content, dict):
        if shapes.named(shapes.SETTINGS, source.stem.rpartition("/")[2]):
            raise InputError(f"{source.name} holds settings, not results. Load the other files without it.")
        remarks.append(f"{source.name} holds one record, which was read as one run.")
    names = _names(keys, rows)
    limits.check_count(source.name, len(names), limits.MOST_COLUMNS, "columns")
    columns = [_column([name, *(row.get(key) for row in rows)]) for key, name in names.items()]
    grid = Grid(source.name, columns, np.arange(1, len(rows) + 2, dtype=np.int32), typed=True)
    if flattener.left_out:
        remarks.append(f"{source.name}: left out {quoted(flattener.left_out, most=12)}, beside the results.")
    remarks += [f"{source.name}: {note}." for note in flattener.remarks]
    warnings += [f"{source.name}: {note}." for note in flattener.warnings]
    guesses = [guess._replace(column=names.get(guess.column)) for guess in flattener.guesses]
    grid = replace(
        grid, headed=True, remarks=tuple(map(_text, remarks)), warnings=tuple(map(_text, warnings))
    )
    return grid, guesses


def _column(values: list[Any]) -> pa.ChunkedArray:
    """Most columns are text already, and need no look at each cell."""
    try:
        cells = pa.array(values, pa.string())
    except (pa.ArrowTypeError, UnicodeError):
        cells = pa.array(map(_text, values), pa.string())
    return pa.chunked_array([pc.if_else(pc.equal(cells, ""), None, cells)])


def _text(value: Any) -> str:
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).lower()
    # JSON can spell half of a character, which UTF-8 cannot.
    return str(value) if value.isascii() else value.encode(errors="replace").decode()


def _names(keys: list[Path | Level], rows: list[Row]) -> dict[Path | Level, str]:
    paths = [key for key in keys if not isinstance(key, Level)]
    short = {path: _short_name(path) for path in paths}
    uses = Counter(short.values())
    fields = {path: name if uses[name] == 1 else ".".join(path) for path, name in short.items()}
    levels: dict[Path | Level, str] = {}
    for level in (key for key in keys if isinstance(key, Level)):
        taken = {name.casefold(): path for path, name in fields.items()}
        if level.kind in taken and _say_the_same(level, taken[level.kind], rows):
            continue
        choices = _SCENARIO_NAMES if level.kind == "scenario" else (level.kind,)
        free = (name for name in choices if name not in taken and name not in levels.values())
        levels[level] = next(free, level.kind)
    return levels | {**fields}


def _short_name(path: Path) -> str:
    """Of results.wait, wait; but wait.mean stays whole."""
    *outer, last = path
    if outer[:1] != ["outer"] and shapes.names_run(last):
        return last
    telling = [x for x in outer if not (shapes.named(shapes.RESULTS, x) or shapes.named(shapes.SETTINGS, x))]
    return ".".join([*telling, last])


def _say_the_same(level: Level, path: Path, rows: list[Row]) -> bool:
    pairs = {(row.get(level), row.get(path)) for row in rows}
    return len(pairs) == len({a for a, _ in pairs}) == len({b for _, b in pairs})
