"""Parsed OMNeT++ files to one reading."""

import re
from dataclasses import replace

import numpy as np

from ....messages import InputError, listing, quoted
from ...combining import placing
from ...combining.file_names import common_stem
from ...combining.joining import joined_runs, separate_repeats
from ...file_runs import Reading
from ...read_options import ReadOptions
from . import levels
from .copies import merge_by_id
from .design import place_runs, same_seeds
from .runs import OmnetFile

# Older models state no interpolation, but these recorders are for levels.
_LEVEL = re.compile(r"(?i)(qlen|queuelength|busy)\w*:vector")


def reading_from(files: list[OmnetFile], tables: list[Reading], options: ReadOptions) -> Reading:
    """`tables` are files whose runs the analyst's roles have already placed."""
    parts = [file.reading for file in files] + tables
    formats = listing(dict.fromkeys(part.format for part in parts))
    whole = Reading(source=parts[0].source, format=formats, time_label="time (s)")
    _drop_only_module(files)
    empty = [x.reading.source for x in files if not any(run.results or run.traces for run in x.runs)]
    if len(empty) == len(parts):
        raise InputError(
            f"{empty[0]} holds no results. Export scalars, statistics or vectors after the runs finish."
        )
    if empty:
        whole.remarks.append(f"No results in {quoted(empty)}.")
    _settle_vectors(files, whole)
    merge_by_id(files)
    _drop_empty_runs(files, whole)
    placed, files_are = place_runs(files, options.files_are, whole)
    for file in files:
        file.reading.runs = [placed[run] for run in file.runs if run in placed]
    filled = [part for part in parts if part.runs]
    options = replace(options, files_are=files_are)
    for part in filled:
        separate_repeats(part, options)
    if filled[1:]:
        placing.place(filled, options, placing.doubt_of(filled, options))
    whole.runs, whole.stem = joined_runs(filled), common_stem([part.stem for part in filled])
    pooled = same_seeds({run: data.key[1] for run, data in placed.items()})
    if any(one.repetition == other.repetition for one, other in pooled):
        whole.faults.append(
            "Runs of one scenario have the same seed set and repetition, so they are not independent "
            "replications: they are copies, or the model was changed in a way that the files do not record. "
            "Load each version as a scenario of its own."
        )
    for part in parts:
        _take_notes(whole, part)
    return whole


def _settle_vectors(files: list[OmnetFile], whole: Reading) -> None:
    attributes = {name: own for file in files for name, own in file.attributes.items()}
    runs = [run for file in files for run in file.runs]
    settings: dict[str, dict[str, str]] = {}
    for run in runs:
        settings.setdefault(run.id, {}).update(run.settings)
    for name in dict.fromkeys(name for run in runs for name in run.traces):
        own, having = attributes.get(name, {}), [run for run in runs if name in run.traces]
        if kind := levels.kind_of(name, own) or ("state" if _LEVEL.search(name) else None):
            whole.kinds[name] = kind
        for run in having if kind == "state" else ():
            start = levels.seconds_in(settings[run.id].get("warmup-period", "")) or 0
            run.traces[name] = levels.as_level(run.traces[name], own, start)
        if kind == "state" and (states := levels.states_in(own)):
            seen = {x for run in having for x in np.unique(run.traces[name].records()[1]).tolist()}
            states |= {x: f"{x:g}" for x in sorted(seen - states.keys())}
            whole.states[name] = tuple(states.values())
            for run in having:
                run.traces[name] = levels.as_codes(run.traces[name], list(states))
    for run in runs:
        if limit := levels.seconds_in(settings[run.id].get("sim-time-limit", "")):
            run.traces = {name: replace(x, until=max(limit, x.end)) for name, x in run.traces.items()}


def _drop_only_module(files: list[OmnetFile]) -> None:
    """Tables of one module's scalars name their measures without it, unless it tells a run's apart."""
    modules = {(run.id, file.only_module) for file in files for run in file.runs}
    if all(file.only_module for file in files) and len(modules) == len(dict(modules)):
        for file in files:
            for run in file.runs:
                run.results = {x.removeprefix(f"{file.only_module} "): y for x, y in run.results.items()}


def _drop_empty_runs(files: list[OmnetFile], whole: Reading) -> None:
    if empty := [run.id for file in files for run in file.runs if not (run.results or run.traces)]:
        whole.remarks.append(f"Not counted, since they recorded no results: the runs {quoted(empty)}.")
    for file in files:
        file.runs = [run for run in file.runs if run.results or run.traces]


def _take_notes(whole: Reading, part: Reading) -> None:
    whole.remarks += part.remarks
    whole.warnings += part.warnings
    whole.faults += part.faults
    whole.doubts += part.doubts
    whole.layout = whole.layout or part.layout
    for name, unit in part.units.items():
        if unit and whole.units.setdefault(name, unit) != unit:
            whole.faults.append(
                f"“{name}” is in {unit} in {part.source} but in {whole.units[name]} in an earlier file, and "
                "was not converted. Export all files in one unit."
            )
