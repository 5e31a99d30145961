"""Deciding what each column of a table is."""

from dataclasses import replace

from ...messages import InputError, quoted
from ..cells import words
from ..cells.columns import Column, block_starts, distinct
from ..cells.table import Table
from ..read_options import ColumnsAre, ReadOptions, Role
from . import clues, factors, steps, wide
from .event_logs import factors_of_log, find_events
from .plan import Plan


def stated_roles(table: Table, options: ReadOptions) -> dict[Column, Role]:
    exact = {column.name: column for column in table.columns}
    loose = {column.name.casefold(): column for column in table.columns}
    columns = {name: exact.get(name) or loose.get(words.tidy(name).casefold()) for name in options.roles}
    roles = {column: options.roles[name] for name, column in columns.items() if column}
    for role in ("replication", "time", "entity", "event"):
        if len(names := [column.name for column in roles if roles[column] == role]) > 1:
            raise InputError(f"{quoted(names)} are each marked as the {role}. Choose one of them.")
    return roles


def replication_column(table: Table, options: ReadOptions) -> Column | None:
    stated = stated_roles(table, options)
    if "replication" in stated.values():
        return next(column for column, role in stated.items() if role == "replication")
    free = [column for column in table.columns if column not in stated and column.sample and not column.aside]
    named = [
        column
        for pattern in words.REPLICATION
        for column in free
        if column.is_(pattern)
        and (column.whole or not column.numeric)
        and column.parsed.content != "timestamp"
    ]
    varying = [column for column in named if len(set(column.sample)) > 1]
    for column in named:
        # A constant is the label in a file of one run, but beside a run number it may be how many were made.
        setting = column.is_(words.REPLICATION[-1]) or (varying and column.is_(words.HOW_MANY_RUNS))
        if column in varying or not setting:
            return column
    for column in free[:3]:
        labelled = sum(bool(words.RUN_LABEL.fullmatch(words.words(cell))) for cell in column.sample[:50])
        if labelled > len(column.sample[:50]) / 2:
            return column
    return None


def plan_of(table: Table, options: ReadOptions) -> Plan:
    plan = Plan(table, stated_roles(table, options))
    if replication := replication_column(table, options):
        plan.give([replication], "replication")
    _by_name(plan)
    if options.columns_are == "observations" or _has_periods(plan, options):
        return _steps_in_columns(plan, options)
    if options.rows_are != "runs" and options.columns_are in (None, "measures"):
        find_events(plan)
    spread = options.columns_are == "replications" or (
        options.columns_are is None and not replication and wide.replication_columns(plan.open)
    )
    if spread:
        _runs_in_columns(plan, options)
    else:
        _runs_in_rows(plan, options)
    for column in plan.open:
        plan.give([column], _last_resort(column, plan))
    plan.columns_are = "replications" if spread else options.columns_are or _guess_columns(plan)
    derived = wide.derived_columns(plan.having("measure"), plan.columns_are)
    plan.give([x for x in derived if x.name not in options.roles], "ignore")
    return plan


def _by_name(plan: Plan) -> None:
    has_value = any(column.is_(words.VALUE) and column.numeric for column in plan.table.columns)
    for column in plan.open:
        if (
            column.is_(words.SCENARIO)
            and column.sample
            and (column.whole or factors.could_be_factor(column) or not column.numeric)
        ):
            plan.give([column], "scenario")
        elif column.aside or column.parsed.content == "empty":
            plan.give([column], "ignore")
        elif column.parsed.content == "text":
            if column.is_(words.MEASURE_NAME) or (has_value and words.words(column.name) == "name"):
                plan.give([column], "measure name")
        elif column.whole and any(column.is_(pattern) for pattern in words.REPLICATION):
            plan.give([column], "ignore")


def _may_be_results(plan: Plan) -> list[Column]:
    return [x for x in plan.table.columns if plan.roles.get(x, "measure") == "measure"]


def _has_periods(plan: Plan, options: ReadOptions) -> bool:
    if options.columns_are or options.rows_are == "observations" or plan.having("time", "row number"):
        return False
    if not steps.are_periods(steps.numbered_steps(plan.open)):
        return False
    # Days or observations along the only row of a scenario are as often its replications.
    trial = _steps_in_columns(replace(plan, roles=dict(plan.roles), remarks=[]), options)
    if trial.one("replication"):
        return len(block_starts(trial.keys())) == len(plan.table)  # no run has rows that stand together
    names = [x for x in plan.table.columns[:1] if x.parsed.content == "text"]
    labels = [*names, *trial.having("scenario", "measure name")]
    return len(plan.table) >= 2 * distinct(factors.codes_of(labels, len(plan.table)))


def _steps_in_columns(plan: Plan, options: ReadOptions) -> Plan:
    if options.rows_are == "observations" or plan.having("time", "row number"):
        raise InputError(
            f"{plan.table.name}: if the columns are the steps within a run, each row is a whole run. Say "
            "so and mark no column as the time, or choose something else for the columns."
        )
    # Early steps hold few values, and would pass for settings if they were left open.
    plan.steps = steps.numbered_steps(_may_be_results(plan))
    unnamed = [x for x in plan.open if x.numeric and not x.named and not clues.is_identifier(x, plan)]
    plan.give(steps.columns_of(plan.steps) or unnamed, "measure")
    _runs_in_rows(plan, replace(options, rows_are="runs"))
    for column in plan.open:
        plan.give([column], _last_resort(column, plan))
    plan.steps = plan.steps or steps.steps_in_order(plan.having("measure"))
    plan.columns_are = "observations"
    return plan


