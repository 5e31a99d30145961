"""Mesa's batch_run: RunId, iteration, Step, the parameters, then the reporters, with nothing between."""

import numpy as np

from ..cells.columns import Column, distinct
from ..cells.table import Table
from ..file_runs import Reading
from ..read_options import ReadOptions, Role
from ..tables.factors import codes_of
from ..tables.runs import reading_of

_SEEDS = ("seed", "rng")


def recognises(table: Table) -> bool:
    return table.has("RunId", "iteration", "Step")


def read(table: Table, options: ReadOptions) -> Reading:
    roles: dict[str, Role] = dict.fromkeys(table.names, "ignore")
    last = table.columns.index(table["AgentID"]) if table.has("AgentID") else len(table.columns)
    if last < len(table.columns):
        table = _one_row_a_step(table)
    run, iteration, step = table["RunId"], table["iteration"], table["Step"]
    own = [x for x in table.columns[:last] if x.named and x not in (run, iteration, step)]
    seeds = [column for column in own if column.name.casefold() in _SEEDS]
    own = [column for column in own if column not in seeds]
    parameters = _parameters(own, [iteration, *seeds], run)
    roles |= {column.name: "scenario" for column in parameters}
    for column in own[len(parameters) :]:
        if column.parsed.content in ("number", "boolean"):
            roles[column.name] = "measure"
    runs = len(run.labels.names)
    counters = [x for x in (iteration, *seeds) if distinct(codes_of([*parameters, x], len(table))) == runs]
    roles[(counters[0] if counters else run).name] = "replication"
    every_step = runs < len(table)
    roles[step.name] = "time" if every_step else "ignore"
    reading = reading_of(
        table, options.preset(roles, "observations" if every_step else "runs"), "Mesa batch_run"
    )
    reading.kinds = dict.fromkeys(reading.kinds, "observations")
    return reading


def _one_row_a_step(table: Table) -> Table:
    """Model values repeat for every agent, and would otherwise be weighted by the number of agents."""
    repeats = np.ones(len(table), bool)
    repeats[np.unique(codes_of([table["RunId"], table["Step"]], len(table)), return_index=True)[1]] = False
    return table.without(repeats, "the rows that repeat a step for each further agent")


def _parameters(columns: list[Column], counters: list[Column], run: Column) -> list[Column]:
    """The fewest leading columns that tell the runs apart, and the constants straight after them."""
    size, runs, taken = len(run.cells), len(run.labels.names), 0
    # A fresh seed for each run tells runs apart whatever the parameters are, so it shows nothing.
    fresh = [column for column in counters[1:] if len(column.labels.names) == runs]
    counters = [column for column in counters if column not in fresh]
    while taken < len(columns) - 1 and distinct(codes_of([run, columns[taken]], size)) == runs:
        if fresh and not _is_swept(columns[taken], run):
            break
        enough = distinct(codes_of([*counters, *columns[:taken]], size)) == runs
        if enough and len(columns[taken].labels.names) > 1:
            break
        taken += 1
    return columns[:taken]


def _is_swept(column: Column, run: Column) -> bool:
    """batch_run gives each value of a parameter the same number of runs."""
    uses = np.bincount(column.labels.codes[np.unique(run.labels.codes, return_index=True)[1]])
    return bool(uses.min() > 1 and np.ptp(uses) == 0)
