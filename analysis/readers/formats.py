"""Which reader takes a file, decided by its content. The first that recognises it wins."""

import re
from dataclasses import replace

from ..messages import InputError
from .cells.delimited import Text, text_of
from .cells.grid import Grid
from .cells.json.grid import json_grid
from .cells.json.guesses import assuming, doubts_of
from .cells.json.text import is_json
from .cells.large import large_table
from .cells.parquet import is_parquet, parquet_grid
from .cells.printed.grid import printed_grid
from .cells.printed.lists import ListGrid
from .cells.table import Table, refuse_uncalculated, table_of
from .cells.workbooks.sheets import is_workbook, sheets_of
from .file_runs import Reading
from .files.databases import is_database
from .files.sources import Source
from .read_options import ReadOptions
from .sheets import read_sheets
from .simulators import FILE_READERS, GRID_READERS, GROUP_READERS, TABLE_READERS, WORKBOOK_READERS
from .tables.printed_lists import reading_of_lists
from .tables.runs import reading_of


def read_file(source: Source, options: ReadOptions) -> list[Reading]:
    if not source.content.strip():
        raise InputError(f"{source.name} is empty. Export the results again.")
    if is_workbook(source):
        sheets = sheets_of(source)
        reader = None if options.sheet else next((x for x in WORKBOOK_READERS if x.recognises(sheets)), None)
        if reader is None:
            return read_sheets(source, options, lambda grid: _read_grid(grid, options, "workbook"))
        reading = replace(reader.read(sheets, options), source=source.name)
    elif reader := next((reader for reader in FILE_READERS if reader.recognises(source)), None):
        reading = reader.read(source, options)
    elif is_parquet(source):
        reading = _read_grid(parquet_grid(source), options, "table")
    elif is_json(source):
        grid, guesses = json_grid(source, options)
        reading = _read_grid(grid, assuming(guesses, options), "table")
        reading.doubts += doubts_of(guesses, reading.layout, options)
    elif report := _report(source, options):
        table, listed = table_of(report, options), isinstance(report, ListGrid)
        reading = reading_of_lists(table, options) if listed else reading_of(table, options, "table")
    else:
        reading = _read_text(_text_of(source, options), options)
    if not any(run.results or run.traces for run in reading.runs):
        raise InputError(f"{source.name} holds no results. Export it again after the runs have finished.")
    reading.stem = source.stem
    return [reading]


def grid_of_file(source: Source, options: ReadOptions) -> Grid:
    if is_json(source):
        return json_grid(source, options)[0]
    if is_parquet(source):
        return parquet_grid(source)
    report = _report(source, options)
    return report if report and not _is_of_simulator(source) else _text_of(source, options).grid()


def _is_of_simulator(source: Source) -> bool:
    grouped = (group for reader in GROUP_READERS for group in reader.groups([source]))
    return any(reader.recognises(source) for reader in FILE_READERS) or any(grouped)


def _report(source: Source, options: ReadOptions) -> Grid | None:
    _refuse_if_not_text(source)
    return printed_grid(source, options)


def _text_of(source: Source, options: ReadOptions) -> Text:
    _refuse_if_not_text(source)
    return text_of(source, options)


def _refuse_if_not_text(source: Source) -> None:
    if is_database(source):
        raise InputError(
            f"{source.name} is a database, but not Arena's, KSL's or OMNeT++'s. Export its results as CSV."
        )
    if source.name.casefold().endswith(".wdf") and b"\x00" in source.content[:4096]:
        raise InputError(
            f"{source.name} does not say where its replications end. Load it with its .json file."
        )
    if re.match(r"%PDF|<(\?xml|!doctype|html)", source.head, re.IGNORECASE):
        raise InputError(f"{source.name} is a PDF, web page or XML file, not a table. Export CSV or Excel.")


def _read_text(text: Text, options: ReadOptions) -> Reading:
    top = text.top()
    plain = top is not None and not any(reader.recognises(top) for reader in GRID_READERS)
    table = large_table(text, top, options) if top and plain else None
    return _read_table(table, options, "table") if table else _read_grid(text.grid(), options, "table")


def _read_grid(grid: Grid, options: ReadOptions, format: str) -> Reading:
    for reader in GRID_READERS:
        if reader.recognises(grid):
            return reader.read(grid, options)
    return _read_table(table_of(grid, options), options, format)


def _read_table(table: Table, options: ReadOptions, format: str) -> Reading:
    refuse_uncalculated(table, options)
    for reader in TABLE_READERS:
        if reader.recognises(table):
            return reader.read(table, options)
    return reading_of(table, options, format)
