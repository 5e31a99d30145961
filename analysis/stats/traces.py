"""What happened within one run, and the ways to make one number of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from ..messages import require_choice
from .inputs import Floats
from .rounding import difference, tie_margin

Kind = Literal["observations", "state", "total"]
Operator = Literal["mean", "minimum", "maximum", "count", "sum", "last", "quantile", "share above", "end"]


@dataclass(frozen=True, eq=False)
class Tag:
    """The group of each record, such as its customer's class."""

    codes: np.ndarray  # places in `names`
    names: tuple[str, ...]

    def at(self, rows: np.ndarray | slice) -> "Tag":
        return Tag(self.codes[rows], self.names)


@dataclass(frozen=True, eq=False)
class Trace:
    """Records in time order. NaN is a blank cell, kept so that the columns of a table stay in step."""

    values: Floats
    times: Floats | None = None
    tags: Mapping[str, Tag] = field(default_factory=dict)
    until: float | None = None  # the end of the run, if that is not the last of `times`
    gaps: bool = False  # NaN is no blank: the level is unknown until the next record

    @cached_property
    def _filled(self) -> np.ndarray | slice:
        blank = np.isnan(self.values)
        return ~blank if blank.any() else slice(None)

    def records(self) -> tuple[Floats, Floats]:
        """Times and values without the blanks. Untimed records are numbered from 0."""
        times = np.arange(len(self.values), dtype=float) if self.times is None else self.times
        return times[self._filled], self.values[self._filled]

    @property
    def end(self) -> float:
        """The last time in the run, even if this column is blank there: a state holds until then."""
        if self.until is not None:
            return self.until
        return float(len(self.values) if self.times is None else self.times[-1]) if len(self.values) else 0.0


@dataclass(frozen=True, eq=False)
class Stretch:
    """The part of a run that counts. A state has durations: how long each value held."""

    times: Floats
    values: Floats
    durations: Floats | None

    @property
    def end(self) -> float:
        return float(self.times[-1] + (0 if self.durations is None else self.durations[-1]))


def evenly_spaced(times: Floats) -> bool:
    gaps = np.diff(times)
    return bool(len(gaps) and gaps.max() > 0 and np.ptp(gaps) <= 1e-6 * gaps.max())


def stretch(
    trace: Trace,
    kind: Kind,
    cut: float | None = None,
    horizon: float | None = None,
    during: tuple[float, float] | None = None,
) -> Stretch:
    """From the cut to the horizon, and within a period that holds its start but not its end."""
    with_gaps = trace.gaps and kind == "state"
    times, values = (trace.times, trace.values) if with_gaps and trace.times is not None else trace.records()
    # Observation 0 is the first, so an untimed horizon of 100 keeps numbers 0 to 99.
    side: Literal["left", "right"] = "left" if trace.times is None else "right"
    last = len(times) if horizon is None else int(np.searchsorted(times, horizon, side=side))
    end = trace.end if horizon is None else horizon
    if during:
        cut, end = during[0] if cut is None else max(cut, during[0]), min(end, during[1])
        last = min(last, int(np.searchsorted(times, during[1])))
    if kind != "state":
        first = 0 if cut is None else int(np.searchsorted(times, cut))
        first = min(first, max(last - 1, 0)) if kind == "total" else first
        return Stretch(times[first:last], values[first:last], None)
    last = min(last, int(np.searchsorted(times, end, side="right")))
    if last == 0 or (cut is not None and cut >= end):
        return Stretch(times[:0], values[:0], times[:0])
    # A state keeps the level that it had at the cut.
    first = 0 if cut is None else max(int(np.searchsorted(times, cut, side="right")) - 1, 0)
    starts = times[first:last] if cut is None else np.maximum(times[first:last], cut)
    known = ~np.isnan(values[first:last]) if with_gaps else slice(None)
    return Stretch(starts[known], values[first:last][known], np.diff(starts, append=end)[known])


