"""A measure slot by slot over the run, or over the day."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ..messages import InputError
from ..stats.inputs import Floats, alpha_of
from ..stats.quantiles_of_t import t_upper_many
from ..stats.skew import guarded, skews
from ..stats.traces import Stretch, reduce
from .definitions import Measure
from .experiment import Experiment

MOST_SLOTS, _MOST_PIECES = 2000, 2_000_000
_ROUNDING = 1e-9  # of a slot, so that 0.3 is in the fourth slot of 0.1


@dataclass(frozen=True, eq=False)
class Slots:
    """One scenario's runs, summed up in each slot."""

    starts: Floats
    means: Floats
    errors: Floats  # NaN where one run has a value
    runs: np.ndarray
    values: Floats  # runs by slots

    @cached_property
    def _leans(self) -> Floats:
        leans, several = np.zeros((2, len(self.runs))), self.runs > 1
        leans[:, several] = skews(self.values[:, several].T) / np.sqrt(self.runs[several])
        return leans

    def limits(self, confidence: float, *, skew_guard: bool) -> tuple[Floats, Floats]:
        t = t_upper_many(alpha_of(confidence) / 2, np.maximum(self.runs - 1.0, 1))
        below, above = guarded(t, self._leans if skew_guard else np.zeros((2, 1))) * self.errors
        return self.means - below, self.means + above


def profile(
    data: Experiment,
    measure: str,
    *,
    width: float,
    period: float | None = None,
    confidence: float = 0.95,
    skew_guard: bool = False,
) -> pd.DataFrame:
    """The mean over runs in each slot of time. Each interval holds for its own slot, not for all together."""
    frames = []
    for name, x in slots_of(data, measure, width, period).items():
        low, high = x.limits(confidence, skew_guard=skew_guard)
        limits = {"low": low, "high": high, "runs": x.runs}
        frames.append(pd.DataFrame({"scenario": name, "start": x.starts, "estimate": x.means, **limits}))
    return pd.concat(frames, ignore_index=True)


def slots_of(data: Experiment, measure: str, width: float, period: float | None) -> dict[str, Slots]:
    return data.remember(("slots", measure, width, period), lambda: _slots(data, measure, width, period))


def _slots(data: Experiment, measure: str, width: float, period: float | None) -> dict[str, Slots]:
    parts, definition = data.stretches(measure), data.definition(measure)
    filled = [part for part in parts.values() if len(part.times)]
    if not filled:
        raise InputError(f"“{measure}” has no records between the warm-up and the horizon. Move one of them.")
    if not all(math.isfinite(x) and x > 0 for x in (width, 1 if period is None else period)):
        raise InputError("The width of a slot, and the period if there is one, must be above zero.")
    first, last = min(part.times[0] for part in filled), max(part.end for part in filled)
    span = period or last - first
    if span / width > MOST_SLOTS or (last - first) / min(width, span or width) > _MOST_PIECES:
        least = max(span / MOST_SLOTS, (last - first) / _MOST_PIECES)
        raise InputError(f"That makes too many slots. Give a width, and any period, of at least {least:.3g}.")
    grid = _Grid(width, period, 0.0 if period else math.floor(first / width + _ROUNDING) * width)
    size = math.ceil(period / width - _ROUNDING) if period else int(grid.slots(np.array([last]))[0]) + 1
    rows: dict[str, list[Floats]] = {}
    running = data.running(measure) if definition.operator == "last" else None
    for run, part in parts.items():
        if running is None:
            values = _by_slot(part, definition, grid, size)
        elif running == "count" and period:
            values = _gains_by_slot(part, grid, size)
        else:
            values = _reached_by_slot(part, grid, size, 0 if running == "count" else np.nan)
        if not period and (end := data.end_of(run)) is not None:
            values[grid.origin + width * np.arange(size) > end] = np.nan
        rows.setdefault(run.scenario, []).append(values)
    return {name: _summed_up(np.array(own), grid) for name, own in rows.items()}


@dataclass(frozen=True)
class _Grid:
    width: float
    period: float | None
    origin: float

    def slots(self, times: Floats) -> np.ndarray:
        moments = times - self.origin + _ROUNDING * self.width
        return ((moments % self.period if self.period else moments) // self.width).astype(np.intp)

    def edges(self, first: float, last: float) -> Floats:
        if not self.period:
            return self.origin + self.width * np.arange(math.ceil((last - self.origin) / self.width) + 1.0)
        days = self.period * np.arange(first // self.period, last // self.period + 1)
        return np.add.outer(days, np.arange(0, self.period, self.width)).ravel()


def _by_slot(part: Stretch, measure: Measure, grid: _Grid, size: int) -> Floats:
    if part.durations is not None and len(part.times):
        part = _split(part, part.durations, grid.edges(part.times[0], part.end))
    slots = np.minimum(grid.slots(part.times), size - 1)
    if measure.operator == "mean":
        weights = np.ones(len(slots)) if part.durations is None else part.durations
        totals, sizes = np.bincount(slots, part.values * weights, size), np.bincount(slots, weights, size)
        return np.divide(totals, sizes, out=np.full(size, np.nan), where=sizes > 0)
    order = np.argsort(slots, kind="stable")
    return np.array(
        [
            reduce(
                Stretch(part.times[x], part.values[x], None if part.durations is None else part.durations[x]),
                measure.operator,
                measure.level,
            )
            for x in np.split(order, np.searchsorted(slots[order], np.arange(1, size)))
        ]
    )


def _reached_by_slot(total: Stretch, grid: _Grid, size: int, at_first: float) -> Floats:
    """A running total holds its value through slots in which it has no record."""
    latest = np.full(size, -1)
    np.maximum.at(latest, np.minimum(grid.slots(total.times), size - 1), np.arange(len(total.times)))
    return np.append(total.values, at_first if len(total.values) else np.nan)[
        latest if grid.period else np.maximum.accumulate(latest)
    ]


def _gains_by_slot(count: Stretch, grid: _Grid, size: int) -> Floats:
    """What a running count gains in each slot of the period, over all periods. A record closes its gain."""
    if not len(count.times):
        return np.full(size, np.nan)
    slots = np.minimum(grid.slots(count.times - 2 * _ROUNDING * grid.width), size - 1)
    slots[count.times == 0] = 0
    return np.bincount(slots, np.diff(count.values, prepend=0), size).astype(float)


def _split(part: Stretch, durations: Floats, edges: Floats) -> Stretch:
    """A state with a record at each edge, so that no level lasts from one slot into the next."""
    starts = np.union1d(part.times, edges[edges > part.times[0]])
    places = np.searchsorted(part.times, starts, side="right") - 1
    lengths = np.minimum(np.append(starts[1:], np.inf), (part.times + durations)[places]) - starts
    lasting = lengths > 1e-12 * (part.end - part.times[0])
    return Stretch(starts[lasting], part.values[places[lasting]], lengths[lasting])


def _summed_up(values: Floats, grid: _Grid) -> Slots:
    runs = (~np.isnan(values)).sum(axis=0)
    used = np.flatnonzero(runs)
    values, runs = values[:, used], runs[used]
    means = np.nansum(values, axis=0) / runs
    squares = np.nansum((values - means) ** 2, axis=0)
    variances = np.divide(squares, runs * (runs - 1), out=np.full(len(runs), np.nan), where=runs > 1)
    return Slots(grid.origin + grid.width * used, means, np.sqrt(variances), runs, values)
