"""Whether a series is a row of observations or a state that holds between records."""

import numpy as np

from ...stats.traces import Trace
from ..cells import words
from ..file_runs import Reading

_DURATION = ("time", "wait", "delay", "duration", "arrival")


def guess_kinds(reading: Reading) -> None:
    """Fill in the kinds that the file does not state."""
    longest: dict[str, Trace] = {}
    for run in reading.runs[:50]:
        for name, trace in run.traces.items():
            if name not in longest or len(trace.values) > len(longest[name].values):
                longest[name] = trace
    per_entity = words.is_(words.ARRIVAL, reading.time_label)
    for name, trace in longest.items():
        state = name in reading.states or (not per_entity and _moves_like_a_state(name, trace))
        reading.kinds.setdefault(name, "state" if state else "observations")


def _moves_like_a_state(name: str, trace: Trace) -> bool:
    """Recorded at uneven times, and either named as a level or moving by one at a time."""
    if trace.times is None:
        return False
    times, values = (part[:5000] for part in Trace(trace.values[:50_000], trace.times[:50_000]).records())
    gaps = np.diff(times)
    plain = words.words(name)
    if len(gaps) < 2 or np.ptp(gaps) <= 1e-6 * gaps.max() or any(word in plain for word in _DURATION):
        return False
    if words.STATE_WORD.search(plain):
        return True
    steps = np.abs(np.diff(values))
    counted = (values == np.round(values)).all() and steps.any() and (steps[steps > 0] == 1).mean() > 0.9
    # A flag of 0 or 1 for each entity also moves by one, but not at every record.
    return bool(counted and (np.ptp(values) > 1 or (steps > 0).mean() > 0.9))
