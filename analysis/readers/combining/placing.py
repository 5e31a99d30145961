"""Whether each file or sheet is a scenario, a run, more runs, or a measure."""

import re
from collections.abc import Hashable, Mapping
from itertools import chain, combinations

import numpy as np

from ...messages import InputError
from ..cells import words
from ..doubts import Doubt, Interpretation
from ..file_runs import HOME_MADE, Reading, RunData
from ..read_options import ReadOptions
from ..tables.wide import are_measure_names
from . import file_names
from .constant_columns import separate_by_settings
from .file_names import Numbering
from .unlike_files import share_that_differs

FILE, SHEET = "file", "sheet"
_STOCK_NAME = re.compile(r"General|Scenario1|Experiment_1")  # as OMNeT++, Simio and KSL call what has no name
_FAR_APART = 10  # times; scenarios seldom differ so much in one measure
_AS_OBSERVATIONS = {"rows_are": "observations"}


def place(readings: list[Reading], options: ReadOptions, doubt: Doubt | None) -> None:
    """Give the runs the factors and labels that their files' names stand for."""
    first, kind = readings[0], _kind(readings)
    assumed = options.having(doubt.interpretations[0].changes) if doubt else options
    stems = [reading.stem for reading in readings]
    if assumed.run_in_name:
        numbering = file_names.numbering(stems, assumed.run_in_name)
        if numbering is None:
            raise InputError(
                f"Not every {kind} has a number in that place of its name. Rename them alike, or say again "
                f"what each {kind} is."
            )
        _label_runs(readings, numbering)
        _name_scenarios(readings, numbering.rests)
    elif assumed.files_are == "scenarios":
        _name_scenarios(readings, stems)
    elif assumed.files_are == "measures":
        _name_measures(readings)
    elif assumed.files_are == "runs" and _one_run_each(readings) and _collide(readings):
        _label_runs(readings, next(iter(file_names.numberings(stems)), None))
    if doubt:
        meaning, is_open = doubt.interpretations[0].meaning, len(doubt.interpretations) > 1
        said = f"Assumed that {meaning[0].lower()}{meaning[1:]}."
        if is_open:
            first.doubts.append(doubt)
        if is_open and assumed.run_in_name and not file_names.numberings(stems)[0].anonymous:
            first.warnings.append(f"{said} If each is a scenario, say so.")
        else:
            first.remarks.append(said)
    if options.files_are is None and not any({FILE, SHEET} & run.factors.keys() for run in _runs(readings)):
        separate_by_settings(readings)


