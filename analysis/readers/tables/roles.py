"""Deciding what each column of a table is."""

import math
from dataclasses import dataclass, field

import numpy as np

from ...errors import InputError
from ...phrases import quoted
from ..options import ColumnsAre, ReadOptions, Role, RowsAre
from . import factors, wide, words
from .columns import Column, block_starts, distinct
from .summaries import holds_only_summaries, refuse_summaries
from .table import Table


@dataclass(eq=False)
class Plan:
    """The roles found so far."""

    table: Table
    roles: dict[Column, Role]
    rows_are: RowsAre = "runs"
    columns_are: ColumnsAre = "measures"
    warning: str = ""
    remarks: list[str] = field(default_factory=list)

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.table.columns if self.roles.get(column) in roles]

    def one(self, role: Role) -> Column | None:
        return next(iter(self.having(role)), None)

    @property
    def open(self) -> list[Column]:
        return [column for column in self.table.columns if column not in self.roles]

    def give(self, columns: list[Column], role: Role) -> None:
        self.roles.update(dict.fromkeys(columns, role))

    def keys(self) -> np.ndarray:
        return factors.codes_of(self.having("scenario", "measure name", "replication"), len(self.table))


def stated_roles(table: Table, options: ReadOptions) -> dict[Column, Role]:
    exact = {column.name: column for column in table.columns}
    loose = {column.name.casefold(): column for column in table.columns}
    columns = {name: exact.get(name) or loose.get(words.tidy(name).casefold()) for name in options.roles}
    roles = {column: options.roles[name] for name, column in columns.items() if column}
    for role in ("replication", "time"):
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
        if column.is_(pattern) and (column.whole or not column.numeric)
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
    elif options.columns_are is None and not options.roles and holds_only_summaries(table.columns):
        raise refuse_summaries(table.name)
    _by_name(plan)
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
    plan.give(
        [
            x
            for x in wide.derived_columns(plan.having("measure"), plan.columns_are)
            if x.name not in options.roles
        ],
        "ignore",
    )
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


def _is_counter(column: Column) -> bool:
    """0, 1, 2, … or 1, 2, 3, …, perhaps starting again."""
    if not (column.numeric and column.whole) or len(column.values) < 3:
        return False
    values = column.values[:5000]
    steps = np.diff(values) == 1
    return bool(values[0] in (0, 1) and steps.mean() >= 0.5 and (steps | (values[1:] == values[0])).all())


def _is_identifier(column: Column, plan: Plan) -> bool:
    if column.is_(words.IDENTIFIER):
        return column.whole or not column.numeric
    return column is plan.table.columns[0] and not column.named and _is_counter(column)


def _time_candidate(plan: Plan) -> Column | None:
    timed = [column for column in plan.open if column.parsed.content in ("number", "timestamp")]
    ranked = [x for pattern in (words.TIME, words.ARRIVAL) for x in timed if x.is_(pattern)]
    ranked += [column for column in timed if column.parsed.content == "timestamp"]
    # "time" may as well be a time in system; a clock mostly moves forward.
    keys = plan.keys()[:5000]
    order = np.argsort(keys, kind="stable")
    same_run = np.diff(keys[order]) == 0
    for column in ranked:
        if column.name == "T" and len(set(column.sample)) <= 10:
            continue  # a parameter, such as a period or a temperature
        steps = np.diff(column.values[:5000][order])[same_run]
        moving = steps[steps != 0]
        if len(moving) < 2 and (len(steps) > 1 or not same_run.any()):
            continue
        forward = (moving > 0).mean() if len(moving) else 0
        plainly_clock = column.parsed.content == "timestamp" or column.is_(words.ARRIVAL)
        restarts = len(moving) > 3 and (column.values[:5000] == column.values[0]).sum() > 1 and forward >= 0.5
        if (
            plainly_clock
            or restarts
            or max(forward, 1 - forward) >= (0.8 if len(moving) > 8 else 1)
            or _is_grid(column)
        ):
            return column
    return None


def _is_grid(column: Column) -> bool:
    """The same moments in every run, in whatever order the rows come."""
    uses = np.unique(column.values[:200_000], return_counts=True)[1]
    return len(uses) > 2 and uses.min() > 1 and np.ptp(uses) == 0


