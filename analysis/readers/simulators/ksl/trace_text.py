"""KSL's response and counter traces as CSV."""

from collections.abc import Iterator

from ...cells.grid import Grid
from ...file_runs import Reading
from ...files.sources import Source, damaged
from ...read_options import ReadOptions
from .experiments import Names
from .trace_runs import TraceRecord, reading_of_trace
from .unquoted import comma_of, has_header, split_rows, three_names, without_padding

_HEADER = ["n", "t", "x(t)", "t(n-1)", "x(t(n-1))", "w", "r", "nr", "sim", "model", "exp"]


def recognises(file: Source | Grid) -> bool:
    return has_header(file, _HEADER)


def read(file: Source | Grid, options: ReadOptions) -> Reading:
    return reading_of_trace(file.name, _records(file, options), options)


def _records(file: Source | Grid, options: ReadOptions) -> Iterator[TraceRecord]:
    written: list[str] = []
    names = Names("", "", "")
    for line, row in split_rows(file, options):
        if row[:3] == _HEADER[:3]:
            continue
        if not written or row[8:] != written:
            earlier, written = names, row[8:]
            if len(cells := without_padding(written)) < 3:
                raise damaged(file.name, f"line {line:,} is not a whole record")
            names = Names(*three_names(cells, comma_of(file)))
            # A name that is cut off would otherwise pass for another experiment.
            if earlier.experiment.startswith(names.experiment) and names != earlier and _is_cut(file, line):
                raise damaged(file.name, f"it stops in the middle of line {line:,}")
        yield line, names, (row[6], row[1], row[2], row[4])


def _is_cut(file: Source | Grid, line: int) -> bool:
    return isinstance(file, Source) and line > file.content.count(b"\n")
