"""Tables with a row for each event of each entity, as SimPy and vidigi users write."""

from ..cells import words
from ..cells.columns import Column, block_starts, distinct
from . import clues
from .factors import codes_of
from .plan import Plan

_MOST_EVENTS, _ROWS_COMPARED = 60, 200_000


def find_events(plan: Plan) -> None:
    """Give the roles entity, event and time, if there are such columns and the entities come back."""
    stated = plan.one("entity"), plan.one("event")
    events = [x for x in plan.open if x.is_(words.EVENT) and not x.numeric and 1 < _kinds(x) <= _MOST_EVENTS]
    # Beside “event”, an “event_type” only sorts the events into families.
    event = stated[1] or max(events, key=_kinds, default=None)
    named = [x for x in plan.open if x.is_(words.LOGGED_ENTITY) and (x.whole or x.parsed.content == "text")]
    entity = stated[0] or max(named, key=lambda x: bool(x.mentions(words.ENTITY_WORD)), default=None)
    time = plan.one("time") or next((x for x in plan.open if _is_time(x)), None) or clues.time_candidate(plan)
    if entity and event and time and (any(stated) or _comes_back(entity, plan)):
        plan.roles |= {entity: "entity", event: "event", time: "time"}


def _kinds(column: Column) -> int:
    return len(set(column.sample) - {""})


def _is_time(column: Column) -> bool:
    return column.is_(words.TIME) and column.parsed.content in ("number", "timestamp")


def _comes_back(entity: Column, plan: Plan) -> bool:
    rows = slice(5000)
    labels = entity.values[rows] if entity.numeric else entity.labels.codes[rows]
    return len(set(zip(plan.keys()[rows].tolist(), labels.tolist(), strict=True))) < 0.8 * len(labels)


def factors_of_log(plan: Plan, candidates: list[Column]) -> list[Column]:
    """Those that stand in long blocks, or without which one entity would have each event many times."""
    size, found = len(plan.table), list[Column]()
    known = plan.having("scenario", "replication", "entity", "event")
    for column in candidates:
        if len(column.labels.names) < 2:
            continue
        if size <= _ROWS_COMPARED:
            apart = distinct(codes_of([*known, *found, column], size)) / distinct(
                codes_of([*known, *found], size)
            )
            found += [column] * (apart > 1.3 and _splits_runs(column, plan))
        elif len(block_starts(column.labels.codes)) <= size / 100 and _splits_runs(column, plan):
            found.append(column)
    return found


def _splits_runs(column: Column, plan: Plan) -> bool:
    """A setting holds for many events in a row, and has events of every sort under it."""
    event = plan.having("event")[0]
    long_blocks = len(block_starts(column.labels.codes)) <= len(plan.table) / 8
    crossed = distinct(codes_of([event, column], len(plan.table))) > 1.3 * len(event.labels.names)
    return crossed and (long_blocks or column.mentions(words.SETTING_WORD))
