"""Roles that show only once a table is known to list customers, or their events."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...messages import quoted
from ...stats.rounding import difference
from ..cells import words
from ..cells.columns import Column
from ..doubts import Doubt, Interpretation
from ..read_options import ReadOptions
from .entities import column_of, durations_in, entity_column, lists_entities
from .event_logs import KIND_OF_ENTITY, Histories, in_long_blocks
from .plan import Plan

_SERVER = re.compile(r"(resource|server|machine)( name| no| nr)?")
_STAGE = re.compile(rf"{words.PART_WORD.pattern}|\b(visit|step|operation|attempt|round|leg|day)\b")
_MOST_LEVELS, _FEWEST_ROWS = 50, 20


def with_entity_roles(plan: Plan, options: ReadOptions) -> tuple[Plan, list[Doubt]]:
    if not (plan.one("event") or lists_entities(plan)):
        return plan, []
    plan = replace(plan, roles=dict(plan.roles))
    guessed = [x for x in plan.having("measure", "measure name", "ignore") if x.name not in options.roles]
    labels = [x for x in guessed if _is_label(x, plan)]
    if plan.one("event") or set(plan.having("measure", "clock")) - set(labels):
        plan.give(labels, "ignore")
    return plan, _part_mixed_scenarios(plan, [x for x in guessed if plan.roles[x] != "measure name"])


def _is_label(column: Column, plan: Plan) -> bool:
    """It says who the customer is or who served, which is no result and no reason to split one."""
    if plan.roles[column] == "measure name":
        entity = entity_column(plan)
        if not (entity and column.is_(_SERVER)):
            return False
        # Where each customer goes from one to the next, they are stages with waits of their own.
        return not Histories(entity, plan).repeat_for(column)
    if plan.roles[column] != "measure" or not (column.numeric and column.whole):
        return False
    return column.is_(KIND_OF_ENTITY) or column.is_(_SERVER) or _numbers_the_rows(column, plan)


def _numbers_the_rows(column: Column, plan: Plan) -> bool:
    if entity_column(plan) or column.mentions(words.MEASURE_WORD) or column.mentions(words.CUMULATIVE_WORD):
        return False
    keys = plan.keys()
    own = column.values[keys == keys[0]]
    return len(own) >= _FEWEST_ROWS and np.ptp(own) < 1.2 * len(own) and len(np.unique(own)) == len(own)


def _part_mixed_scenarios(plan: Plan, guessed: list[Column]) -> list[Doubt]:
    """Sorting by time or by customer shuffles scenarios together, and each customer then comes twice."""
    entity = entity_column(plan)
    few = [x for x in guessed if 1 < len(set(x.sample)) <= _MOST_LEVELS and not x.aside]
    few = [x for x in few if x is not entity and not (x.mentions(_STAGE) or x.is_(KIND_OF_ENTITY))]
    if entity is None or not few:
        return []
    seen, known, found = Histories(entity, plan), plan.having("event"), list[Column]()
    for column in sorted(few, key=lambda x: len(set(x.sample))):
        if seen.repeat_for(column, *known, *found) and "" not in column.labels.names:
            found.append(column)
    if not found or len(seen.rows) < _FEWEST_ROWS or seen.count(*known, *found) < len(seen.rows):
        return []
    plan.give(found, "scenario")
    if all(map(in_long_blocks, found)):
        return []
    interpretations = [
        Interpretation("They are different scenarios", {"roles": {x.name: "scenario" for x in found}}),
        Interpretation("It comes several times within one run", {"roles": {x.name: "ignore" for x in found}}),
    ]
    names = quoted(x.name for x in found)
    return [
        Doubt(f"The same “{entity.name}” comes under several values of {names}. Why?", interpretations, 50)
    ]


def with_durations(plan: Plan) -> Plan:
    """Where customers have only their times of arrival, start and departure, the gaps are the results."""
    time, clocks = plan.one("time"), plan.having("clock")
    if time is None or not clocks or not lists_entities(plan) or durations_in(plan):
        return plan
    lags = {x: x.values - time.values for x in clocks if x.parsed.content == time.parsed.content}
    later = [x for x, lag in lags.items() if (lag > 0).any() and not (lag < 0).any()]
    moments = [time, *sorted(later, key=lambda x: float(np.nanmean(lags[x])))]
    unit = "s" if time.parsed.content == "timestamp" else time.unit
    spans = list(pairwise(moments))
    if len(spans) > 1:
        spans.append((time, moments[-1]))
    gaps = [
        column_of(plan, f"time from {start.name} to {end.name}", difference(end.values, start.values), unit)
        for start, end in spans
    ]
    table = replace(plan.table, columns=[*plan.table.columns, *gaps])
    plan = replace(plan, table=table, roles=dict(plan.roles))
    plan.give(gaps, "measure")
    return plan
