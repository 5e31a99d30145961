"""Repast Simphony's batch output: file sinks, and the batch_param_map that has each run's parameters."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ...messages import InputError, count, listing, quoted
from ...model.series import Label
from ..cells import words
from ..cells.columns import distinct, label_of
from ..cells.delimited import text_of
from ..cells.large import large_table
from ..cells.table import Table, table_of
from ..file_runs import Reading
from ..files.sources import Source
from ..read_options import ReadOptions, Role
from ..tables.runs import reading_of

_FORMAT = "Repast batch output"
_MAP = re.compile(r"[._]?batch_param_map")
_STAMP = re.compile(r"\.\d{4}\.[^./]+\.{1,2}\d\d\.\d\d_\d\d_\d\d")
_RUN_COLUMN = re.compile(r'(?:^|[,;\t |])"?run"?(?:$|[,;\t |])', re.IGNORECASE)
_SEED = "randomSeed"
Parameters = dict[Label, dict[str, str]]  # by run number


def groups(files: Sequence[Source]) -> list[list[Source]]:
    """A batch each: its maps, which are alike, and its sinks."""
    maps = [file for file in files if _is_map(file)]
    free = [file for file in files if file not in maps]
    batches: list[list[Source]] = []
    for one in maps:
        own = [file for file in free if file.stem == _MAP.sub("", one.stem)][:1]
        free = [file for file in free if file not in own]
        batch = next((x for x in batches if _same_batch(one, x)), None)
        if batch is None:
            batches.append([one, *own])
        else:
            batch += [one, *own]
    for file in free:
        if not (maps or _stamp(file)) or not _RUN_COLUMN.search(file.head.partition("\n")[0].strip()):
            continue
        fitting = [x for x in batches if _stamp(file) and _place(file) in map(_place, x)]
        if not fitting and len(batches) == 1 and not (_stamp(file) and _stamp(maps[0])):
            fitting = batches if '"run"' in file.head[:2000] or all(map(_is_map, batches[0])) else []
        if fitting:
            fitting[0].append(file)
        elif _stamp(file):
            batches.append([file])
    return batches


def _is_map(file: Source) -> bool:
    return bool(_MAP.search(file.name.rpartition("/")[2]))


def _stamp(file: Source) -> str:
    return match[0] if (match := _STAMP.search(file.name)) else ""


def _place(file: Source) -> tuple[str, str]:
    return file.name.rpartition("/")[0], _stamp(file)


def _sink_name(file: Source) -> str:
    return _STAMP.sub("", _MAP.sub("", file.stem)).rpartition("/")[2]


def _same_batch(one: Source, batch: list[Source]) -> bool:
    """Each sink has its own copy of the map. A sink that comes again was written by another batch."""
    if _place(one)[0] != _place(batch[0])[0] or _sink_name(one) in map(_sink_name, batch):
        return False
    return sorted(one.content.splitlines()) == sorted(batch[0].content.splitlines())


def read(group: list[Source], options: ReadOptions) -> Reading:
    sinks = [file for file in group if not _is_map(file)]
    if not sinks:
        raise InputError(
            f"{group[0].name} has the parameters of a Repast batch, but none of its results. Load it "
            f"together with {_MAP.sub('', group[0].name)}."
        )
    if not _is_map(group[0]):
        reading = reading_of(_table(sinks[0], options), options, "table")
        reading.warnings.append(
            f"{sinks[0].name} is named like Repast's output, but came without its batch_param_map. If the "
            "parameters varied, scenarios are being pooled: load the two files together."
        )
        return reading
    parameters = _parameters(group[0], options)
    names = list(next(iter(parameters.values())))
    stated = {name.casefold(): role for name, role in options.roles.items()}
    roles = {
        name: stated.get(name.casefold(), "ignore" if _makes_runs(name) else "scenario") for name in names
    }
    own = {
        name: role for name, role in options.roles.items() if name.casefold() not in map(str.casefold, names)
    }
    reading = _joined(sinks, [_sink(x, names, replace(options, roles=own)) for x in sinks])
    _give_parameters(reading, parameters, roles, group[0].name)
    if reading.layout:
        reading.layout = replace(reading.layout, roles=reading.layout.roles | roles, ambiguous=False)
    return reading


def _makes_runs(parameter: str) -> bool:
    counts = any(words.is_(pattern, parameter) for pattern in words.REPLICATION)
    return counts and not words.is_(words.HOW_MANY_RUNS, parameter)


def _table(file: Source, options: ReadOptions) -> Table:
    if not file.content.strip():
        raise InputError(f"{file.name} is empty. Export the results again.")
    text = text_of(file, options)
    options = replace(options, header_row=options.header_row or 1, transpose=False)
    top = text.top()
    table = (large_table(text, top, options) if top else None) or table_of(text.grid(), options)
    if not table.has("run"):
        raise InputError(
            f"{file.name} has no column “run”, by which results are matched with parameters. Add the run "
            "number to the data set in Repast, and run the batch again."
        )
    return table


def _parameters(file: Source, options: ReadOptions) -> Parameters:
    table = _table(file, ReadOptions(encoding=options.encoding, delimiter=options.delimiter))
    columns = {x.name: x.labels for x in table.columns if x is not table["run"]}
    parameters: Parameters = {}
    for row in range(len(table)):
        values = {name: labels.names[labels.codes[row]] for name, labels in columns.items()}
        if parameters.setdefault(run := label_of(table["run"].cell(row)), values) != values:
            raise InputError(
                f"{file.name} gives run {run} two sets of parameters. Load each batch as files of its own."
            )
    return parameters


def _sink(file: Source, parameters: list[str], options: ReadOptions) -> Reading:
    table = _table(file, options)
    run = table["run"]
    tick = next((x for x in table.columns if words.words(x.name) in ("tick", "ticks", "tick count")), None)
    within = distinct(run.labels.codes) < len(table)
    roles: dict[str, Role] = {}
    for column in table.columns:
        label = column.name in parameters or column.is_(words.IDENTIFIER) or _makes_runs(column.name)
        roles[column.name] = (
            "measure" if column.parsed.content in ("number", "boolean") and not label else "ignore"
        )
    roles[run.name] = "replication"
    # The tick at which a run stopped is a result, unless it is always the same.
    if tick and (within or len(tick.labels.names) == 1):
        roles[tick.name] = "time" if within else "ignore"
    reading = reading_of(table, options.preset(roles, "observations" if within else "runs"), _FORMAT)
    reading.by_steps()
    return reading


def _joined(sinks: list[Source], parts: list[Reading]) -> Reading:
    whole = replace(parts[0], runs=[], kinds={}, units={}, remarks=[], warnings=[], stem=_sink_name(sinks[0]))
    whole.stem = "/".join(filter(None, (_place(sinks[0])[0], whole.stem + _stamp(sinks[0]))))
    uses = Counter(name for part in parts for name in part.units)
    for sink, part in zip(sinks, parts, strict=True):
        names = {x: x if uses[x] == 1 else f"{_sink_name(sink)} {x}" for x in part.units}
        for run in part.runs:
            joined = whole.run(run.replication, run.factors)
            if any(names.get(x, x) in (*joined.results, *joined.traces) for x in (*run.results, *run.traces)):
                raise InputError(
                    f"{sink.name} has run {run.replication} more than once. Load each batch as files of its "
                    "own, each with its batch_param_map."
                )
            joined.results |= {names.get(x, x): value for x, value in run.results.items()}
            joined.traces |= {names.get(x, x): trace for x, trace in run.traces.items()}
        whole.kinds |= {names.get(x, x): kind for x, kind in part.kinds.items()}
        whole.units |= {names[x]: unit for x, unit in part.units.items()}
        whole.remarks += part.remarks
        whole.warnings += part.warnings
        if part.kinds:
            whole.time_label = part.time_label
        if whole.layout and part.layout:
            whole.layout = replace(whole.layout, roles=part.layout.roles | whole.layout.roles)
    return whole


def _give_parameters(reading: Reading, parameters: Parameters, roles: dict[str, Role], name: str) -> None:
    numbers = {run.replication: None for run in reading.runs}
    if unknown := [number for number in numbers if number not in parameters]:
        raise InputError(
            f"{name} has no parameters for run {listing(unknown)} of {reading.source}. Load the "
            "batch_param_map of the same batch."
        )
    if lost := [number for number in parameters if number not in numbers]:
        reading.warnings.append(f"{reading.source} has no results for run {listing(lost)} of {name}.")
    # Rows come in the order in which the workers' files were joined.
    reading.runs.sort(key=lambda run: run.replication if isinstance(run.replication, int) else 0)
    values = [parameters[run.replication or 0] for run in reading.runs]
    for run, own in zip(reading.runs, values, strict=True):
        run.factors = {x: own[x] for x, role in roles.items() if role == "scenario"} | run.factors
    if unused := [x for x, role in roles.items() if role not in ("scenario", "replication")]:
        reading.remarks.append(f"{name}: scenarios are not told apart by {quoted(unused)}.")
    seeds = [own.get(_SEED) for own in values]
    paired = _SEED in roles and _share_seeds(reading, seeds)
    label = next((x for x, role in roles.items() if role == "replication"), _SEED if paired else None)
    if label:
        reading.remarks.append(f"{name}: runs are labelled by “{label}”.")
        for run, own in zip(reading.runs, values, strict=True):
            run.replication = label_of(own[label])


def _share_seeds(reading: Reading, seeds: list[str | None]) -> bool:
    """Whether every scenario has each seed once. Repeats of a seed within a scenario are warned of."""
    uses = Counter((run.key[1], seed) for run, seed in zip(reading.runs, seeds, strict=True))
    twins = [x.replication for x, seed in zip(reading.runs, seeds, strict=True) if uses[x.key[1], seed] > 1]
    if twins:
        reading.warnings.append(
            f"{reading.source}: {count(len(twins), 'run')} ({listing(twins)}) have the same seed and "
            "parameters as another, so they are not independent. Exclude the copies, or run with new seeds."
        )
    scenarios = len({scenario for scenario, _ in uses})
    return not twins and scenarios > 1 and len(uses) == scenarios * len(set(seeds))
