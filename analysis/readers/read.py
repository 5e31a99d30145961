"""From files to an experiment."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias

import pandas as pd

from ..model.experiment import Experiment
from ..model.shaping import check_kinds
from ..stats.traces import Kind
from .cells.frames import frame_source
from .files.sources import Source, load_all
from .read_options import ColumnsAre, Counted, FilesAre, ReadOptions, RepeatsAre, Role, RowsAre, ShortRuns
from .upload import load_sources

PathLike = str | os.PathLike[str]
Given: TypeAlias = PathLike | pd.DataFrame


def read(
    paths: "Given | Iterable[Given] | Mapping[str, pd.DataFrame]",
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
    spellings: Mapping[str, str] | None = None,
    repeats_are: RepeatsAre | None = None,
    run_in_name: int | None = None,
    leave_out: Sequence[str] | None = None,
    counted: Counted | None = None,
    short_runs: ShortRuns | None = None,
) -> Experiment:
    """Read a file, a folder or a frame, or many that make one experiment. A mapping names scenarios.

    What is left as None is found from the content. Every assumption made, and everything left out, is in the
    result's `notes`, and what could well be otherwise is in its `questions`.
    """
    named = isinstance(paths, Mapping)
    options = ReadOptions(
        roles=roles or {},
        columns_are=columns_are,
        rows_are=rows_are,
        files_are=files_are or ("scenarios" if named else None),
        sheet=sheet,
        header_row=header_row,
        cell_range=cell_range,
        transpose=transpose,
        decimal=decimal,
        delimiter=delimiter,
        encoding=encoding,
        day_first=day_first,
        spellings=spellings or {},
        repeats_are=repeats_are,
        run_in_name=run_in_name,
        leave_out=() if named else leave_out,
        kinds=kinds or {},
        counted=counted,
        short_runs=short_runs,
    )
    experiment, _ = load_sources(_sources(paths), options)
    check_kinds(options.kinds, experiment.series)
    return experiment


def _sources(given: "Given | Iterable[Given] | Mapping[str, pd.DataFrame]") -> list[Source]:
    if isinstance(given, Mapping):
        return [frame_source(frame, str(name)) for name, frame in given.items()]
    if isinstance(given, pd.DataFrame):
        return [frame_source(given, "data")]
    items: list[Any] = [given] if isinstance(given, str | os.PathLike) else list(given)
    if all(isinstance(item, str | os.PathLike) for item in items):
        return load_all(items)
    return [frame_source(frame, f"frame {place}") for place, frame in enumerate(items, 1)]
