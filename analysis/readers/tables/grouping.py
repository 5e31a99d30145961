"""Which rows of a table belong to which run."""

import numpy as np

from ...model.series import Label
from ..cells.columns import Column, Labels, block_starts, distinct, label_of
from ..file_runs import Reading
from .plan import Plan

Rows = slice | np.ndarray


def row_groups(keys: np.ndarray) -> list[Rows]:
    """The rows of each key, in order of first appearance; slices, which copy nothing, where possible."""
    starts = block_starts(keys)
    if len(starts) == distinct(keys):
        return [slice(a, b) for a, b in zip(starts.tolist(), [*starts[1:].tolist(), len(keys)], strict=True)]
    order = np.argsort(keys, kind="stable")
    scattered = sorted(np.split(order, block_starts(keys[order])[1:]), key=lambda rows: rows[0])
    return [*scattered]


def replication_codes(
    plan: Plan, scenario: np.ndarray, reading: Reading
) -> tuple[np.ndarray, list[Label | None]]:
    column, time, size = plan.one("replication"), plan.one("time"), len(plan.table)
    if column:
        names = [label_of(name) for name in column.labels.names]
        places = {name: place for place, name in enumerate(dict.fromkeys(names))}
        same = np.array([places[name] for name in names], np.int32)
        return (column.labels.codes if len(places) == len(names) else same[column.labels.codes]), list(places)
    if counter := plan.one("row number"):
        reading.remarks.append(f"{plan.table.name}: a new run begins wherever “{counter.name}” starts again.")
        codes: np.ndarray = np.zeros(size, np.int32)
        stretches = plan.stretches()
        for rows in row_groups(scenario):
            codes[rows] = np.unique(stretches[rows], return_inverse=True)[1]
        return codes, list(range(1, int(codes.max()) + 2))
    if plan.columns_are != "replications" and plan.rows_are == "runs":
        reading.remarks.append(
            f"{plan.table.name} names no replication, so each row is a run, numbered in order."
        )
        melted = plan.having("measure name")
        codes = occurrences(scenario) if melted else np.arange(size)
        return codes, list(range(1, size + 1))
    if time and plan.columns_are != "replications":
        codes = clock_restarts(time, scenario, plan.one("event"))
        if codes.any():
            reading.remarks.append(
                f"{plan.table.name}: a new run begins wherever “{time.name}” starts again."
            )
            return codes, list(range(1, int(codes.max()) + 2))
    return np.zeros(size, np.int32), [None]


def _listed_by_event(event: Column | None, rows: Rows, falls: np.ndarray) -> bool:
    """In a log sorted by event the clock starts again with each event, which is no new run."""
    if event is None:
        return False
    first, second = np.split(event.labels.codes[rows], falls[:2])[:2]
    return not np.isin(first, second).any()


def clock_restarts(time: Column, scenario: np.ndarray, event: Column | None) -> np.ndarray:
    """How often the clock has started again in each row's scenario."""
    codes = np.zeros(len(scenario), np.int32)
    for rows in row_groups(scenario):
        moments = time.values[rows]
        falls = np.diff(moments, prepend=moments[0]) < 0
        # A clock that falls back nearly to its start begins a new run; rows merely out of order do not.
        if (
            falls.any()
            and falls.mean() <= 1 / 3
            and (moments[falls] <= np.nanquantile(moments, 0.2)).all()
            and not _listed_by_event(event, rows, np.flatnonzero(falls))
        ):
            codes[rows] = np.cumsum(falls)
    return codes


def is_filled_down(labels: Labels) -> bool:
    """Whether each name is written once, over its block of rows, as merged cells are saved."""
    blank = labels.codes == labels.names.index("")
    written = labels.codes[~blank]
    return not blank[0] and not (written[1:] == written[:-1]).any()


def occurrences(keys: np.ndarray) -> np.ndarray:
    """How often each row's key has come before."""
    order = np.argsort(keys, kind="stable")
    starts = block_starts(keys[order])
    counts = np.empty(len(keys), np.int64)
    counts[order] = np.arange(len(keys)) - np.repeat(starts, np.diff(starts, append=len(keys)))
    return counts


def laps(rows: Rows, times: np.ndarray | None, entity: Column | None, event: Column | None) -> list[Rows]:
    """One key's rows, split wherever its clock plainly starts again: they are then several runs."""
    if times is None:
        return [rows]
    moments = times[rows]
    falls = np.flatnonzero(moments[1:] < moments[:-1]) + 1
    if not len(falls) or np.isnan(moments).any() or np.diff([0, *falls, len(moments)]).min() < 3:
        return [rows]
    early = moments.min() + np.ptp(moments) / 3
    if (moments[falls] > early).any() or (moments[falls + 1] >= moments[falls - 1]).any():
        return [rows]
    if _listed_by_event(event, rows, falls):
        return [rows]
    parts = np.split(np.arange(rows.start, rows.stop) if isinstance(rows, slice) else rows, falls)
    if entity:
        # Customers listed as they leave are out of order. Only a new run uses their numbers again.
        labels = entity.values if entity.numeric else entity.labels.codes
        shorter, longer = sorted((labels[part] for part in parts[:2]), key=len)
        if np.isin(shorter, longer).mean() < 0.5:
            return [rows]
    return [*parts]
