"""How the runs of several files, and runs whose keys repeat, fit together."""

import re
from collections import Counter
from collections.abc import Hashable

from ...messages import count, listing, quoted
from ..cells import words
from ..file_runs import SCENARIO, Reading, RunData
from ..read_options import FilesAre
from .constant_columns import separate_by_settings

FILE, SHEET, BLOCK = "file", "sheet", "block"
_NUMBERED = re.compile(
    r"(?i)(?P<before>.*?)[\W_]*(?<![a-z])(?:replication|rep|run|seed|trial|iteration|iter|r)[\W_]*"
    r"(?P<number>\d{1,9})(?P<after>([\W_].*)?)"
)
_ENDS_IN_NUMBER = re.compile(r"(?P<before>.*?)[\W_]*(?<![\d.])(?P<number>\d{1,9})(?P<after>)")


def joined_runs(readings: list[Reading], files_are: FilesAre | None) -> list[RunData]:
    """Every run once. Notes on how they were joined go to the readings."""
    for reading in readings:
        _separate_repeats(reading)
    if len(readings) > 1:
        _place_files(readings, files_are)
        if files_are is None and not any({FILE, SHEET} & run.factors.keys() for run in _all_runs(readings)):
            separate_by_settings(readings)
    runs: dict[Hashable, RunData] = {}
    for reading in readings:
        if _collides(reading, runs):
            _renumber(reading, list(runs.values()))
        for run in reading.runs:
            whole = runs.setdefault(run.key, run)
            if whole is not run:
                whole.results.update(run.results)
                whole.traces.update(run.traces)
    return list(runs.values())


def _collides(reading: Reading, known: dict[Hashable, RunData]) -> bool:
    return any(run.key in known and run.overlaps(known[run.key]) for run in reading.runs)


def _separate_repeats(reading: Reading) -> None:
    seen: Counter[Hashable] = Counter()
    turns = []
    for run in reading.runs:
        seen[run.key] += 1
        turns.append(seen[run.key])
    repeated = [run for run, turn in zip(reading.runs, turns, strict=True) if turn > 1]
    if not repeated:
        return
    if all(run.replication is None for run in reading.runs):
        for run, turn in zip(reading.runs, turns, strict=True):
            run.replication = turn
        reading.remarks.append(f"{reading.source} names no replication, so its runs are numbered in order.")
    elif len(repeated) >= len(reading.runs) / 3:
        for run, turn in zip(reading.runs, turns, strict=True):
            run.factors = {**run.factors, BLOCK: str(turn)}
        reading.faults.append(
            f"{reading.source}: the same scenario and replication is repeated up to {max(turns)} times, so "
            f"a factor is probably missing. Each repeat is kept apart as a scenario, “{BLOCK}” 1, 2, … in "
            "the order of the file. Export the missing factor or, if these are all runs of one scenario, "
            "number them on."
        )
    else:
        labels = listing(dict.fromkeys(run.replication for run in repeated))
        for run, turn in zip(reading.runs, turns, strict=True):
            run.replication = run.replication if turn == 1 else f"{run.replication} ({turn})"
        reading.warnings.append(
            f"{reading.source}: replication {labels} is repeated within a scenario. Each repeat counts as a "
            "further run, marked (2). Exclude it if it is a copy, or export the factor that tells them apart."
        )


def _place_files(readings: list[Reading], files_are: FilesAre | None) -> None:
    known: dict[Hashable, RunData] = {}
    collide = False
    for reading in readings:
        collide = collide or _collides(reading, known)
        for run in reading.runs:
            seen = known.setdefault(run.key, RunData({}, None))
            seen.results.update(run.results)
            seen.traces.update(run.traces)
    first, kind = readings[0], "sheet" if readings[0].from_sheet else "file"
    single = all(len({run.replication for run in reading.runs}) == 1 for reading in readings)
    if files_are is None and not collide:
        if not any(run.factors for run in _all_runs(readings)) and len(known) > len(first.runs):
            first.warnings += (
                []
                if single or _same_family(readings)
                else [
                    f"Assumed that all {kind}s hold runs of one scenario, since no replication is in two of "
                    f"them. If each {kind} is a scenario, say so."
                ]
            )
        return
    plainly_runs = all(_NUMBERED.fullmatch(_spaced(reading.stem)) for reading in readings)
    if files_are != "scenarios" and single and _label_by_stem(readings, plainly=files_are is None):
        # In servers_1 and servers_2, the number may as well be a setting.
        notes = first.remarks if plainly_runs or files_are else first.warnings
        notes.append(
            f"Assumed that each {kind} is one run, numbered as in its name. If each is a scenario, say so."
        )
    elif files_are == "scenarios" or (
        files_are is None and (first.from_sheet or not _name_scenarios(readings))
    ):
        names = _distinguishing([reading.stem for reading in readings])
        for reading, name in zip(readings, names, strict=True):
            for run in reading.runs:
                run.factors = {SHEET if reading.from_sheet else FILE: name, **run.factors}
        if files_are is None:
            first.remarks.append(f"Assumed that each {kind} is a scenario: {quoted(dict.fromkeys(names))}.")


