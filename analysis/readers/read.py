"""From files to an experiment."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias

import pandas as pd

from ..messages import InputError, nearest
from ..model.experiment import Experiment
from ..model.shaping import check_kinds
from ..stats.traces import Kind
from .adding.loading import load_onto
from .adding.merge_options import MergeOptions, SameLabelsAre
from .cells.frames import frame_source
from .files.sources import Source, load_all
from .read_options import ColumnsAre, Counted, FilesAre, ReadOptions, RepeatsAre, Role, RowsAre, ShortRuns
from .upload import load_sources

PathLike = str | os.PathLike[str]
Given: TypeAlias = PathLike | pd.DataFrame | tuple[str, bytes]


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
    onto: Experiment | None = None,
    names: Mapping[str, str] | None = None,
    same_labels_are: SameLabelsAre | None = None,
    same_round: bool = False,
) -> Experiment:
    """Read a file, a folder or a frame, or many that make one experiment. A mapping names scenarios.

    What is left as None is found from the content. Every assumption made, and everything left out, is in the
    result's `notes`, and what could well be otherwise is in its `questions`. A file may also be a pair of its
    name and its bytes.

    With `onto`, the runs are added to that experiment's as its next round or, with `same_round`, to its last.
    Runs that it has already count once. `names` says which of its scenarios, or which new one, each of the
    files' scenarios is, and `same_labels_are` what runs are whose labels it has already.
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
    merging = MergeOptions(names=names or {}, same_labels_are=same_labels_are)
    if onto is not None:
        experiment = _added(onto, _sources(paths), options, merging, same_round=same_round)
    elif merging.keywords() or same_round:
        raise InputError(
            "names, same_labels_are and same_round say how runs are added to others. Give those as onto=data."
        )
    else:
        experiment, _ = load_sources(_sources(paths), options)
    check_kinds(options.kinds, experiment.series)
    return experiment


def _added(
    onto: Experiment, sources: list[Source], options: ReadOptions, merging: MergeOptions, *, same_round: bool
) -> Experiment:
    if not onto.runs:
        raise InputError("onto has no runs. Leave it out.")
    experiment, _, addition = load_onto(onto, sources, options, merging, new_round=not same_round)
    for name in merging.names:
        if name not in addition.targets:
            raise InputError(f"These files have no scenario “{name}”. {nearest(name, addition.targets)}")
    return experiment


def _is_file(item: object) -> bool:
    return isinstance(item, tuple) and [type(part) for part in item] == [str, bytes]


def _sources(given: "Given | Iterable[Given] | Mapping[str, pd.DataFrame]") -> list[Source]:
    if isinstance(given, Mapping):
        return [frame_source(frame, str(name)) for name, frame in given.items()]
    if isinstance(given, pd.DataFrame):
        return [frame_source(given, "data")]
    items: list[Any] = [given] if isinstance(given, str | os.PathLike) or _is_file(given) else list(given)
    if all(map(_is_file, items)):
        return [Source(*item) for item in items]
    if all(isinstance(item, str | os.PathLike) for item in items):
        return load_all(items)
    return [frame_source(frame, f"frame {place}") for place, frame in enumerate(items, 1)]
