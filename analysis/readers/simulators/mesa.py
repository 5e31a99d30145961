"""Mesa's batch_run: RunId, iteration, Step, the parameters, then the reporters, with nothing between."""

from dataclasses import replace
from itertools import takewhile

import numpy as np

from ..cells.columns import Column, block_starts, distinct
from ..cells.table import Table
from ..file_runs import Reading
from ..read_options import ReadOptions, Role
from ..tables.factors import codes_of
from ..tables.runs import reading_of

_SEEDS = ("seed", "rng", "random_seed", "rng_seed")


def recognises(table: Table) -> bool:
    return table.has("RunId", "iteration", "Step")


def read(table: Table, options: ReadOptions) -> Reading:
    roles: dict[str, Role] = dict.fromkeys(table.names, "ignore")
    last = table.columns.index(table["AgentID"]) if table.has("AgentID") else len(table.columns)
    joined = _holds_several_batches(table, last)
    if last < len(table.columns):
        table = _one_row_a_step(table)
    run, iteration, step = table["RunId"], table["iteration"], table["Step"]
    named = [x for x in table.columns[:last] if x.named and x not in (run, iteration, step)]
    seeds = [column for column in named if column.name.casefold() in _SEEDS]
    own = [column for column in named if column not in seeds]
    ends = [named.index(seed) - place for place, seed in enumerate(seeds) if _is_from_mesa(seed, iteration)]
    parameters = _parameters(own, [iteration, *seeds], run, ends[-1] if ends else len(own))
    roles |= {column.name: "scenario" for column in parameters}
    for column in own[len(parameters) :]:
        if column.parsed.content in ("number", "boolean"):
            roles[column.name] = "measure"
    runs = len(run.labels.names)
    counters = [x for x in (iteration, *seeds) if _combinations([*parameters, x]) == runs]
    roles[(counters[0] if counters else run).name] = "replication"
    every_step = runs < len(table)
    roles[step.name] = "time" if every_step else "measure"
    preset = options.preset(roles, "observations" if every_step else "runs")
    reading = reading_of(_with_none(table, preset), preset, "Mesa batch_run")
    reading.by_steps(length="" if every_step or step.name in options.roles else step.name)
    if joined and not options.roles:
        reading.faults.append(
            f"{table.name} has different rows for the same RunId and Step, so it probably joins several "
            "batches, whose runs were mixed up. Save each batch as a file of its own."
        )
    if not counters and not options.roles:
        # Without a sweep in its order, nothing confirms where the parameters end.
        confirmed = _is_complete(run) and any(len(x.labels.names) > 1 for x in parameters)
        (reading.remarks if confirmed else reading.warnings).append(
            f"{table.name}: some runs have the same parameters and iteration, and are read as replications. "
            "If a parameter was taken for a result, give it the role scenario."
        )
        reading.warnings += _on_shared_seeds(table.name, parameters, seeds, run)
    return reading


def _combinations(columns: list[Column]) -> int:
    return distinct(codes_of(columns, len(columns[0].cells)))


def _holds_several_batches(table: Table, last: int) -> bool:
    keys = [table["RunId"], table["Step"]]
    steps = _combinations(keys)
    model = [x for x in table.columns[table.columns.index(keys[1]) : last] if x.named]
    return steps < len(table) and any(_combinations([*keys, column]) > steps for column in model)


def _one_row_a_step(table: Table) -> Table:
    """Model values repeat for every agent, and would otherwise be weighted by the number of agents."""
    repeats = np.ones(len(table), bool)
    repeats[np.unique(codes_of([table["RunId"], table["Step"]], len(table)), return_index=True)[1]] = False
    return table.without(repeats, "the rows that repeat a step for each further agent")


def _with_none(table: Table, options: ReadOptions) -> Table:
    """Every row has all of its parameters, and pandas writes None as an empty cell."""
    columns = [
        replace(column, spellings={"": "None"}) if options.roles.get(column.name) == "scenario" else column
        for column in table.columns
    ]
    return replace(table, columns=columns)


def _is_unset(seed: Column) -> bool:
    return seed.labels.names == [""]


def _is_from_mesa(seed: Column, iteration: Column) -> bool:
    """Recent versions give each iteration a seed, or None, and put it last unless it was listed."""
    iterations = len(iteration.labels.names)
    return _is_unset(seed) or 1 < iterations == len(seed.labels.names) == _combinations([iteration, seed])


def _parameters(columns: list[Column], counters: list[Column], run: Column, end: int) -> list[Column]:
    """The fewest leading columns that tell the runs apart, and the constants straight after, up to `end`."""
    runs, taken = len(run.labels.names), 0
    # A fresh seed for each run tells runs apart whatever the parameters are, so it shows nothing.
    fresh = [column for column in counters[1:] if len(column.labels.names) == runs]
    overwritten = any(map(_is_unset, counters[1:]))
    counters = [column for column in counters if column not in fresh]
    while taken < len(columns) - 1 and _combinations([run, columns[taken]]) == runs:
        if fresh and not _is_swept(columns[taken], run):
            break
        enough = _combinations([*counters, *columns[:taken]]) == runs
        if enough and (taken >= end or len(columns[taken].labels.names) > 1):
            break
        taken += 1
    if overwritten and taken > end:
        # Listed seeds that Mesa overwrote leave runs that no parameter tells apart.
        swept = list(takewhile(lambda column: _cycles(column, run), columns[end:taken]))
        taken = end + max((n for n, x in enumerate(swept, 1) if len(x.labels.names) > 1), default=0)
    return columns[:taken]


def _first_rows(run: Column) -> np.ndarray:
    """Of each run, in the order in which they were started."""
    first = np.unique(run.labels.codes, return_index=True)[1]
    return first[np.argsort(run.values[first])] if run.numeric else first


def _is_swept(column: Column, run: Column) -> bool:
    """batch_run gives each value of a parameter the same number of runs."""
    uses = np.bincount(column.labels.codes[_first_rows(run)])
    return bool(uses.min() > 1 and np.ptp(uses) == 0)


def _is_complete(run: Column) -> bool:
    return run.numeric and bool(np.ptp(run.values) + 1 == len(run.labels.names))


def _cycles(column: Column, run: Column) -> bool:
    """batch_run goes through a parameter's values in turn, each for the same number of runs."""
    codes = column.labels.codes[_first_rows(run)]
    turns = block_starts(codes)
    lengths, levels = np.diff(turns, append=len(codes)), len(column.labels.names)
    if levels == len(codes):
        # With one run for each value, only the even steps of a range show a parameter.
        steps = np.diff(column.values[_first_rows(run)]) if column.numeric else np.empty(0)
        return len(steps) > 1 and bool(np.allclose(steps, steps[0]))
    if not _is_complete(run):
        return levels <= len(codes) / 2
    # A batch that was stopped ends within a turn.
    regular = (lengths[:-1] == lengths[0]).all() and lengths[-1] <= lengths[0]
    return bool(regular and (codes[turns[levels:]] == codes[turns[:-levels]]).all())


def _on_shared_seeds(name: str, parameters: list[Column], seeds: list[Column], run: Column) -> list[str]:
    listed = [seed for seed in seeds if len(seed.labels.names) > 1]
    if listed and _combinations([*parameters, *listed]) < len(run.labels.names):
        return [
            f"{name}: runs of one scenario share a seed, so they are probably copies, which makes intervals "
            "too narrow. List the seeds with one iteration."
        ]
    return []
