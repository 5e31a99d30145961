"""What a KSL trace is of. Observations, time-weighted responses and counters all have the same columns."""

from collections.abc import Sequence

import numpy as np

from ....stats.inputs import Floats
from ....stats.traces import Trace
from ...file_runs import Reading

_FEWEST_RISES = 4  # fewer may be chance


def settle_kind(reading: Reading, name: str, previous: Sequence[Sequence[float]]) -> None:
    """`previous` has, for each run, the value that each record replaced."""
    traces = [run.traces[name] for run in reading.runs]
    steps = [trace.values - before for trace, before in zip(traces, previous, strict=True)]
    # KSL sets a time-weighted response to its own value when each replication starts, and when it ends.
    opened = all(((x.times == 0) & (step == 0)).any() for x, step in zip(traces, steps, strict=True))
    closed = all(len(step) > 1 and step[-1] == 0 for step in steps)
    every_step = np.concatenate(steps)
    fewest = 1 if (every_step == 1).all() else _FEWEST_RISES
    rising = bool((every_step > 0).all()) and len(every_step) - len(steps) >= fewest
    about = f"{reading.source} does not say what “{name}” is."
    if opened and closed:
        reading.kinds[name] = "state"
        reading.remarks.append(
            f"{about} It is recorded unchanged at the start and end of every run, as KSL does for a "
            "time-weighted response, so it was read as a state."
        )
    elif opened:
        # A trace that was cut off at a limit, or a first customer who arrives at time 0 and does not wait.
        reading.remarks.append(f"{about} It starts like a time-weighted response but does not end like one.")
    elif rising and _whole(every_step):
        _as_counter(reading, name, [before[0] for before in previous])
        reading.remarks.append(
            f"{about} It only rises, in whole steps, so it was read as a counter. A run in which it never "
            "rose is not in the file."
        )
    else:
        reading.kinds[name], reading.sampled = "observations", True
        reading.remarks.append(f"{about} It shows no sign of being time-weighted.")


def _whole(steps: Floats) -> bool:
    return bool((steps == np.round(steps)).all())


def _as_counter(reading: Reading, name: str, initial: Sequence[float]) -> None:
    reading.kinds[name] = "total"
    for run, start in zip(reading.runs, initial, strict=True):
        times, values = run.traces[name].records()
        run.traces[name] = Trace(np.append(start, values), np.append(min(times[0], 0), times))
