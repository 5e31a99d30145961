"""From files to an experiment."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

from ..model.experiment import Experiment
from ..model.shaping import shape
from ..stats.traces import Kind
from .files.sources import load_all
from .read_options import ColumnsAre, FilesAre, ReadOptions, Role, RowsAre
from .upload import load_sources

PathLike = str | os.PathLike[str]


def read(
    paths: PathLike | Iterable[PathLike],
    *,
    columns_are: ColumnsAre | None = None,
    rows_are: RowsAre | None = None,
    files_are: FilesAre | None = None,
    roles: Mapping[str, Role] | None = None,
    kinds: Mapping[str, Kind] | None = None,
    sheet: str | Sequence[str] | None = None,
    header_row: int | None = None,
    cell_range: str | None = None,
    transpose: bool | None = None,
    decimal: Literal[".", ","] | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    day_first: bool | None = None,
) -> Experiment:
    """Read one file, or many that make one experiment. What is left as None is found from the content.

    Every assumption made, and everything left out, is in the result's `notes`.
    """
    options = ReadOptions(
        roles=roles or {},
        columns_are=columns_are,
        rows_are=rows_are,
        files_are=files_are,
        sheet=sheet,
        header_row=header_row,
        cell_range=cell_range,
        transpose=transpose,
        decimal=decimal,
        delimiter=delimiter,
        encoding=encoding,
        day_first=day_first,
    )
    sources = load_all([paths] if isinstance(paths, str | os.PathLike) else list(paths))
    experiment, _ = load_sources(sources, options)
    return shape(experiment, kinds=kinds) if kinds else experiment
