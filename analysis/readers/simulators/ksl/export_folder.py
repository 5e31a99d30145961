"""KSL's database exported as CSV: a file for each table, for each view, or for both."""

import re
from collections.abc import Callable, Sequence

from ....messages import quoted
from ...cells.delimited import text_of
from ...file_runs import Reading
from ...files.sources import Source
from ...read_options import ReadOptions
from .database_runs import reading_of_tables
from .schema import NAMES, NEEDED, VALUE_COLUMNS, table_name, tables_in

_ANY_NAME = re.compile("|".join(sorted(NAMES, key=len, reverse=True)), re.IGNORECASE)


def groups(files: Sequence[Source]) -> list[list[Source]]:
    exports = _exports([file for file in files if _table_of(file)], [_folder, _rest_of_name])
    return [x for x in exports if len(x) > 1 and any(_table_of(file) in VALUE_COLUMNS for file in x)]


def _table_of(file: Source) -> str | None:
    return table_name(re.findall(r"\w+", file.head[:2000].partition("\n")[0]))


def _folder(file: Source) -> str:
    return file.name.rpartition("/")[0]


def _rest_of_name(file: Source) -> str:
    return _ANY_NAME.sub("", file.name)


def _exports(files: list[Source], keys: list[Callable[[Source], str]]) -> list[list[Source]]:
    """An export has each table once, so where one recurs, the files' names tell the exports apart."""
    if len(set(map(_table_of, files))) == len(files):
        return [files]
    if not keys:
        return []
    parts: dict[str, list[Source]] = {}
    for file in files:
        parts.setdefault(keys[0](file), []).append(file)
    return [export for part in parts.values() for export in _exports(part, keys[1:])]


def read(group: list[Source], options: ReadOptions) -> Reading:
    main = next(file for name in VALUE_COLUMNS for file in group if _table_of(file) == name)
    grids = [text_of(file, options).grid() for file in group if _table_of(file) in NEEDED]
    reading = reading_of_tables(main.name, "KSL database export", tables_in(grids), options)
    reading.stem = _ANY_NAME.sub("", main.stem).strip("/_- ") or main.stem
    unused = [file.name for file in group if _table_of(file) not in NEEDED]
    reading.remarks += [note for grid in grids for note in grid.remarks]
    reading.remarks.append(
        f"{main.name} and the tables beside it are KSL's database; each replication's values were read once"
        + (f". Files not used: {quoted(unused, most=15)}." if unused else ".")
    )
    return reading