def _all_runs(readings: list[Reading]) -> list[RunData]:
    return [run for reading in readings for run in reading.runs]


def _same_family(readings: list[Reading]) -> bool:
    """Whether the names differ only by numbers, as runs_1-10 and runs_11-20 do."""
    families = {re.sub(r"[\W\d_]+", "", reading.stem) for reading in readings}
    return len(families) == 1 and not words.SCENARIO_WORD.search(words.words(readings[0].stem))


def _name_scenarios(readings: list[Reading]) -> bool:
    """Whether files say for themselves which scenario a run belongs to."""
    several = any(len({run.key[1] for run in reading.runs}) > 1 for reading in readings)
    named = all(
        any(words.is_(words.SCENARIO, name) and not value.isdecimal() for name, value in run.factors.items())
        for run in _all_runs(readings)
    )
    # OMNeT++ calls every unnamed configuration General, and Simio every first scenario Scenario1.
    stock = any(
        run.factors.get(SCENARIO) == "General" or "Scenario1" in run.factors.values()
        for run in readings[0].runs
    )
    return several or (named and not stock)


def _spaced(stem: str) -> str:
    return re.sub(r"(?<=[a-z])(?=R(ep|un))", "_", stem)


def _label_by_stem(readings: list[Reading], *, plainly: bool) -> bool:
    """Names such as fast_rep3 give a scenario and a replication. With `plainly`, berths_3 does not."""
    stems = [_spaced(reading.stem) for reading in readings]
    matches = [_NUMBERED.fullmatch(stem) for stem in stems]
    if not all(matches):
        matches = [_ENDS_IN_NUMBER.fullmatch(stem) for stem in stems]
        if not all(matches) or (plainly and not _count_runs([match for match in matches if match])):
            return False
    found = [match for match in matches if match]
    rests = [f"{match['before']}{match['after']}".strip(" _-/") for match in found]
    for reading, match, rest, name in zip(readings, found, rests, _distinguishing(rests), strict=True):
        reading.stem = rest
        for run in reading.runs:
            run.replication = int(match["number"])
            if len(set(rests)) > 1 and plainly and _share_measures(readings):
                run.factors = {FILE: name, **run.factors}
    return True


def _share_measures(readings: list[Reading]) -> bool:
    return all(readings[0].runs[0].overlaps(reading.runs[0]) for reading in (readings[1], readings[-1]))


def _count_runs(matches: list[re.Match[str]]) -> bool:
    numbers = sorted({int(match["number"]) for match in matches})
    counted = numbers[0] <= 1 and numbers[-1] - numbers[0] < 1.2 * len(numbers) and len(numbers) > 1
    last_words = [words.words(match["before"]).rpartition(" ")[2] for match in matches]
    return counted and not any(words.SCENARIO_WORD.fullmatch(word) for word in last_words)


def _distinguishing(stems: list[str]) -> list[str]:
    """Of fast/results and slow/results, the folder."""
    if len({stem.rpartition("/")[2] for stem in stems}) == 1 and all("/" in stem for stem in stems):
        return [stem.rpartition("/")[0] for stem in stems]
    return stems


def _shared_start(stems: list[str]) -> str:
    first = stems[0]
    return next(first[:n] for n in range(len(first), -1, -1) if all(x.startswith(first[:n]) for x in stems))


def common_stem(readings: list[Reading]) -> str:
    stems = list(dict.fromkeys(reading.stem for reading in readings))
    shared = stems[0] if len(stems) == 1 else _shared_start(stems).rstrip("0123456789 _-./")
    return shared if len(shared) > 2 or (shared and len(stems) == 1) else "All runs"


def _renumber(reading: Reading, earlier: list[RunData]) -> None:
    """One shift for the whole file keeps its runs paired across scenarios."""
    last = max((run.replication for run in earlier if isinstance(run.replication, int)), default=1)
    labels = list(dict.fromkeys(run.replication for run in reading.runs))
    if all(isinstance(label, int) for label in labels):
        labels.sort(key=lambda label: int(label or 0))
    shifted = {label: last + place for place, label in enumerate(labels, 1)}
    for run in reading.runs:
        run.replication = shifted[run.replication]
    if len(labels) > 1:
        reading.warnings.append(
            f"{reading.source} repeats replication labels of an earlier file, so it was read as "
            f"{count(len(labels), 'more run')}, numbered from {last + 1}. That is right only if they used "
            "new seeds."
        )
    else:
        reading.remarks.append(f"{reading.source} was read as run {last + 1}.")
