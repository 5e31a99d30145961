"""What the values in a table suggest about its columns and rows."""

import math

import numpy as np

from ..cells import words
from ..cells.columns import Column, block_starts, distinct
from . import crossing, factors, patterns
from .plan import Plan


def is_counter(column: Column) -> bool:
    """0, 1, 2, … or 1, 2, 3, …, perhaps starting again."""
    if not (column.numeric and column.whole) or len(column.values) < 3:
        return False
    values = column.values[:5000]
    steps = np.diff(values) == 1
    return bool(values[0] in (0, 1) and steps.mean() >= 0.5 and (steps | (values[1:] == values[0])).all())


def is_identifier(column: Column, plan: Plan) -> bool:
    if column.is_(words.IDENTIFIER):
        return column.whole or not column.numeric
    return column is plan.table.columns[0] and not column.named and is_counter(column)


def time_candidate(plan: Plan) -> Column | None:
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


def unnamed_clock(plan: Plan) -> Column | None:
    """The first column of a table with no header, if it only rises and results stand beside it."""
    first, *others = plan.table.columns
    if first in plan.roles or plan.having("time", "row number") or any(x.named for x in (first, *others)):
        return None
    if not (first.numeric and any(x.numeric and plan.roles.get(x, "measure") == "measure" for x in others)):
        return None
    counts = is_counter(first) and (np.diff(first.values) > 0).all()
    return first if counts or patterns.only_rises(first, plan.keys()) else None


def _is_grid(column: Column) -> bool:
    """The same moments in every run, in whatever order the rows come."""
    uses = np.unique(column.values[:200_000], return_counts=True)[1]
    return len(uses) > 2 and uses.min() > 1 and np.ptp(uses) == 0


def has_a_row_a_run(plan: Plan, time: Column) -> bool:
    """Whether factors explain each return of a replication. `time` is then a result, or when it was run."""
    replication, size = plan.one("replication"), len(plan.table)
    if replication is None or size > 200_000:
        return False
    in_rounds = len(block_starts(replication.labels.codes)) == size
    if _is_grid(time) if not in_rounds else distinct(time.labels.codes) * 2 <= size and _is_grid(time):
        return False
    known = plan.having("scenario", "measure name")
    candidates = [x for x in plan.open if x is not time and factors.could_be_factor(x)]
    found = factors.run_factors(candidates, known, replication)
    if not in_rounds and not crossing.is_wall_clock(time, found):
        # Where a run's rows stand together, a count of its steps or customers would explain them as well.
        if not all(x.parsed.content == "text" and len(x.labels.names) <= 12 for x in found):
            return False
        if len(found) == 1 and patterns.only_rises(time, replication.labels.codes):
            return False
    return bool(found) and distinct(factors.codes_of([*known, *found, replication], size)) == size


def lists_entities(plan: Plan, identifiers: list[Column]) -> bool:
    """Customers of one run are not replications, even where they show no correlation."""
    if plan.one("replication") or len(plan.table) < 20:
        return False
    entity = next((column for column in identifiers if column.is_(words.ENTITY)), None)
    if entity is None or not (is_counter(entity) or len(set(entity.sample)) == len(entity.sample)):
        return False
    plan.remarks.append(
        f"there is a row for each “{entity.name}” and no replication, so the rows were read as observations "
        "within one run. If each row is a run, say so"
    )
    return True


def rows_are_observations(plan: Plan) -> bool:
    if not plan.one("replication"):
        if correlated := is_correlated(plan):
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


def is_correlated(plan: Plan) -> bool:
    """Replications are independent; successive customers of one run are not."""
    size = len(plan.table)
    groups = factors.codes_of(
        [x for x in plan.table.columns[:6] if x.parsed.content == "text" and factors.could_be_factor(x)], size
    )
    results = [x for x in plan.open if x.numeric and not is_counter(x)]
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
