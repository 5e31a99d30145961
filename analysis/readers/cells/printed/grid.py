"""A printed report as a grid: a row for each block, and a column for each label."""

from dataclasses import replace
from itertools import chain, islice

from ....messages import InputError, count, listing
from ...doubts import OnlySummaries
from ...files import limits
from ...files.encodings import as_utf8
from ...files.sources import Source
from ...read_options import ReadOptions
from ..grid import Grid, grid_of
from ..json.shapes import SETTINGS, named
from .blocks import Block, blocks_of
from .lines import Line, line_of
from .lists import OPENING, list_grid, lists_in, without_lists
from .recognition import is_mostly_rows, is_report
from .selection import speaks_of_all_runs, starts_run, with_sections, without_messages, without_summaries

_FIRST_LOOK, _MOST_BYTES = 60, 20 * limits.MEGABYTE


def printed_grid(source: Source, options: ReadOptions) -> Grid | None:
    """None if it is no report, or if the analyst has said how to find a table in it."""
    as_table = options.delimiter or options.header_row is not None or options.cell_range or options.transpose
    if as_table or len(source.content) > _MOST_BYTES:
        return None
    if is_mostly_rows(_lines(source.head, _FIRST_LOOK)) and not OPENING.search(source.head):
        return None
    content, remarks = as_utf8(source.content, source.name, options.encoding)
    text = content.decode(errors="replace")
    lines, lists = _lines(text), lists_in(text)
    if lists and not _holds_settings(source) and (listed := list_grid(source.name, lines, lists)):
        return replace(listed, remarks=(*remarks, *listed.remarks))
    wrapped = [x for x in lists if x.last > x.first]  # their lines would pass for the rows of a table
    lines = without_lists(lines, wrapped)
    if is_mostly_rows(lines[:_FIRST_LOOK]) or not is_report(lines):
        return None
    kept, summaries = without_summaries(without_messages(lines))
    if not (blocks := blocks_of(with_sections(kept))):
        if summaries:
            raise _only_summaries(source.name)
        return None
    if len(blocks) == 1:
        _refuse_if_no_run(source, lines, options)
    labels = list(dict.fromkeys(label for block in blocks for label in block.cells))
    limits.check_count(source.name, len(labels) * len(blocks), limits.MOST_JSON_CELLS, "cells")
    rows = ([block.cells.get(label, "") for label in labels] for block in blocks)
    # Gaps in the numbers of rows would be taken for breaks between tables.
    grid = grid_of(source.name, enumerate(chain([labels], rows), 1))
    remarks = [*remarks, *_account(source.name, lines, blocks, summaries)]
    rows_lost = sum(line.form == "row" for line in lines) + sum(x.last - x.first + 1 for x in wrapped)
    warning = f"{source.name}: tables within the report were not read ({count(rows_lost, 'line')})."
    return replace(grid, headed=True, remarks=tuple(remarks), warnings=(warning,) if rows_lost else ())


def _lines(text: str, most: int | None = None) -> list[Line]:
    lines = (line_of(number, x) for number, x in enumerate(text.splitlines(), 1) if x.strip())
    return list(islice((line for line in lines if line.text or line.form == "row"), most))


def _only_summaries(name: str) -> OnlySummaries:
    return OnlySummaries(
        f"{name} holds averages over runs, not the runs behind them, so no interval can be worked out from "
        "it. Print the results of each run instead."
    )


def _holds_settings(source: Source) -> bool:
    return named(SETTINGS, source.stem.rpartition("/")[2])


def _refuse_if_no_run(source: Source, lines: list[Line], options: ReadOptions) -> None:
    if _holds_settings(source):
        raise InputError(f"{source.name} holds settings, not results. Load the other files without it.")
    of_many = any(speaks_of_all_runs(line.text) for line in lines) and not any(map(starts_run, lines))
    if of_many and options.rows_are != "runs":
        raise _only_summaries(source.name)


def _account(name: str, lines: list[Line], blocks: list[Block], summaries: list[int]) -> list[str]:
    used = {number for block in blocks for number in block.lines.values()}
    stated = {cell for block in blocks for cell in block.cells.items()}
    passed = [
        str(x.number)
        for x in lines
        if x.number not in used
        and not (x.form == "heading" and {(pair.label, pair.value) for pair in x.pairs} <= stated)
    ]
    remarks = [f"{name} was read as a printed report, with a row for each of {count(len(blocks), 'block')}."]
    if len(blocks) == 1:
        remarks = [f"{name} was read as the printed report of one run."]
    if passed:
        remarks.append(f"{name}: passed over {count(len(passed), 'line')} ({listing(passed, most=8)}).")
    if summaries:
        starts = listing(list(map(str, summaries)), most=8)
        remarks.append(f"{name}: left out what sums up several runs, from line {starts}.")
    return remarks
