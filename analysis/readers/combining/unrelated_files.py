"""What lies in a folder of results besides the runs: notes, summaries, and the same runs once more."""

import re
from collections import Counter
from collections.abc import Hashable, Mapping

import numpy as np

from ...messages import InputError, listing, quoted
from ...stats.inputs import Floats
from ..cells import words
from ..doubts import Doubt, Interpretation, OnlySummaries, Undecided
from ..file_runs import HOME_MADE, Reading
from ..files.sources import Damaged, Source
from ..read_options import ReadOptions

_COMPANION = re.compile(
    r"(?i)(\.(vci|sci|md|pdf|png|jpe?g|gif|svg|eps|py|ipynb|r|rmd|m|java|c|cpp|h|sh|bat|ini|ned|anf|nlogox?|cfg|doe"
    r"|ya?ml|toml|tex|docx?|pptx?|html?)|(^|/)(readme|licen[cs]e)(\.txt)?)$"
)
_ABOUT_RUNS = re.compile(
    r"\b(summar\w*|resum\w*|riepilogo|zusammenfassung|aggregat\w*|overview|totals?|means?|avg|averages?|ci"
    r"|confidence|config\w*|param\w*|settings?|inputs?|meta\w*|manifest|index|seeds|rpt)\b"
)
_MEASURES_MATCHED = 60


def is_companion(file: Source) -> bool:
    return bool(_COMPANION.search(file.name))


def leave_out_unrelated(
    refused: Mapping[Source, InputError], readings: list[Reading], files: list[Source]
) -> None:
    """Raises the refusal of any file that seems meant to hold runs."""
    if refused and not readings:
        raise max(refused.values(), key=lambda refusal: isinstance(refusal, Undecided))
    read = {reading.file for reading in readings}
    for file, refusal in refused.items():
        siblings = [x for x in files if x.name in read and _extension(x.name) == _extension(file.name)]
        about_runs = isinstance(refusal, OnlySummaries) or _ABOUT_RUNS.search(words.words(file.stem))
        twins = [
            x for x in siblings if _family(x.name) == _family(file.name) or x.head[:30] == file.head[:30]
        ]
        if isinstance(refusal, OnlySummaries) and _ABOUT_RUNS.search(words.words(file.name)):
            # Summaries often begin with the runs' first columns, or have their name in another folder.
            twins = [x for x in twins if _ABOUT_RUNS.search(words.words(x.name))]
        if twins or (not about_runs and (siblings or isinstance(refusal, Damaged | Undecided))):
            raise refusal
        readings[0].remarks.append(f"Left out a file. {str(refusal).partition('. ')[0].rstrip('.')}.")


def of_one_experiment(readings: list[Reading], options: ReadOptions) -> list[Reading]:
    if options.leave_out is not None or len({reading.file for reading in readings}) < 2:
        return readings
    return _of_one_layout(_once(readings))


def _extension(name: str) -> str:
    return name.rpartition(".")[2].casefold()


def _family(name: str) -> str:
    return re.sub(r"\d+", "", name.rpartition("/")[2])


def _once(readings: list[Reading]) -> list[Reading]:
    """Of the formats that hold the same runs, keep the one that holds most."""
    formats: dict[Hashable, list[Reading]] = {}
    for reading in readings:
        formats.setdefault((reading.format, _extension(reading.file), _is_within(reading)), []).append(
            reading
        )
    if len(formats) < 2:
        return readings
    kept: list[Reading] = []
    notes = []
    for own in sorted(formats.values(), key=_wealth, reverse=True):
        known = [_values([reading]) for reading in kept] + ([_values(kept)] if kept else [])
        copies = own if known and repeats(_values(own), known[-1]) else []
        copies = copies or [x for x in own if any(repeats(_values([x]), other) for other in known)]
        if copies:
            notes.append(f"Left out {quoted(x.source for x in copies)}: the same runs are in another file.")
        kept += [reading for reading in own if reading not in copies]
    kept.sort(key=readings.index)
    kept[0].remarks += notes
    return kept


def _is_within(reading: Reading) -> bool:
    return any(run.traces for run in reading.runs)


def _wealth(readings: list[Reading]) -> tuple[bool, int, int, bool]:
    """Series before their means, then more runs, more measures, and a database before a rounded report."""
    runs, measures = sum(len(x.runs) for x in readings), len({name for x in readings for name in x.measures})
    return _is_within(readings[0]), runs, measures, "database" in readings[0].format