def gained(
    trace: Trace,
    cut: float | None = None,
    horizon: float | None = None,
    during: tuple[float, float] | None = None,
) -> Stretch:
    """A running count from the cut, or from the start of the period, at which it is zero again.

    It holds its value between records. A record includes all up to its time, so a period's gain runs to the
    record at its end, and periods add up.
    """
    start = max((x for x in (cut, during[0] if during else None) if x), default=None)
    end = min((x for x in (horizon, during[1] if during else None) if x is not None), default=np.inf)
    times, values = trace.records()
    side: Literal["left", "right"] = "left" if trace.times is None else "right"
    last = int(np.searchsorted(times, end, side=side))
    if start is None or not len(times):
        return Stretch(times[:last], values[:last], None)
    if start >= end:
        return Stretch(times[:0], values[:0], None)
    first, before = int(np.searchsorted(times, start)), int(np.searchsorted(times, start, side=side))
    if first == last:
        return Stretch(np.array([float(start)]), np.zeros(1), None)
    first = max(first, before - 1)
    return Stretch(
        times[first:last], difference(values[first:last], values[before - 1] if before else 0), None
    )


def rate_of(count: Stretch) -> Stretch:
    """What a running count gains in a unit of time, as a state that holds from each record to the next."""
    settled = np.diff(count.times, append=np.inf) > 0
    times, values = count.times[settled], count.values[settled]
    return Stretch(times[:-1], np.diff(values) / np.diff(times), np.diff(times))


def is_above(part: Stretch, limit: float) -> np.ndarray:
    """For each value. One that equals the limit but for rounding is not above it."""
    clock = float(np.abs(part.times[[0, -1]]).max()) if len(part.times) else 0.0
    return part.values > limit + tie_margin(limit, clock)


def reduce(part: Stretch, operator: Operator = "mean", level: float = 0) -> float:
    """One number for the run, or NaN if it has no records. `level` is the quantile or the threshold."""
    require_choice("operator", operator, get_args(Operator))
    values, weights = part.values, part.durations
    if operator == "share above":
        values = is_above(part, level).astype(float)
    if operator == "count":
        return float(len(values))
    if operator == "sum":
        return float(values.sum() if weights is None else values @ weights)
    if len(values) == 0:
        return np.nan
    if operator == "end":
        return part.end
    if weights is not None and not weights.any():
        values, weights = values[-1:], None
    match operator:
        case "minimum":
            return float(values.min())
        case "maximum":
            return float(values.max())
        case "last":
            return float(values[-1])
        case "quantile" if weights is None:
            return float(np.quantile(values, level))
        case "quantile":
            return float(np.quantile(values, level, weights=weights, method="inverted_cdf"))
    return float(np.average(values, weights=weights))


def cell_means(part: Stretch, edges: Floats) -> Floats:
    """The mean between each edge and the next, NaN where the run has nothing. The last cell is closed."""
    means = np.full(len(edges) - 1, np.nan)
    if len(part.values) == 0:
        return means
    # Running sums of large values lose the digits that tell cells apart.
    origin = part.values[0]
    offsets = part.values - origin
    if part.durations is None:
        bounds = np.searchsorted(part.times, edges)
        bounds[-1] = np.searchsorted(part.times, edges[-1], side="right")
        totals, sizes = np.append(0, np.cumsum(offsets))[bounds], np.diff(bounds)
    else:
        # Only time in which the level is known counts, so a gap in the records takes none.
        held = np.append(0, np.cumsum(part.durations))
        places = np.maximum(np.searchsorted(part.times, edges, side="right") - 1, 0)
        inside = np.clip(edges - part.times[places], 0, part.durations[places])
        totals = np.append(0, np.cumsum(offsets * part.durations))[places] + offsets[places] * inside
        sizes = np.diff(held[places] + inside)
        sizes[sizes < 1e-12 * held[-1]] = 0
    return origin + np.divide(np.diff(totals), sizes, out=means, where=sizes > 0)


def thinned(x: Floats, y: Floats, most: int) -> tuple[Floats, Floats]:
    """At most about `most` points, keeping the ends and the extremes of each stretch."""
    if len(y) <= most:
        return x, y
    size = -(-2 * len(y) // most)
    stretches = np.append(y, np.full(-len(y) % size, np.nan)).reshape(-1, size)
    starts, blank = np.arange(len(stretches)) * size, np.isnan(stretches)
    lowest = np.where(blank, np.inf, stretches).argmin(axis=1)
    highest = np.where(blank, -np.inf, stretches).argmax(axis=1)
    kept = np.unique(np.concatenate([[0, len(y) - 1], starts + lowest, starts + highest]))
    return x[kept], y[kept]
