"""Whether a series is observations, a level or a running total, where its format does not say."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...messages import quoted
from ...model.series import Series
from ...stats.traces import Kind, Trace, evenly_spaced, reduce, stretch
from ..cells import words
from ..doubts import Doubt, Interpretation
from ..file_runs import Reading

_RUNS_SEEN, _RECORDS_SEEN, _ASKED_ONE_BY_ONE = 50, 5000, 3
_FEWEST_RISES = 6  # fewer may be chance
_MATTERS = 0.01
_MEANINGS: dict[Kind, str] = {
    "observations": "Separate values, to be averaged plainly",
    "state": "A level that holds until the next row, to be averaged over time",
    "total": "A running total, whose last value is the result",
}


class Judged(NamedTuple):
    kind: Kind
    rival: Kind | None = None


def judge(name: str, series: Series, readings: Sequence[Reading]) -> Judged:
    """The format's own word comes first, then the name, then how the values move."""
    said = [reading.kinds[name] for reading in readings if name in reading.kinds]
    # One short run may not show that it is a state, so any file that does decides.
    stated: Kind | None = "state" if "state" in said or series.states else next(iter(said), None)
    sampled = any(reading.sampled for reading in readings if name in reading.kinds)
    if series.states or not series.is_measure or (stated and not sampled):
        return Judged(stated or "observations")
    traces = list(islice(series.traces.values(), _RUNS_SEEN))
    plain = words.words(name)
    per_entity = any(name in reading.of_entities for reading in readings)
    usual = Judged(stated) if stated else _level_or_observations(plain, traces, per_entity)
    rises = _only_rises(list(series.traces.values()))
    if words.CUMULATIVE_WORD.search(plain) and (rises or not per_entity):
        return Judged("total")
    if not rises or words.is_(words.CLOCK, name) or words.is_(words.TIME, name) or _counts_rows(traces):
        return usual
    if words.TOTAL_WORD.search(plain):
        return Judged("total")
    # Arrival times never fall, and nor may the waits in a queue that is overloaded.
    timelike = words.MOMENT_WORD.search(plain) or words.DURATION_WORD.search(plain)
    return usual if per_entity and timelike else Judged(usual.kind, "total")


def _level_or_observations(plain: str, traces: list[Trace], per_entity: bool) -> Judged:
    longest = max(traces, key=lambda trace: len(trace.values))
    # What each customer found is not the level over time: the rows miss the other changes.
    if longest.times is None or per_entity or words.is_(words.IDENTIFIER, plain):
        return Judged("observations")
    head = Trace(longest.values[: 10 * _RECORDS_SEEN], longest.times[: 10 * _RECORDS_SEEN])
    times, values = (part[:_RECORDS_SEEN] for part in head.records())
    if len(times) < 3 or evenly_spaced(times):
        return Judged("observations")
    steps, whole = np.abs(np.diff(values)), not (values % 1).any()
    by_ones = whole and steps.any() and (steps[steps > 0] == 1).mean() > 0.9
    # A flag of 0 or 1 for each entity also moves by one, but not at every record.
    moves_like_a_level = by_ones and (np.ptp(values) > 1 or (steps > 0).mean() > 0.9)
    named = words.STATE_WORD.search(plain) or (whole and words.COUNTED_LEVEL_WORD.search(plain))
    unsure = Judged("observations", "state")
    if words.DURATION_WORD.search(plain):
        if words.LENGTH_OF_TIME.search(plain):
            return unsure if moves_like_a_level else Judged("observations")
        # “Waiting” may say how long or how many. Durations are whole numbers only if the clock's times are.
        counted = whole and bool((times % 1).any())
        if moves_like_a_level:
            return Judged("state") if counted else Judged("state", "observations")
        return unsure if counted or words.WAIT_OR_ITS_QUEUE.search(plain) else Judged("observations")
    if words.AT_AN_EVENT.search(plain):
        return Judged("observations")
    return Judged("state") if named or moves_like_a_level else unsure


def _only_rises(traces: list[Trace]) -> bool:
    rises = 0
    for trace in traces:
        if (np.diff(trace.values[:100]) < 0).any():
            return False
        steps = np.diff(trace.values[~np.isnan(trace.values)])
        if (steps < 0).any():
            return False
        rises += int((steps > 0).sum())
    return rises >= _FEWEST_RISES


def _counts_rows(traces: list[Trace]) -> bool:
    """The same even steps in every run, as a customer's number or a second clock has."""
    return all(evenly_spaced(trace.values[:_RECORDS_SEEN]) for trace in traces if len(trace.values) > 2)


def doubts_of(judged: Mapping[str, Judged], every: Mapping[str, Series]) -> list[Doubt]:
    """About the series whose other kind would give another answer."""
    unsure: dict[tuple[Kind, Kind], list[str]] = {}
    for name, (kind, rival) in judged.items():
        if rival and not np.allclose(
            _by_run(every[name], kind), _by_run(every[name], rival), _MATTERS, 0, True
        ):
            unsure.setdefault((kind, rival), []).append(name)
    return [
        _doubt(names, kinds, every)
        for kinds, alike in unsure.items()
        for names in ([alike] if len(alike) > _ASKED_ONE_BY_ONE else [[name] for name in alike])
    ]


def _by_run(series: Series, kind: Kind) -> np.ndarray:
    parts = (stretch(trace, kind) for trace in series.traces.values())
    return np.array([reduce(part, "last" if kind == "total" else "mean") for part in parts])


def _doubt(names: list[str], kinds: tuple[Kind, Kind], every: Mapping[str, Series]) -> Doubt:
    several = len(names) > 1
    lead = f"“{names[0]}” is " if several else ""
    interpretations = [
        Interpretation(
            _MEANINGS[kind],
            {"kinds": dict.fromkeys(names, kind)},
            f"{lead}{np.nanmean(_by_run(every[names[0]], kind)):,.4g} a run",
        )
        for kind in kinds
    ]
    if "total" in kinds:
        text = (
            f"{quoted(names)} never fall. What are they?"
            if several
            else f"“{names[0]}” never falls. What is it?"
        )
    else:
        text = f"What {'are' if several else 'is'} {quoted(names)}?"
    return Doubt(text, interpretations, 20, tuple(names), of_kinds=True)
