"""Which runs there were, and how long each lasted."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...messages import listing, quoted
from ...model.definitions import Measure
from ...model.series import Label, Run, Series
from ...stats.traces import Trace, evenly_spaced
from ..doubts import Doubt, Interpretation
from ..file_runs import Reading, RunData
from ..read_options import ReadOptions

_DENSE = 50  # records, from which the last one shows where a run ended
_PLAUSIBLE = 0.001


def places(runs: list[Run]) -> str:
    return listing(f"{run.replication} of “{run.scenario}”" for run in runs)


def share_ends(run: RunData) -> None:
    """Each series lasts as long as its run."""
    timed = {name: x for name, x in run.traces.items() if x.times is not None}
    ends = [x.end for x in timed.values() if len(x.values) or x.until is not None]
    ends += [float(x.times[-1]) for x in timed.values() if x.times is not None and len(x.times)]
    if ends:
        end = max(ends)
        run.traces |= {name: replace(x, until=end) for name, x in timed.items() if x.end != end}


def _longest(run: RunData) -> np.ndarray:
    times = [x.times for x in run.traces.values() if x.times is not None]
    return max(times, key=len, default=np.empty(0))


def without_short_runs(runs: dict[Run, RunData], notes: Reading, options: ReadOptions) -> dict[Run, RunData]:
    """Those that the file calls cut short are left out. Those that only look it are asked about."""
    stopped = [run for run, data in runs.items() if data.cut_short]
    suspect = _far_shorter(runs)
    if stopped and (options.short_runs == "keep" or len(stopped) == len(runs)):
        notes.warnings.append(
            f"Replication {places(stopped)} {runs[stopped[0]].cut_short}, and still counts."
        )
        stopped = []
    elif stopped:
        notes.warnings.append(f"Replication {places(stopped)} {runs[stopped[0]].cut_short}, and is left out.")
    if suspect and options.short_runs == "leave out":
        notes.remarks.append(f"Left out as cut short: replication {places(suspect)}.")
        stopped += suspect
    elif suspect and not options.short_runs:
        interpretations = [
            Interpretation("The model stopped by its own rule, so it counts", {"short_runs": "keep"}),
            Interpretation(
                "An error or a person cut it short, so it is left out", {"short_runs": "leave out"}
            ),
        ]
        text = f"Replication {places(suspect)} ends well before all the others. Why?"
        notes.doubts.append(Doubt(text, interpretations, 35))
    return {run: data for run, data in runs.items() if run not in stopped}


def _far_shorter(runs: dict[Run, RunData]) -> list[Run]:
    """A few runs that stop early, where all the rest of their scenario reach one end."""
    scenarios: dict[str, dict[Run, np.ndarray]] = {}
    for run, data in runs.items():
        if len(times := _longest(data)):
            scenarios.setdefault(run.scenario, {})[run] = times
    found = []
    for own in scenarios.values():
        model = max(own.values(), key=lambda times: times[-1])
        if len(own) < 3 or not (len(model) >= _DENSE or (len(model) > 4 and evenly_spaced(model))):
            continue
        reached = {run: (times[-1] - model[0]) / (np.ptp(model) or 1) for run, times in own.items()}
        whole = 0.999 if evenly_spaced(model[:1000]) else 0.9
        short = [run for run, share in reached.items() if share < whole]
        if any(reached[run] > whole - 0.1 for run in short) or len(short) > len(own) / 3:
            return []
        found += short
    return found if len(found) <= max(1, len(runs) / 10) else []


def with_empty_runs(runs: dict[Run, RunData], notes: Reading) -> dict[Run, RunData]:
    """A log with a row for each rare event has no row for a run in which none happened."""
    if any(data.results or not data.traces for data in runs.values()):
        return runs
    sizes: dict[str, dict[Label, int]] = {}
    for run, data in runs.items():
        sizes.setdefault(run.scenario, {})[run.replication] = max(len(x.values) for x in data.traces.values())
    every = {run.replication for run in runs}
    stepwise = len({len(_longest(x)) for x in runs.values()} - {0}) == 1 or all(
        evenly_spaced(_longest(x)[:1000]) for x in runs.values() if len(_longest(x)) > 2
    )
    added, absent = [], []
    for scenario, own in sizes.items():
        missing = _missing_labels(set(own), every)
        chance = len(own) * math.exp(-float(np.mean(list(own.values()))))
        rare = len(set(own.values())) > 1 and chance > _PLAUSIBLE and not (stepwise and max(own.values()) > 3)
        holes = [x for x in missing if x < max(x for x in own if isinstance(x, int))]
        last_ones = missing[len(holes) :] if len(missing) - len(holes) <= 1 + 2 * chance else []
        added += [Run(scenario, x) for x in (*holes, *last_ones)] if rare else []
        absent += [] if rare else [Run(scenario, x) for x in holes]
    if absent:
        notes.remarks.append(f"The numbering skips replication {places(absent)}.")
    if not added:
        return runs
    notes.warnings.append(
        f"Replication {places(added)} has no rows. It counts as a run in which nothing happened: its counts "
        "and sums are zero, and it has no mean. If it was never made, exclude it on the Data page."
    )
    order = {name: place for place, name in enumerate(sizes)}
    whole = runs | {run: RunData({}, run.replication) for run in added}
    return dict(sorted(whole.items(), key=lambda x: (order[x[0].scenario], _number(x[0].replication))))


def _number(label: Label) -> int:
    return label if isinstance(label, int) else 0


def _missing_labels(own: set[Label], every: set[Label]) -> list[int]:
    """Numbers that the other scenarios have, or that the count from the first to the last passes over."""
    if not all(isinstance(label, int) for label in every) or len(own) < 2:
        return []
    numbers = sorted(map(_number, every if 2 * len(own) > len(every) else own))
    counted = range(numbers[0], numbers[-1] + 1)
    return [
        x for x in (counted if numbers[-1] - numbers[0] < 1.5 * len(numbers) else numbers) if x not in own
    ]


def empty_trace(like: Trace) -> Trace:
    return Trace(np.empty(0), None if like.times is None else np.empty(0))


def last_step(series: Mapping[str, Series], time_label: str, notes: Reading) -> Measure | None:
    """Where runs that are recorded step by step stop at different steps, that step is a result."""
    name = next((name for name, x in series.items() if x.is_measure and x.stepwise), None)
    if name is None:
        return None
    ends = Counter(
        float(x.times[-1]) for x in series[name].traces.values() if x.times is not None and len(x.times)
    )
    if len(ends) < 2:
        return None
    measure = Measure(f"last {time_label}", name, "end")
    notes.warnings.append(
        f"Runs end at different times ({time_label} {min(ends):g} to {max(ends):g}), so their averages cover "
        f"different spans. “{measure.name}” says where each ended."
    )
    return measure


def note_late_levels(series: Mapping[str, Series], notes: Reading) -> None:
    late = []
    for name, own in series.items():
        traces = own.traces.values() if own.kind == "state" and own.is_measure else ()
        spans = [(_first_time(x), x.end) for x in traces if x.times is not None and len(x.times)]
        no_common_start = len({first for first, _ in spans}) > 1 or len(spans) == 1
        if no_common_start and any(first > 0.01 * end for first, end in spans):
            late.append(name)
    if late:
        notes.remarks.append(
            f"The level of {quoted(late)} is unknown until its first record, so the time before that is left "
            "out. If it starts at zero, say so under “Series and the span of a run”."
        )


def _first_time(trace: Trace) -> float:
    assert trace.times is not None
    return float(trace.times[np.argmax(~np.isnan(trace.values[:10_000]))])