def doubt_of(readings: list[Reading], options: ReadOptions) -> Doubt | None:
    """The likeliest way first, and alone if it is plain. None if the files need no placing."""
    if options.files_are or options.run_in_name:
        return None
    kind, stems = _kind(readings), [reading.stem for reading in readings]
    single, collide, numberings = _one_run_each(readings), _collide(readings), file_names.numberings(stems)
    home_made = all(reading.format in HOME_MADE for reading in readings)
    could_be_logs = home_made and not single and options.rows_are is None
    unlabelled = could_be_logs and not any(_has_run_column(reading) for reading in readings)
    rows = _AS_OBSERVATIONS if unlabelled else {}
    scenarios = Interpretation(f"Each {kind} is a scenario", {"files_are": "scenarios"})
    more = Interpretation(f"Each {kind} holds {'one run' if single else 'more runs'}", {"files_are": "runs"})
    log = Interpretation(f"Each {kind} is one run, and its rows are observations", {**more.changes, **rows})
    logs = [log] if unlabelled else []
    numbered = [_by_number(kind, stems[0], x, rows, single or unlabelled) for x in numberings[:3]]
    batches = [_by_number(kind, stems[0], x, {}, False) for x in numberings[:1] if unlabelled]
    lone = _one_column_each(readings)
    measures = []
    if lone or (home_made and any(x.topic == "columns" for x in readings[0].doubts)):
        measures.append(Interpretation(f"Each {kind} is a measure", {"files_are": "measures"}))
    best = numberings[0] if numberings and numberings[0].likely else None

    def asking(assumed: Interpretation, *, plain: bool) -> Doubt:
        others = [x for x in (*numbered, scenarios, *logs, more, *measures, *batches) if x != assumed]
        text = f"What are these {len(readings):,} {kind}s: runs, or scenarios?"
        return Doubt(text, [assumed, *([] if plain else others)], 80, topic="files")

    if not collide:
        own_scenarios = [{run.key[1] for run in reading.runs} for reading in readings]
        pooled = len(set().union(*own_scenarios)) < sum(map(len, own_scenarios))
        named = any(run.factors for run in _runs(readings))
        if not pooled or not _share_measures(readings) or (named and (not home_made or _are_named(readings))):
            return None
        families = {re.sub(r"[\W\d_]+", "", stem) for stem in stems}
        alike = len(families) == 1 and not words.SCENARIO_WORD.search(words.words(stems[0]))
        if single:
            apart = best is not None and 1 < len(set(best.rests)) <= len(stems) / 2
            if best and apart:
                return asking(numbered[0], plain=not home_made or best.sure)
            return None if len(families) == 1 or named else asking(more, plain=False)
        if _labels_run_on(readings):
            return None if alike or not home_made else asking(more, plain=False)
        return asking(more if named or (alike and best) else scenarios, plain=False)
    one_name = home_made and _are_named(readings) and len({run.key[1] for run in _runs(readings)}) == 1
    if one_name and (not best or _rival(numberings)) and (share := share_that_differs(readings)):
        # The name in the files was never changed, unless only the likes of computing time differ.
        return asking(scenarios if share >= 1 / 4 else more, plain=False)
    if (
        not readings[0].from_sheet
        and _name_their_scenarios(readings)
        and not (best and (single or unlabelled))
    ):
        if not (home_made and _have_a_column_a_scenario(readings)) or (best and best.sure):
            return None
        # Such a header says nothing of what was measured, or under what else. The file's name may.
        return asking(measures[0] if lone and _are_measures(readings) else more, plain=False)
    if best and (single or unlabelled):
        # In servers_1, servers_2 and servers_3, the number may as well be a setting.
        as_runs = single or best.sure or best.anonymous or len(set(best.rests)) > 1 or len(stems) > 8
        plain = best.sure or (not home_made and best.anonymous)
        return asking(numbered[0] if as_runs else scenarios, plain=plain and not _rival(numberings))
    if lone and _are_measures(readings):
        return asking(measures[0], plain=False)
    anonymous = not all(reading.layout is None or reading.layout.named for reading in readings)
    doubtful = single or bool(best and (best.sure or best.anonymous)) or (lone and anonymous)
    doubtful |= lone and _may_be_measures(readings)
    return asking(scenarios, plain=not doubtful)


def _by_number(
    kind: str, stem: str, numbering: Numbering, rows: Mapping[str, str], one_run: bool
) -> Interpretation:
    label, short = numbering.labels[0], stem.rpartition("/")[2]
    name = short if str(label) in short else stem
    rest = ", and the rest names the scenario" if len(set(numbering.rests)) > 1 else ""
    what = f"Each {kind} is one run" if one_run else f"Each {kind} holds more runs"
    return Interpretation(
        f"{what}, numbered by the {label} in “{name}”{rest}", {"run_in_name": numbering.place, **rows}
    )


def _rival(numberings: list[Numbering]) -> bool:
    """Whether the best numbering leaves scenarios of one run."""
    return len(set(numberings[0].rests)) == len(numberings[0].rests)


def _kind(readings: list[Reading]) -> str:
    return SHEET if readings[0].from_sheet else FILE


def _runs(readings: list[Reading]) -> list[RunData]:
    return [run for reading in readings for run in reading.runs]


def _one_run_each(readings: list[Reading]) -> bool:
    return all(len({run.replication for run in reading.runs}) == 1 for reading in readings)


def _one_column_each(readings: list[Reading]) -> bool:
    return all(reading.format in HOME_MADE and len(reading.measures) == 1 for reading in readings)


def _are_measures(readings: list[Reading]) -> bool:
    names = [reading.stem.rpartition("/")[2] for reading in readings]
    if len(set(names)) == 1:
        names = file_names.distinguishing([reading.stem for reading in readings])
    unnamed = all(not x.layout or not x.layout.named or x.measures == ["value"] for x in readings)
    return unnamed and are_measure_names(names)


def _may_be_measures(readings: list[Reading]) -> bool:
    """Where no header names the measure, files that are named like results or far apart in size."""
    if any(x.layout and x.layout.columns_are == "measures" and x.measures != ["value"] for x in readings):
        return False
    sizes = [size for reading in readings if (size := _size(reading.runs[0])) > 0]
    apart = bool(sizes) and max(sizes) > _FAR_APART * min(sizes)
    return apart or are_measure_names(file_names.distinguishing([reading.stem for reading in readings]))