def _runs_in_rows(plan: Plan, options: ReadOptions) -> None:
    identifiers = [column for column in plan.open if _is_identifier(column, plan)]
    plan.give(identifiers, "ignore")
    time = None if plan.one("time") or options.rows_are == "runs" else _time_candidate(plan)
    if time and (options.rows_are or not _has_a_row_a_run(plan, time)):
        plan.give([time], "time")
    if not plan.one("replication") and not plan.one("time") and options.rows_are != "observations":
        first = [column for column in plan.table.columns[:2] if column.name not in options.roles]
        entities = any(
            column.named and words.words(column.name) not in ("id", "index", "no", "nr")
            for column in identifiers
        )
        counters = [
            x
            for x in first
            if _is_counter(x) and plan.roles.get(x) != "scenario" and not x.mentions(words.MEASURE_WORD)
        ]
        if counters and not entities and len(plan.table.columns) > 1 and not _is_correlated(plan):
            plan.give(counters[-1:], "replication")
            if counters[-1].named:
                plan.remarks.append(f"assumed that “{counters[-1].name}” numbers the runs")
    plan.rows_are = options.rows_are or ("observations" if plan.one("time") else "runs")
    replication = plan.one("replication")
    if replication:
        # Tables side by side each have their run numbers, such as “Proposed run”.
        copies = [x for x in plan.open if x.mentions(words.RUN_WORD) and x.sample == replication.sample]
        plan.give(copies, "ignore")
    splitters = [x for x in plan.open if x.is_(words.SPLITS_SERIES) and x.parsed.content == "text"]
    if plan.one("time"):
        plan.give([x for x in splitters if len(x.labels.names) > 1], "measure name")
    candidates = [x for x in plan.open if factors.could_be_factor(x) and not x.is_(words.NAMED_STATE)]
    known = plan.having("scenario", "measure name")
    if plan.rows_are == "runs":
        plan.give(factors.run_factors(candidates, known, replication), "scenario")
        if options.rows_are is None and (_lists_entities(plan, identifiers) or _rows_are_observations(plan)):
            plan.rows_are = "observations"
            left = [column for column in candidates if column not in plan.roles]
            known = plan.having("scenario", "measure name")
            plan.give(factors.fixed_factors(left, known, replication, plan.keys()), "scenario")
    else:
        plan.give(factors.series_factors(candidates, known, replication, plan.one("time")), "scenario")
    if not replication and plan.rows_are == "runs":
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
        x for x in found if x.name not in options.roles and x.mentions(words.RUN_WORD) and _is_counter(x)
    ]
    if (
        len(found) > 1
        and counters
        and distinct(plan.keys()) == len(plan.table) > len(counters[0].labels.names)
    ):
        plan.give(counters[:1], "replication")
        plan.remarks.append(f"assumed that “{counters[0].name}” numbers the runs")


def _has_a_row_a_run(plan: Plan, time: Column) -> bool:
    """Whether factors explain each return of a replication. `time` is then a result, or when it was run."""
    replication, size = plan.one("replication"), len(plan.table)
    if replication is None or size > 200_000 or len(block_starts(replication.labels.codes)) < size:
        return False
    if distinct(time.labels.codes) * 2 <= size:
        return False
    known = plan.having("scenario", "measure name")
    candidates = [x for x in plan.open if x is not time and factors.could_be_factor(x)]
    found = factors.run_factors(candidates, known, replication)
    return bool(found) and distinct(factors.codes_of([*known, *found, replication], size)) == size


def _lists_entities(plan: Plan, identifiers: list[Column]) -> bool:
    """Customers of one run are not replications, even where they show no correlation."""
    if plan.one("replication") or len(plan.table) < 20:
        return False
    entity = next((column for column in identifiers if column.is_(words.ENTITY)), None)
    if entity is None or not (_is_counter(entity) or len(set(entity.sample)) == len(entity.sample)):
        return False
    plan.remarks.append(
        f"there is a row for each “{entity.name}” and no replication, so the rows were read as observations "
        "within one run. If each row is a run, say so"
    )
    return True


def _rows_are_observations(plan: Plan) -> bool:
    if not plan.one("replication"):
        if correlated := _is_correlated(plan):
            plan.warning = (
                "names no replication, and each row resembles the one before, so the rows were read as "
                "observations within one run. If each row is a run, say so."
            )
        return correlated
    keys = plan.keys()
    runs = distinct(keys)
    if runs > len(keys) * 0.6:
        return False
    uses = np.unique(keys, return_counts=True)[1] if len(keys) < 100_000 else np.array([len(keys) / runs])
    # Replications 1 to 5, then 1 to 5 again, are scenarios whose factor is missing.
    in_rounds = len(block_starts(keys)) == len(keys) and np.median(uses) <= 20
    return not in_rounds


def _is_correlated(plan: Plan) -> bool:
    """Replications are independent; successive customers of one run are not."""
    size = len(plan.table)
    groups = factors.codes_of(
        [x for x in plan.table.columns[:6] if x.parsed.content == "text" and factors.could_be_factor(x)], size
    )
    results = [x for x in plan.open if x.numeric and not _is_counter(x)]
    if size < 100 or any(
        factors.could_be_factor(x)
        and len(block_starts(x.labels.codes)) in range(2, size // 3)
        and len(x.labels.names) < 50
        and np.ptp(np.bincount(x.labels.codes)) == 0
        for x in results[:20]
    ):
        return False
    for column in results[:20]:
        values = column.values[groups == groups[0]]
        values = values[np.isfinite(values)]
        if (
            len(values) >= 100
            and np.ptp(values) > 0
            and (np.diff(values) < 0).any()
            and (np.diff(values) > 0).any()
        ):
            centred = (values - values.mean()) / np.ptp(values)
            if centred[1:] @ centred[:-1] / (centred @ centred) > max(0.1, 4 / math.sqrt(len(values))):
                return True
    return False


def _runs_in_columns(plan: Plan, options: ReadOptions) -> None:
    runs = wide.replication_columns(plan.open)
    if not plan.one("time") and options.rows_are != "runs" and (time := _time_candidate(plan)):
        plan.give([] if time in runs else [time], "time")
    plan.give(
        [
            x
            for x in plan.open
            if x not in runs
            and (
                _is_identifier(x, plan)
                or (_is_counter(x) and x is plan.table.columns[0] and len(plan.table) > 30)
            )
        ],
        "ignore",
    )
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
    if any(len(column.labels.names) > 1 for column in plan.having("scenario")):
        return "measures"
    return wide.scenarios_or_measures(plan.having("measure"))
