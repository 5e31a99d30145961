"""Tables with a row for each customer: who was not served, and which groups they belong to."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from ...messages import listing, quoted
from ...stats.inputs import Floats
from ...stats.traces import Tag, evenly_spaced
from ..cells import words
from ..cells.columns import Column, Dialect
from ..doubts import Doubt, Interpretation
from ..file_runs import NOT_SERVED, Reading
from ..read_options import ReadOptions
from .blocks import BLOCKS
from .placeholders import is_placeholder_for, without_service
from .plan import Plan

_MOST_GROUPS, _MOST_TAGS = 50, 12


@dataclass(frozen=True, eq=False)
class Outcomes:
    lost: Floats  # for each row: 1 if not served, 0 if served, NaN if it is no customer of its own
    columns: tuple[str, ...]  # those that mean something only for the served
    told_by: str = ""  # what in the table says so, where its meaning is a guess


def entity_column(plan: Plan) -> Column | None:
    ignored = [x for x in plan.having("ignore") if x.is_(words.LOGGED_ENTITY)]
    return plan.one("entity") or next(iter(ignored), None)


def lists_entities(plan: Plan) -> bool:
    """Whether each row is one customer, not a moment or an event."""
    time, entity = plan.one("time"), entity_column(plan)
    if plan.rows_are != "observations" or plan.columns_are != "measures":
        return False
    if time is None or time.is_(words.ARRIVAL):
        return not plan.one("event")
    if entity is None or plan.one("event") or any(x.is_(words.EVENT) for x in plan.having("ignore")):
        return False
    rows = slice(2000)
    labels = entity.values[rows] if entity.numeric else entity.labels.codes[rows]
    once = len(set(zip(plan.keys()[rows].tolist(), labels.tolist(), strict=True))) > 0.95 * len(labels)
    return once and entity.mentions(words.ENTITY_WORD)


def tags_of(plan: Plan) -> dict[str, Tag]:
    """The columns that are no results, but by which the records can be picked."""
    few = [x for x in plan.having("ignore") if x.name != BLOCKS and 0 < len(set(x.sample)) <= _MOST_GROUPS]
    labels = [x for x in few if (x.whole or not x.numeric) and x is not entity_column(plan)][:_MOST_TAGS]
    kept = [*plan.having("event"), *(x for x in labels if len(x.labels.names) <= _MOST_GROUPS)]
    return {x.name: Tag(x.labels.codes, tuple(x.labels.names)) for x in kept}


def durations_in(plan: Plan) -> list[Column]:
    return [x for x in plan.having("measure") if x.numeric and x.mentions(words.DURATION_WORD)]


def outcomes_in(plan: Plan) -> Outcomes | None:
    """From a column such as “served”, “reneged” or an outcome in words, or services that took no time."""
    if plan.rows_are != "observations" or plan.columns_are != "measures" or plan.one("event"):
        return None
    if (time := plan.one("time")) and not lists_entities(plan) and _ticks_evenly(time):
        return None
    flags = {x: lost for x in plan.having("measure", "ignore") if (lost := _lost_by(x)) is not None}
    measures, durations = [x for x in plan.having("measure") if x not in flags], durations_in(plan)
    told = {f"“{x.name}”": lost for x, lost in flags.items()}
    lost = np.fmax.reduce([np.zeros(len(plan.table)), *told.values()])
    if (unserved := without_service(measures)) and (unserved[0] & (lost != 1)).any():
        told[f"the lack of any {quoted(x.name for x in unserved[1])}"] = unserved[0]
        durations += unserved[1]
    if not told:
        return None
    lost = np.fmax.reduce(list(told.values())).astype(float)
    zeroed = [x for x in measures if is_placeholder_for(lost == 1, x) and _is_timelike(x)]
    # Where rows may be moments, a flag such as “blocked” means a lost customer only if its zeros say so too.
    if not (zeroed or (durations and lists_entities(plan))):
        return None
    columns = [x.name for x in measures if x in durations or x in zeroed]
    return Outcomes(lost, tuple(columns), listing(told))


def _ticks_evenly(time: Column) -> bool:
    """Then the rows are steps of the clock, not customers."""
    return evenly_spaced(np.unique(time.values[:2000]))


def _is_timelike(column: Column) -> bool:
    """A revenue or a count of items is truly zero for a customer who was lost."""
    return any(map(column.mentions, (words.DURATION_WORD, words.WAIT_WORD))) or any(
        map(column.is_, (words.SERVICE_WORD, words.STAY_WORD))
    )


def _lost_by(column: Column) -> Floats | None:
    if column.parsed.content in ("number", "boolean"):
        means_lost = column.is_(words.LOST)
        if not (means_lost or column.is_(words.SERVED)) or not np.isin(column.values[:5000], (0, 1)).all():
            return None
        return np.asarray(column.values if means_lost else 1 - column.values)
    if column.parsed.content != "text" or len(set(column.sample)) > 12:
        return None
    names = [words.words(name) for name in column.labels.names]
    lost = np.array([bool(words.LOST.fullmatch(name)) for name in names], float)
    known = lost.any() or all(words.SERVED.fullmatch(name) for name in names)
    return lost[column.labels.codes] if known else None


def column_of(plan: Plan, name: str, values: Floats, unit: str = "") -> Column:
    cells = pa.chunked_array([pa.array(values, from_pandas=True)])
    return Column(name, cells, plan.table.name, Dialect(typed=True), stated_unit=unit)


def served_only(plan: Plan, outcomes: Outcomes, options: ReadOptions) -> Plan:
    """The plan with the others' cells emptied, and a column that is 1 for each of them."""
    left_out = {"all": np.zeros(len(plan.table), bool), "served": outcomes.lost != 0}[
        options.counted or "served"
    ]
    emptied = {
        x: column_of(plan, x.name, np.where(left_out, np.nan, x.values), x.unit)
        for x in plan.having("measure")
        if x.name in outcomes.columns and left_out.any() and not np.isnan(x.values[~left_out]).all()
    }
    share = [] if plan.table.has(NOT_SERVED) else [column_of(plan, NOT_SERVED, outcomes.lost)]
    columns = [*(emptied.get(x, x) for x in plan.table.columns), *share]
    roles = {emptied.get(x, x): role for x, role in plan.roles.items()} | dict.fromkeys(share, "measure")
    return replace(plan, table=replace(plan.table, columns=columns), roles=roles)  # type: ignore[arg-type]


