"""Runs of several files, and runs whose keys repeat, to each run once."""

from collections import Counter
from collections.abc import Hashable

from ...messages import count, listing
from ...model.series import Label
from ..doubts import Doubt, Interpretation
from ..file_runs import HOME_MADE, Reading, RunData
from ..read_options import ReadOptions

BLOCK = "block"


def joined_runs(readings: list[Reading]) -> list[RunData]:
    """Notes on how they were joined go to the readings."""
    runs: dict[Hashable, RunData] = {}
    for reading in readings:
        if _collides(reading, runs):
            _renumber(reading, list(runs.values()))
        for run in reading.runs:
            whole = runs.setdefault(run.key, run)
            if whole is not run:
                whole.results.update(run.results)
                whole.traces.update(run.traces)
                whole.cut_short = whole.cut_short or run.cut_short
    return list(runs.values())


def _collides(reading: Reading, known: dict[Hashable, RunData]) -> bool:
    return any(run.key in known and run.overlaps(known[run.key]) for run in reading.runs)


def separate_repeats(reading: Reading, options: ReadOptions) -> None:
    _join_halves(reading)
    seen: Counter[Hashable] = Counter()
    turns = []
    for run in reading.runs:
        seen[run.key] += 1
        turns.append(seen[run.key])
    repeated = [run for run, turn in zip(reading.runs, turns, strict=True) if turn > 1]
    if not repeated:
        return
    if all(run.replication is None for run in reading.runs):
        for run, turn in zip(reading.runs, turns, strict=True):
            run.replication = turn
        reading.remarks.append(f"{reading.source} names no replication, so its runs are numbered in order.")
    elif options.repeats_are == "scenarios" or (not options.repeats_are and len(repeated) >= len(turns) / 3):
        for run, turn in zip(reading.runs, turns, strict=True):
            run.factors = {**run.factors, BLOCK: str(turn)}
        if options.repeats_are:
            reading.remarks.append(
                f"{reading.source}: each repeat of a replication is a scenario, “{BLOCK}”."
            )
            return
        if reading.format in HOME_MADE:
            reading.doubts.append(_doubt(repeated[0].replication, max(turns), reading))
        reading.faults.append(
            f"{reading.source}: the same scenario and replication is repeated up to {max(turns)} times, so "
            f"a factor is probably missing. Each repeat is kept apart as a scenario, “{BLOCK}” 1, 2, … in "
            "the order of the file. Export the missing factor or, if these are all runs of one scenario, "
            "number them on."
        )
    else:
        labels = listing(dict.fromkeys(run.replication for run in repeated))
        for run, turn in zip(reading.runs, turns, strict=True):
            run.replication = run.replication if turn == 1 else f"{run.replication} ({turn})"
        (reading.remarks if options.repeats_are else reading.warnings).append(
            f"{reading.source}: replication {labels} is repeated within a scenario. Each repeat counts as a "
            "further run, marked (2). Exclude it if it is a copy, or export the factor that tells them apart."
        )


def _join_halves(reading: Reading) -> None:
    """Rows of one run that each fill in other measures."""
    firsts: dict[Hashable, RunData] = {}
    pairs = [(first, run) for run in reading.runs if (first := firsts.setdefault(run.key, run)) is not run]
    known = [[{name for name, x in run.results.items() if x == x} for run in pair] for pair in pairs]
    once = len({id(first) for first, _ in pairs}) == len(pairs)
    if pairs and once and all(a and b and not a & b for a, b in known):
        for (first, run), (_, names) in zip(pairs, known, strict=True):
            first.results |= {name: run.results[name] for name in names}
        reading.runs = list(firsts.values())
        reading.remarks.append(f"{reading.source}: rows that hold different measures of one run are joined.")


def _doubt(label: Label | None, times: int, reading: Reading) -> Doubt:
    interpretations = [
        Interpretation("Scenarios that the file does not name", {"repeats_are": "scenarios"}),
        Interpretation("More runs, with seeds of their own", {"repeats_are": "runs"}),
    ]
    roles = reading.layout.roles if reading.layout else {}
    # As the time, a clock that starts again would split the run once more.
    if clocks := {name: "clock" for name, role in roles.items() if role == "time"}:
        interpretations.append(
            Interpretation(
                "Parts of that run, such as its stations", {"rows_are": "observations", "roles": clocks}
            )
        )
    elif not any(run.traces for run in reading.runs):
        interpretations.append(Interpretation("Observations within that run", {"rows_are": "observations"}))
    return Doubt(
        f"Run {label} is there {times} times. What are the repeats?", interpretations, 55, topic="repeats"
    )


def _renumber(reading: Reading, earlier: list[RunData]) -> None:
    """One shift for the whole file keeps its runs paired across scenarios."""
    last = max((run.replication for run in earlier if isinstance(run.replication, int)), default=1)
    labels = list(dict.fromkeys(run.replication for run in reading.runs))
    if all(isinstance(label, int) for label in labels):
        labels.sort(key=lambda label: int(label or 0))
    shifted = {label: last + place for place, label in enumerate(labels, 1)}
    for run in reading.runs:
        run.replication = shifted[run.replication]
    if len(labels) > 1:
        reading.warnings.append(
            f"{reading.source} repeats replication labels of an earlier file, so it was read as "
            f"{count(len(labels), 'more run')}, numbered from {last + 1}. That is right only if they used "
            "new seeds."
        )
    else:
        reading.remarks.append(f"{reading.source} was read as run {last + 1}.")
