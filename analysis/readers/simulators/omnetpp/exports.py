"""OMNeT++'s CSV exports. A mixed CSV-S export is several tables, each under a starred title."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, groupby

from ....messages import InputError
from ...file_runs import Layout, Reading
from ...read_options import Role
from . import records, tables, vectors
from .headers import Header, header_of, implied_header
from .runs import RUN_ID, OmnetFile, Row

_TITLE = re.compile(r"\*{4} (SCALARS|PARAMETERS|VECTORS|STATISTICS|HISTOGRAMS) \*{4}")


def recognises(top: list[list[str]]) -> bool:
    """By the first rows that are not empty."""
    first = top[0]
    if header := header_of(first):
        # Home-made tables may also start with a run and a repetition.
        return "module" in header.keys or (len(top) > 1 and bool(RUN_ID.fullmatch(top[1][0])))
    named = _TITLE.fullmatch(first[0]) or RUN_ID.fullmatch(first[0])
    return bool(named) or records.is_header(first) or vectors.is_header(first)


def is_scalar_table(first: list[str]) -> bool:
    """Whether it is one table whose columns the analyst can give other roles."""
    header = header_of(first)
    return header is not None and header.holds_scalars


def parse(name: str, rows: Iterable[Row]) -> OmnetFile:
    file = OmnetFile(Reading(source=name, format="OMNeT++ CSV-S export"))
    for title, section in groupby(_titled(rows), lambda item: item[0]):
        _parse_table(title, (row for _, row in section), file)
    return file.finished()


def _titled(rows: Iterable[Row]) -> Iterator[tuple[str, Row]]:
    title = ""
    for row in rows:
        if match := _TITLE.fullmatch(row[1][0]):
            title = match[1]
        else:
            yield title, row


def _parse_table(title: str, rows: Iterator[Row], file: OmnetFile) -> None:
    line, first = next(rows)
    reading, body = file.reading, _under(first, rows, file)
    if records.is_header(first):
        reading.format = "OMNeT++ CSV-R export"
        records.parse(first, body, file)
    elif vectors.is_header(first):
        vectors.parse(first, body, file)
    elif header := header_of(first):
        tables.parse(header, body, file, title)
        if header.holds_scalars and not title:
            reading.layout = _layout(first, header, file)
    else:
        header = implied_header(reading.source, first)
        reading.remarks.append(
            f"{reading.source} has no header row, so its columns are taken in OMNeT++'s order, and iteration "
            "variables are numbered."
        )
        tables.parse(header, chain([(line, first)], rows), file, title)


def _under(header: list[str], rows: Iterator[Row], file: OmnetFile) -> Iterator[Row]:
    """Exports that were joined end to end repeat their header, and can be read only if it stays the same."""
    for line, cells in rows:
        if cells == header:
            file.reading.remarks.append(f"{file.reading.source}: left out repeats of the header.")
        elif cells[0] == "run" or vectors.is_header(cells):
            raise InputError(
                f"{file.reading.source}, line {line:,} starts a table with other columns. Load each export "
                "as a file of its own."
            )
        else:
            yield line, cells


def _layout(names: list[str], header: Header, file: OmnetFile) -> Layout:
    roles: list[Role] = ["ignore"]
    roles += ["scenario" for _ in header.variables]
    roles += ["replication"]
    roles += ["ignore" if key == "module" and file.only_module else "measure name" for key in header.keys]
    roles += ["measure" for _ in header.rest]
    named = {name: role for name, role in zip(names, roles, strict=False) if name}
    return Layout(roles=named, columns_are="measures", rows_are="runs", ambiguous=False)