def _values(readings: list[Reading]) -> list[Floats]:
    """Each measure's values over the runs, sorted, if they vary."""
    values: dict[str, list[float]] = {}
    for run in (run for reading in readings for run in reading.runs):
        for name, value in run.results.items():
            values.setdefault(name, []).append(value)
        for name, trace in run.traces.items():
            values.setdefault(name, []).append(float(x.mean()) if len(x := trace.records()[1]) else np.nan)
    arrays = (np.sort(np.array(own)[np.isfinite(own)]) for own in values.values())
    return [x for x in arrays if len(x) > 1 and x[0] < x[-1]]


def repeats(these: list[Floats], those: list[Floats]) -> bool:
    """Whether nearly all of these measures are among those, to the five digits of a printed report."""
    found = [
        any(len(x) == len(y) and np.allclose(x, y, rtol=2e-4, atol=0) for y in those)
        for x in these[:_MEASURES_MATCHED]
    ]
    return bool(found) and sum(found) >= 0.8 * len(found)


def same_runs(a: Reading, b: Reading) -> bool:
    return repeats(_values([a]), _values([b]))


def _of_one_layout(readings: list[Reading]) -> list[Reading]:
    """Tables of other columns stay only if they seem to be of the same runs."""
    groups: list[list[Reading]] = []
    for reading in readings:
        own = next((group for group in groups if _alike(group[0], reading)), None)
        groups.append([reading]) if own is None else own.append(reading)
    groups.sort(key=_claim, reverse=True)
    main, *others = groups
    unrelated = [x for x in others if x[0].format in HOME_MADE and not _of_the_same_runs(main, x)]
    if not unrelated:
        return readings
    names = [reading.file for group in unrelated for reading in group]
    kept = [reading for reading in readings if reading.file not in names]
    if not kept:
        return readings
    kept[0].remarks.append(f"Left out {quoted(dict.fromkeys(names))}, laid out unlike the files of runs.")
    if not all(_is_about_runs(group) and not _has_runs(group) for group in unrelated):
        interpretations = [
            _only(group, readings) for group in ([x for x in readings if x in kept], *unrelated[:6])
        ]
        interpretations.append(Interpretation("All of them", {"leave_out": ()}))
        kept[0].doubts.append(
            Doubt("These files are not all alike. Which hold the runs?", interpretations, 90)
        )
    return kept


def _only(group: list[Reading], readings: list[Reading]) -> Interpretation:
    names = list(dict.fromkeys(reading.file for reading in group))
    others = tuple(dict.fromkeys(reading.file for reading in readings if reading.file not in names))
    return Interpretation(listing(names, most=3), {"leave_out": others})


def _alike(a: Reading, b: Reading) -> bool:
    if not (a.layout and b.layout and a.format in HOME_MADE and b.format in HOME_MADE):
        return a.format == b.format
    x, y = ({name.casefold() for name in layout.roles} for layout in (a.layout, b.layout))
    as_scenarios = a.layout.columns_are != "measures" and bool(set(a.measures) & set(b.measures))
    # Two versions of a model write a file of one name, each with some columns of its own.
    namesakes = a.file != b.file and a.file.rpartition("/")[2] == b.file.rpartition("/")[2]
    versions = namesakes and _has_runs([a]) and _has_runs([b])
    return as_scenarios or len(x & y) > (0.5 if versions else 0.7) * min(len(x), len(y))


def _is_about_runs(group: list[Reading]) -> bool:
    return all(_ABOUT_RUNS.search(words.words(reading.file.rpartition("/")[2])) for reading in group)


def _has_runs(group: list[Reading]) -> bool:
    return bool(group[0].layout and group[0].layout.runs_are_named)


def _claim(group: list[Reading]) -> tuple[bool, bool, bool, int, int]:
    own_format, named = group[0].format not in HOME_MADE, _has_runs(group)
    return (
        own_format,
        named or not _is_about_runs(group),
        named or len(group) > 2,
        len(group),
        len(group[0].runs),
    )


def _of_the_same_runs(main: list[Reading], other: list[Reading]) -> bool:
    """As with a file for each measure."""
    if {name for x in main for name in x.measures} & {name for x in other for name in x.measures}:
        return False
    keys = [Counter(run.replication for x in group for run in x.runs) for group in (main, other)]
    return keys[0] == keys[1] and (_has_runs(other) or not _is_about_runs(other))
