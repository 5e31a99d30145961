"""Stretches of rows between the restarts of a clock: runs, or the stations or agents of one run."""

import numpy as np

from ...cells.columns import Column, distinct, joint_codes
from ..entities import entity_column
from ..factors import could_be_factor
from ..grouping import clock_restarts, laps, row_groups
from ..plan import Plan

_FEW = 3


def stretches_of(plan: Plan, time: Column, scenarios: np.ndarray) -> list[np.ndarray]:
    """The rows of each run that the clock would make, in the first scenario that it splits."""
    entity, event = entity_column(plan), plan.one("event")
    restarts = clock_restarts(time, scenarios, event)
    numbers = np.arange(len(scenarios))
    for rows in row_groups(scenarios):
        parts = (numbers[rows][part] for part in row_groups(restarts[rows]))
        found = [numbers[lap] for part in parts for lap in laps(part, time.values, entity, event)]
        if len(found) > 1:
            return found
    return []


def telling_labels(plan: Plan, stretches: list[np.ndarray]) -> list[Column]:
    """The unused columns whose values each keep to one stretch."""
    rows = np.concatenate(stretches)
    places = np.repeat(np.arange(len(stretches)), [len(x) for x in stretches])
    unused = [x for x in plan.having("ignore")[:20] if not x.aside and could_be_factor(x)]
    return [
        x
        for x in unused
        if distinct(joint_codes([places, x.labels.codes[rows]], len(rows))) == distinct(x.labels.codes[rows])
        and 3 * distinct(x.labels.codes[rows]) <= len(rows)
    ]


def may_be_one_run(plan: Plan, time: Column, stretches: list[np.ndarray]) -> bool:
    if len(stretches) <= _FEW or telling_labels(plan, stretches):
        return True
    first, second = (np.unique(time.values[rows]) for rows in stretches[:2])
    # Separate runs share a grid of moments, or whole numbers by chance, but not the times of their arrivals.
    sparse = len(first) > 2 and np.ptp(first) > 3 * len(first) * np.diff(first).min()
    if sparse and np.isin(second, first).mean() > 0.9:
        return True
    return (entity := entity_column(plan)) is not None and _moves_on(entity, time, stretches)


def _moves_on(entity: Column, time: Column, stretches: list[np.ndarray]) -> bool:
    """Whether each customer comes to every stretch later than to the one before."""
    rows = np.concatenate(stretches[: 2 * _FEW])
    labels = (entity.values if entity.numeric else entity.labels.codes)[rows]
    order = np.argsort(labels, kind="stable")
    steps = np.diff(time.values[rows][order])[np.diff(labels[order]) == 0]
    return len(steps) > len(rows) / 2 and bool((steps >= 0).all() and steps.any())
