"""Tables with a row for each event of each entity, as SimPy and vidigi users write."""

import re

import numpy as np

from ...stats.inputs import Floats
from ..cells import words
from ..cells.columns import Column, block_starts, distinct, joint_codes
from . import clues
from .factors import codes_of, fixed_factors
from .plan import Plan

_MOST_EVENTS, _ENTITIES_SEEN, _FEWEST_ROWS = 60, 100, 20
_MAY_BE_EVENT = re.compile(r"status|state|stage|step|phase|type|what")
KIND_OF_ENTITY = re.compile(rf"({words.ENTITY_WORD.pattern} )?(type|class|category|priority|pathway|acuity)")


def find_events(plan: Plan) -> None:
    """Give the roles entity, event and time, if there are such columns and the entities come back."""
    stated = plan.one("entity"), plan.one("event")
    texts = [x for x in plan.open if x.is_(words.EVENT) or x.is_(_MAY_BE_EVENT)]
    texts = [x for x in texts if not x.numeric and 1 < _kinds(x) <= _MOST_EVENTS]
    # Beside “event”, an “event_type” only sorts the events into families.
    event = stated[1] or max((x for x in texts if x.is_(words.EVENT)), key=_kinds, default=None)
    if not (event or texts):
        return
    time = plan.one("time") or next((x for x in plan.open if _is_time(x)), None) or clues.time_candidate(plan)
    labels = [x for x in plan.open if x is not time and (x.whole or x.parsed.content == "text")]
    named = [x for x in labels if x.is_(words.LOGGED_ENTITY)]
    entity = stated[0] or max(named, key=lambda x: bool(x.mentions(words.ENTITY_WORD)), default=None)
    # Where only one of the two has a telling name, the other must show itself by its pattern.
    if event and not entity:
        unmeasured = [x for x in labels[:20] if x is not event and not _is_result(x)]
        entity = next((x for x in unmeasured if _has_each_once(x, event, plan)), None)
    elif entity and not event and not any(x is not time and x.numeric and _is_result(x) for x in plan.open):
        event = next((x for x in texts if _has_each_once(entity, x, plan)), None)
    if entity and event and time and (any(stated) or _comes_back(entity, plan)):
        plan.roles |= {entity: "entity", event: "event", time: "time"}


def _kinds(column: Column) -> int:
    return len(set(column.sample) - {""})


def _is_time(column: Column) -> bool:
    return column.is_(words.TIME) and column.parsed.content in ("number", "timestamp")


def _is_result(column: Column) -> bool:
    hints = words.MEASURE_WORD, words.DURATION_WORD, words.STATE_WORD, words.CUMULATIVE_WORD
    return any(map(column.mentions, hints))


def numbers_of(entity: Column) -> Floats:
    """NaN where the cell is blank."""
    if entity.numeric:
        return entity.values
    numbers = [place if name else np.nan for place, name in enumerate(entity.labels.names)]
    return np.array(numbers, float)[entity.labels.codes]


class Histories:
    """Every row of the first few entities, wherever the table's order has put them."""

    def __init__(self, entity: Column, plan: Plan) -> None:
        numbers = numbers_of(entity)
        last = np.fmax.reduce(np.unique(numbers[:5000])[:_ENTITIES_SEEN])
        self.rows = np.flatnonzero(numbers <= last)
        self._own = [plan.keys()[self.rows], np.unique(numbers[self.rows], return_inverse=True)[1]]

    def count(self, *columns: Column) -> int:
        """The entities of all runs, each counted once for each combination of these columns."""
        codes = [*self._own, *(x.labels.codes[self.rows] for x in columns)]
        return distinct(joint_codes(codes, len(self.rows)))

    def repeat_for(self, column: Column, *known: Column) -> bool:
        return self.count(*known, column) > 1.3 * self.count(*known)


def _comes_back(entity: Column, plan: Plan) -> bool:
    seen = Histories(entity, plan)
    return seen.count() < 0.8 * len(seen.rows)


def _has_each_once(entity: Column, event: Column, plan: Plan) -> bool:
    """A state or a level would come to the same value again. A setting may repeat the whole log."""
    seen = Histories(entity, plan)
    blocked = [x for x in plan.open[:20] if x not in (entity, event) and in_long_blocks(x)]
    settings = [x for x in blocked if seen.count(x) > seen.count()]
    once = seen.count(event, *settings) > 0.95 * len(seen.rows)
    return len(seen.rows) >= _FEWEST_ROWS and once and seen.count(*settings) < 0.8 * len(seen.rows)


def in_long_blocks(column: Column) -> bool:
    return _kinds(column) <= _MOST_EVENTS and column.changes().sum() < len(column.cells) / _FEWEST_ROWS


def factors_of_log(plan: Plan, candidates: list[Column]) -> list[Column]:
    """Those under which the entities or the clock start again, or that have one value in each run."""
    (entity,), (event,) = plan.having("entity"), plan.having("event")
    seen, found = Histories(entity, plan), list[Column]()
    varying = [x for x in candidates if len(x.labels.names) > 1]
    for column in varying:
        starts = block_starts(column.labels.codes)
        if len(starts) > len(plan.table) / 8 and not column.mentions(words.SETTING_WORD):
            continue
        again = seen.repeat_for(column, event, *found) or _starts_runs_again(column, starts, found, plan)
        # A setting has events of every sort under it.
        if again and distinct(codes_of([event, column], len(plan.table))) > 1.3 * len(event.labels.names):
            found.append(column)
    known = [*plan.having("scenario"), *found]
    run = plan.one("replication")
    runs = codes_of([*known, *plan.having("replication")], len(plan.table))
    return found + fixed_factors([x for x in varying if x not in found], known, run, runs)


def _starts_runs_again(column: Column, starts: np.ndarray, found: list[Column], plan: Plan) -> bool:
    """Unlike a shift or a day, it changes only where the clock goes back to its start."""
    if column.mentions(words.PART_WORD) or column.is_(KIND_OF_ENTITY):
        return False
    times = plan.having("time")[0].values
    early = (2 * np.fmin.reduce(times) + np.fmax.reduce(times)) / 3
    restarts = (times[starts[1:]] < early) & (times[starts[1:] - 1] > early)
    runs = codes_of([*plan.having("scenario", "replication"), *found], len(times))
    finer = joint_codes([runs, column.labels.codes], len(times))
    return bool(restarts.all()) and distinct(finer) > distinct(runs)


def entities_of_log(plan: Plan) -> Floats:
    """Each row's entity. Where each class numbers its own from 1, the class is part of the identity."""
    (entity,), (event,) = plan.having("entity"), plan.having("event")
    numbers = numbers_of(entity)
    for kind in plan.having("ignore"):
        filled = kind.is_(KIND_OF_ENTITY) and "" not in kind.labels.names
        if filled and Histories(entity, plan).repeat_for(kind, event):
            numbers = numbers * len(kind.labels.names) + kind.labels.codes
    return numbers
