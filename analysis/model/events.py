"""An event log to the time between two events of each entity."""

from dataclasses import replace

import numpy as np

from ..stats.rounding import difference
from ..stats.traces import Tag, Trace
from .definitions import Duration, Measure
from .series import Series

_MOST_COUNTED = 12


def durations(log: Series, wanted: Duration) -> dict[str, Series]:
    """The durations, timed by their starts, and beside them 1 for each start that had no end."""
    times = {run: _between(trace, log.event_tag, wanted) for run, trace in log.traces.items()}
    shares = {run: replace(x, values=np.isnan(x.values).astype(float)) for run, x in times.items()}
    return {
        wanted.name: Series("observations", times, unserved=wanted.share_name),
        wanted.share_name: Series("observations", shares),
    }


def usual_measures(name: str, log: Series) -> tuple[dict[str, Series], list[Measure]]:
    """What a log gives unasked: the time from the usual first event to the usual last, and the counts."""
    events = log.groups[log.event_tag]
    counts = [
        Measure(f"count of {x}", name, "count", where={log.event_tag: x}) for x in events[:_MOST_COUNTED]
    ]
    sample = max(list(log.traces.values())[:20], key=lambda trace: len(trace.values))
    entities, tag = sample.values[:20_000], sample.tags[log.event_tag].at(slice(20_000))
    firsts = np.unique(entities, return_index=True)[1]
    lasts = len(entities) - 1 - np.unique(entities[::-1], return_index=True)[1]
    first = int(np.bincount(tag.codes[firsts]).argmax())
    ends = tag.codes[lasts][tag.codes[lasts] != first]
    if not len(ends):
        return {}, counts
    start, end = tag.names[first], tag.names[int(np.bincount(ends).argmax())]
    return durations(log, Duration(f"time from {start} to {end}", start, end)), counts


def _between(trace: Trace, event_tag: str, wanted: Duration) -> Trace:
    if trace.times is None or event_tag not in trace.tags:
        return Trace(np.empty(0), np.empty(0), until=trace.until)
    events = trace.tags[event_tag]
    starts, ends = (
        np.flatnonzero(events.codes == (events.names.index(x) if x in events.names else -1))
        for x in (wanted.start, wanted.end)
    )
    starts, ends = (rows[~np.isnan(trace.values[rows])] for rows in (starts, ends))
    starts, ends = _once_each(trace.values, starts, ends) or _visits(trace.values, starts, ends)
    lengths = difference(trace.times[ends], trace.times[starts])
    lengths[(ends < 0) | (lengths < 0)] = np.nan
    tags = {name: _tag_of(tag, starts, ends) for name, tag in trace.tags.items() if name != event_tag}
    return Trace(lengths, trace.times[starts], tags, trace.end)


def _once_each(
    entities: np.ndarray, starts: np.ndarray, ends: np.ndarray
) -> tuple[np.ndarray, np.ndarray] | None:
    """The row at which each start ends, or −1, unless an entity has either event twice."""
    numbers = entities[np.concatenate([starts, ends])]
    if len(numbers) and np.ptp(numbers) < 4 * len(entities) and not (numbers % 1).any():
        codes = (numbers - numbers.min()).astype(np.intp)
    else:
        codes = np.unique(numbers, return_inverse=True)[1]
    of_starts, of_ends = codes[: len(starts)], codes[len(starts) :]
    if max(np.bincount(own).max(initial=0) for own in (of_starts, of_ends)) > 1:
        return None
    rows = np.full(codes.max(initial=0) + 1, -1)
    rows[of_ends] = ends
    return starts, rows[of_starts]


def _visits(entities: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each visit lasts from its first start to the next end."""
    rows = np.concatenate([starts, ends])
    order = np.lexsort((rows, entities[rows]))
    rows, is_end = rows[order], order >= len(starts)
    same = np.diff(entities[rows], prepend=np.nan) == 0
    opening = np.flatnonzero(~is_end & (~same | np.roll(is_end, 1)))
    closing = np.append(np.flatnonzero(is_end), -1)
    closing = closing[np.searchsorted(closing[:-1], opening)]
    reached = (closing >= 0) & (entities[rows[closing]] == entities[rows[opening]])
    in_time = np.argsort(rows[opening])
    return rows[opening][in_time], np.where(reached, rows[closing], -1)[in_time]


def _tag_of(tag: Tag, starts: np.ndarray, ends: np.ndarray) -> Tag:
    """What is blank at the start, such as the server, is taken from the end."""
    codes = tag.codes[starts]
    if "" in tag.names:
        codes = np.where((codes == tag.names.index("")) & (ends >= 0), tag.codes[ends], codes)
    return Tag(codes, tag.names)
