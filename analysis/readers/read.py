"""From files to an experiment or a study."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal

from ..messages import InputError
from ..model.experiment import Experiment
from ..model.shaping import Shaping, shaped
from ..stats.traces import Kind
from ..study.study import Study
from .files.sources import Source, load_all
from .read_options import ColumnsAre, FilesAre, ReadOptions, Role, RowsAre
from .upload import Progress, load_sources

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


def shape(experiment: Experiment, **changes: Any) -> Experiment:
    """The experiment with a warm-up removed, measures added, or scenarios and runs chosen: see `Shaping`."""
    return shaped(experiment, Shaping(**changes))


def study_of(
    sources: Sequence[Source],
    options: ReadOptions | None = None,
    *,
    earlier: Study | None = None,
    progress: Progress | None = None,
) -> Study:
    """A study of these files, with the analyst's work on an `earlier` reading of them carried over."""
    options = options or ReadOptions()
    experiment, account = load_sources(sources, options, progress)
    study = Study(experiment, sources=tuple(sources), options=options, account=account)
    if earlier is None:
        return study
    try:
        return replace(study, shaping=earlier.shaping, choices=earlier.choices)
    except InputError as fault:
        raise InputError(
            f"Your changes to the data do not fit this reading of it; undo them first. {fault}"
        ) from None