def _size(run: RunData) -> float:
    values = np.concatenate([list(run.results.values()), *(x.values for x in run.traces.values())])
    known = np.abs(values[np.isfinite(values)])
    return float(known.mean()) if len(known) else 0.0


def _have_a_column_a_scenario(readings: list[Reading]) -> bool:
    return all(x.layout and x.layout.columns_are == "scenarios" for x in readings)


def _has_run_column(reading: Reading) -> bool:
    return bool(reading.layout and reading.layout.runs_are_named)


def _share_measures(readings: list[Reading]) -> bool:
    return any(set(readings[0].measures) & set(reading.measures) for reading in readings[1:])


def _collide(readings: list[Reading]) -> bool:
    """Whether two files give a value for the same measure of the same run."""
    given: dict[Hashable, set[str]] = {}
    for reading in readings:
        if any(given.get(run.key, set()) & {*run.results, *run.traces} for run in reading.runs):
            return True
        for run in reading.runs:
            given.setdefault(run.key, set()).update(run.results, run.traces)
    return False


def _labels_run_on(readings: list[Reading]) -> bool:
    """As in 1 to 10, then 11 to 20."""
    labels = [run.replication for run in _runs(readings) if isinstance(run.replication, int)]
    return bool(labels) and max(labels) - min(labels) < 2 * len(labels)


def _name_their_scenarios(readings: list[Reading]) -> bool:
    several = any(len({run.key[1] for run in reading.runs}) > 1 for reading in readings)
    stock = any(_STOCK_NAME.fullmatch(name) for run in readings[0].runs for name in run.factors.values())
    return several or (_are_named(readings) and not stock)


def _are_named(readings: list[Reading]) -> bool:
    return all(
        any(words.is_(words.SCENARIO, name) and not value.isdecimal() for name, value in run.factors.items())
        for run in _runs(readings)
    )


def _label_runs(readings: list[Reading], numbering: Numbering | None) -> None:
    own = {run.replication for run in _runs(readings)}
    # Files that each state a seed of their own keep it, and so are not paired by their names.
    if numbering and not (len(own) == len(readings) and None not in own and _one_run_each(readings)):
        for reading, label, rest in zip(readings, numbering.labels, numbering.rests, strict=True):
            reading.stem, labels = rest, {run.replication for run in reading.runs}
            for run in reading.runs:
                run.replication = label if len(labels) == 1 else f"{label}.{run.replication}"


def _name_scenarios(readings: list[Reading], stems: list[str]) -> None:
    """Files of different measures may hold the same scenarios, so each set of measures is named apart."""
    groups: dict[frozenset[str], list[int]] = {}
    for place, reading in enumerate(readings):
        groups.setdefault(frozenset(reading.measures), []).append(place)
    names = file_names.distinguishing(stems)
    if len(groups) > 1 and not any(a & b for a, b in combinations(groups, 2)):
        parts = [file_names.differing_parts([stems[place] for place in own]) for own in groups.values()]
        if len({frozenset(own) for own in parts}) == 1:
            for place, part in zip(chain(*groups.values()), chain(*parts), strict=True):
                names[place] = part
    for reading, name in zip(readings, names, strict=True) if len(set(names)) > 1 else ():
        for run in reading.runs:
            run.factors = {_kind([reading]): name, **run.factors}


def _name_measures(readings: list[Reading]) -> None:
    folders, _, names = zip(*(reading.stem.rpartition("/") for reading in readings), strict=True)
    measures, scenarios = list(names), list(folders)
    if len(set(names)) == 1 < len(set(folders)):
        # Of wait/out and cost/out, only the folders can name the measures.
        measures, scenarios = file_names.distinguishing(scenarios), measures
    if len(set(folders)) == 1 and (parts := file_names.crossed_parts(measures)):
        first, last = (any(words.MEASURE_WORD.search(words.words(x)) for x in part) for part in parts)
        if not (first and last):
            measures, scenarios = parts[::-1] if last else parts
    for reading, name in zip(readings, measures, strict=True):
        several = len(reading.measures) > 1
        reading.rename({old: f"{name} {old}" if several else name for old in reading.measures})
    _name_scenarios(readings, scenarios)
