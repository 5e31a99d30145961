"""KSL's own CSV files. It quotes no names, so a comma in one makes more cells.

They are read from the text, which keeps names as written, or from a grid once a spreadsheet has saved them.
"""

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ...cells.grid import Grid
from ...files.sources import Source
from ...read_options import ReadOptions


def has_header(file: Source | Grid, header: Sequence[str]) -> bool:
    if isinstance(file, Grid):
        return file.first_row[: len(header)] == list(header)
    return file.head.startswith(",".join(header))


def split_rows(file: Source | Grid, options: ReadOptions) -> Iterator[tuple[int, list[str]]]:
    """The rows that have anything in them, the header first."""
    if isinstance(file, Grid):
        rows = file.numbered_rows()
    else:
        rows = ((line, _cells(text)) for line, text in file.lines(options.encoding))
    return ((line, row) for line, row in rows if any(map(str.strip, row)))


def _cells(text: str) -> list[str]:
    if '"' in text:
        with suppress(csv.Error):
            return next(csv.reader([text], strict=True))
    return text.split(",")


def comma_of(file: Source | Grid) -> str:
    """What joins the parts of a name again. A grid has lost the spaces around its cells."""
    return ", " if isinstance(file, Grid) else ","


def without_padding(cells: Sequence[str]) -> Sequence[str]:
    return cells[: max((place for place, cell in enumerate(cells, 1) if cell.strip()), default=0)]


def three_names(cells: Sequence[str], comma: str) -> tuple[str, str, str]:
    """The simulation, the model and the experiment. KSL names a model after its simulation."""
    sizes = range((len(cells) - 1) // 2, 0, -1)
    size = next((n for n in sizes if alike("".join(cells[:n]), "".join(cells[n : 2 * n]))), 1)
    simulation, model, experiment = cells[:size], cells[size : 2 * size], cells[2 * size :]
    return comma.join(simulation).strip(), comma.join(model).strip(), comma.join(experiment).strip()


def alike(simulation: str, model: str) -> bool:
    return re.sub(r"[\W_]", "", simulation) == re.sub(r"[\W_]", "", model)