def _runs_in_rows(plan: Plan, options: ReadOptions) -> None:
    if options.rows_are == "observations" and (clock := clues.unnamed_clock(plan)):
        plan.give([clock], "time")
    identifiers = [column for column in plan.open if clues.is_identifier(column, plan)]
    plan.give(identifiers, "ignore")
    time = None if plan.one("time") or options.rows_are == "runs" else clues.time_candidate(plan)
    if time and (options.rows_are or not clues.has_a_row_a_run(plan, time)):
        plan.give([time], "time")
    counted = plan.one("row number")
    if (
        not plan.one("replication")
        and not plan.one("time")
        and options.rows_are != "observations"
        and not counted
    ):
        first = [column for column in plan.table.columns[:2] if column.name not in options.roles]
        entities = any(
            column.named and words.words(column.name) not in ("id", "index", "no", "nr")
            for column in identifiers
        )
        counters = [
            x
            for x in first
            if clues.is_counter(x) and plan.roles.get(x) != "scenario" and not x.mentions(words.MEASURE_WORD)
        ]
        if counters and not entities and len(plan.table.columns) > 1 and not clues.is_correlated(plan):
            plan.give(counters[-1:], "replication")
            if counters[-1].named:
                plan.remarks.append(f"assumed that “{counters[-1].name}” numbers the runs")
    plan.rows_are = options.rows_are or ("observations" if plan.one("time") or counted else "runs")
    replication = plan.one("replication")
    if replication:
        # Tables side by side each have their run numbers, such as “Proposed run”.
        copies = [x for x in plan.open if x.mentions(words.RUN_WORD) and x.sample == replication.sample]
        plan.give(copies, "ignore")
    splitters = [x for x in plan.open if x.is_(words.SPLITS_SERIES) and x.parsed.content == "text"]
    if plan.one("time") and not plan.one("event"):
        plan.give([x for x in splitters if len(x.labels.names) > 1], "measure name")
    candidates = [x for x in plan.open if factors.could_be_factor(x) and not x.is_(words.NAMED_STATE)]
    known = plan.having("scenario", "measure name")
    if plan.rows_are == "runs":
        plan.give(factors.run_factors(candidates, known, replication), "scenario")
        if options.rows_are is None and (
            clues.lists_entities(plan, identifiers) or clues.rows_are_observations(plan)
        ):
            plan.rows_are = "observations"
            left = [column for column in candidates if column not in plan.roles]
            known = plan.having("scenario", "measure name")
            plan.give(factors.fixed_factors(left, known, replication, plan.keys()), "scenario")
    elif plan.one("event") and plan.one("entity"):
        plan.give(factors_of_log(plan, candidates), "scenario")
    elif not counted:
        unused = [x for x in plan.having("ignore") if x in identifiers or x.name in options.roles]
        found = factors.series_factors(candidates, known, replication, plan.one("time"), unused)
        plan.give(found, "scenario")
    if not replication and plan.rows_are == "runs" and not options.roles:
        _find_run_counter(plan, options)
    numbers = [x for x in plan.having("scenario") if x.is_(words.SCENARIO) and x.whole]
    if len(numbers) == 1 and numbers[0].name not in options.roles:
        left = [column for column in candidates if plan.roles.get(column, "scenario") == "scenario"]
        parameters = factors.behind_scenario_number(numbers[0], left)
        if parameters and any(column.numeric and column not in parameters for column in plan.open):
            plan.give(numbers, "ignore")
            plan.give(parameters, "scenario")


def _find_run_counter(plan: Plan, options: ReadOptions) -> None:
    """An “experiment” that counts 1, 2, 3 under each setting numbers the runs, not the scenarios."""
    found = plan.having("scenario")
    counters = [
        x for x in found if x.name not in options.roles and x.mentions(words.RUN_WORD) and clues.is_counter(x)
    ]
    if (
        len(found) > 1
        and counters
        and distinct(plan.keys()) == len(plan.table) > len(counters[0].labels.names)
    ):
        plan.give(counters[:1], "replication")
        plan.remarks.append(f"assumed that “{counters[0].name}” numbers the runs")


def _runs_in_columns(plan: Plan, options: ReadOptions) -> None:
    runs = wide.replication_columns(plan.open)
    if not plan.one("time") and options.rows_are != "runs" and (time := clues.time_candidate(plan)):
        plan.give([] if time in runs else [time], "time")
    for x in plan.open:
        row_numbers = clues.is_counter(x) and x is plan.table.columns[0] and len(plan.table) > 30
        plan.give([x] if x not in runs and (row_numbers or clues.is_identifier(x, plan)) else [], "ignore")
    runs = runs or [column for column in plan.open if column.numeric]
    plan.give(runs, "measure")
    leading = plan.table.columns[: min(map(plan.table.columns.index, runs), default=0)]
    for column in wide.row_labels([x for x in leading if x in plan.open], plan.having("scenario")):
        measures = not column.numeric and wide.are_measure_names(column.labels.names)
        plan.give([column], "measure name" if measures else "scenario")
    plan.give(plan.open, "ignore")
    repeats = distinct(plan.keys()) < len(plan.table)
    plan.rows_are = options.rows_are or ("observations" if plan.one("time") or repeats else "runs")


def _last_resort(column: Column, plan: Plan) -> Role:
    within = plan.rows_are == "observations"
    if column.parsed.content == "text":
        states = (
            within and plan.one("time") and column.is_(words.NAMED_STATE) and len(column.labels.names) <= 20
        )
        return "measure" if states else "ignore"
    if column.parsed.content == "timestamp" or (within and column.is_(words.CLOCK)):
        return "clock" if within else "ignore"
    return "measure"


def _guess_columns(plan: Plan) -> ColumnsAre:
    if plan.one("event") or any(len(column.labels.names) > 1 for column in plan.having("scenario")):
        return "measures"
    return wide.scenarios_or_measures(plan.having("measure"))
