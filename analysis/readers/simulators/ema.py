"""EMA Workbench's save_results: experiments.csv, and a file for each outcome, matched row by row."""

import csv
import json
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...messages import InputError, quoted
from ...stats.inputs import Floats
from ...stats.traces import Trace
from ..cells.columns import label_of
from ..file_runs import Reading, RunData
from ..files import limits
from ..files.sources import Source
from ..read_options import ReadOptions
from .values import Numbers, timed_trace

_EXPERIMENTS, _METADATA = "experiments.csv", "metadata.json"
_OLD_OUTCOMES, _OLD_EXPERIMENTS = "outcomes metadata.csv", "experiments metadata.csv"
_CLOCK = "TIME"
_FLAGS = {"True": "1", "False": "0"}


class Outcome(NamedTuple):
    name: str
    members: list[str]
    headed: bool = False
    flat: bool = True  # of at most two dimensions, the first being the experiments


def groups(files: Sequence[Source]) -> list[list[Source]]:
    """Each is the experiments, the list of outcomes, and then the other members."""
    found = []
    for experiments in (file for file in files if file.name.rpartition("/")[2] == _EXPERIMENTS):
        folder = experiments.name.removesuffix(_EXPERIMENTS)
        beside = [file for file in files if file.name.startswith(folder)]
        if index := next((x for x in beside if _lists_outcomes(x, folder)), None):
            names = {_OLD_EXPERIMENTS, *(name for outcome in _outcomes(index) for name in outcome.members)}
            if sum(file.name == experiments.name for file in beside) > 1:
                raise InputError(f"Two archives are both called {folder[:-1]}. Rename one of them.")
            found.append([experiments, index, *(x for x in beside if x.name.removeprefix(folder) in names)])
    return found


def _lists_outcomes(file: Source, folder: str) -> bool:
    if file.name == folder + _METADATA:
        return bool(re.search(r'"outcomes":\s*\[\s*\[', file.head))
    return file.name == folder + _OLD_OUTCOMES


def _outcomes(index: Source) -> list[Outcome]:
    lines = [line for _, line in index.lines() if line]
    try:
        if index.name.endswith(_OLD_OUTCOMES):
            return [_old_outcome(line) for line in lines]
        return [
            Outcome(str(name), [str(member)], kind == "TimeSeriesOutcome", not member.endswith(".npy"))
            for kind, name, member in json.loads("".join(lines))["outcomes"]
        ]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise index.damaged("its list of outcomes cannot be read") from None


def _old_outcome(line: str) -> Outcome:
    """A name and a shape, as in max_P,(204,). Three dimensions take a file for each place on the last."""
    name, _, shape = line.rpartition(",(") if ",(" in line else line.partition(",")
    sizes = [int(size) for size in re.findall(r"\d+", shape)]
    if len(sizes) < 3:
        return Outcome(name, [f"{name}.csv"])
    return Outcome(name, [f"{name}_{n}.csv" for n in range(min(sizes[-1], limits.MOST_FILES))], flat=False)


def read(group: list[Source], options: ReadOptions) -> Reading:
    experiments, index, *others = group
    folder = experiments.name.removesuffix(_EXPERIMENTS)
    members = {file.name.removeprefix(folder): file for file in others}
    reading = Reading(
        source=folder[:-1] or experiments.name, format="EMA Workbench results", stem=folder[:-1]
    )
    reading.runs = _runs(experiments, reading)
    outcomes, tables = _outcomes(index), {}
    for outcome in (x for x in outcomes if x.flat):
        if outcome.members[0] not in members:
            raise InputError(
                f"{reading.source} lacks the values of “{outcome.name}”. Load the whole archive, as "
                "save_results wrote it."
            )
        tables[outcome.name] = _values(members[outcome.members[0]], outcome, reading)
    if deep := [x.name for x in outcomes if not x.flat]:
        reading.warnings.append(f"{reading.source}: left out {quoted(deep)}, of three or more dimensions.")
    _fill(reading, tables)
    return reading


def _rows(source: Source) -> list[list[str]]:
    try:
        return list(csv.reader(line for _, line in source.lines()))
    except csv.Error:
        raise source.damaged("its lines cannot be split into cells") from None


def _runs(experiments: Source, reading: Reading) -> list[RunData]:
    names, *rows = [row for row in _rows(experiments) if row] or [[]]
    if not rows or any(len(row) != len(names) for row in rows):
        raise experiments.damaged("it does not have a whole row for each experiment")
    if "policy" not in names:
        raise experiments.damaged("it has no column “policy”")
    limits.check_count(experiments.name, len(rows), limits.MOST_RUNS, "runs")
    columns = dict(zip(names, zip(*rows, strict=True), strict=True))
    draws = columns.get("scenario") or columns.get("scenario_id")
    # With no policy given, the workbench calls it None.
    factors = [x for x in ("policy", "model") if x in columns and set(columns[x]) - {"None", ""}]
    if inputs := [x for x in names if x not in ("scenario", "scenario_id", "policy", "model")]:
        reading.remarks.append(f"{reading.source}: inputs, so not used as results: {quoted(inputs)}.")
    reading.remarks.append(
        f"{reading.source}: policies are compared, and each of the workbench's scenarios (a draw of the "
        "uncertain inputs) is a run. Intervals treat the draws as a random sample."
    )
    return [
        RunData({x: columns[x][row] for x in factors}, label_of(draws[row]) if draws else None)
        for row in range(len(rows))
    ]


def _values(member: Source, outcome: Outcome, reading: Reading) -> Floats:
    rows = [row or [""] for row in _rows(member)][outcome.headed :]
    if len(rows) != len(reading.runs) or len(set(map(len, rows))) > 1:
        raise member.damaged(f"it does not have a whole row for each of {len(reading.runs):,} experiments")
    numbers = Numbers()
    values = [
        numbers.many([_FLAGS.get(x, x) for x in row], n) for n, row in enumerate(rows, 1 + outcome.headed)
    ]
    reading.warnings += numbers.report(Reading(source=member.name, format="")).warnings
    return np.array(values)


def _fill(reading: Reading, tables: dict[str, Floats]) -> None:
    clock = tables.pop(_CLOCK) if _CLOCK in tables and tables[_CLOCK].shape[1] > 1 else None
    reading.time_label = "observation number" if clock is None else _CLOCK
    for name, table in tables.items():
        timed = clock is not None and clock.shape == table.shape and np.isfinite(clock).all()
        for row, run in enumerate(reading.runs):
            if table.shape[1] == 1:
                run.results[name] = float(table[row, 0])
            elif timed and clock is not None:
                run.traces[name] = timed_trace(reading.source, clock[row], table[row])
            else:
                run.traces[name] = Trace(table[row])
    reading.by_steps()