def note_entities(plan: Plan, outcomes: Outcomes | None, reading: Reading, options: ReadOptions) -> None:
    """Tie each duration to the share that it lacks. Without outcomes, that is its empty cells."""
    if lists_entities(plan):
        reading.of_entities |= set(reading.units)
    elif not outcomes:
        return
    measures = plan.having("measure")
    columns = (
        [x.name for x in measures if x.name in outcomes.columns]
        if outcomes
        else [x.name for x in durations_in(plan)]
    )
    prefixes = {name: name.removesuffix(x) for x in columns for name in reading.units if name.endswith(x)}
    reading.unserved |= {name: prefix + NOT_SERVED if outcomes else "" for name, prefix in prefixes.items()}
    if outcomes is None:
        return
    reading.kinds |= {prefix + NOT_SERVED: "observations" for prefix in prefixes.values()}
    if (lost := int((outcomes.lost == 1).sum())) and options.counted != "all":
        reading.remarks.append(
            f"{plan.table.name}: {lost:,} of {len(plan.table):,} rows are of customers who were not served. "
            f"They count in “{NOT_SERVED}”, and not in {quoted(prefixes)}."
        )
    if lost and outcomes.told_by and not options.counted:
        interpretations = [
            Interpretation("Only those who were served", {"counted": "served"}),
            Interpretation("Everyone, with the value in their row", {"counted": "all"}),
        ]
        text = f"By {outcomes.told_by}, some customers were not served. Who counts in {quoted(prefixes)}?"
        reading.doubts.append(Doubt(text, interpretations, 25, tuple(prefixes), topic="counted"))
