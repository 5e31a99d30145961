"""What may be wrong where a batch meets the earlier runs."""

from collections.abc import Sequence

from ...messages import quoted
from ...model.experiment import Experiment


def unit_faults(onto: Experiment, batch: Experiment, files: str) -> list[str]:
    units = {f"“{name}”": (unit, onto.units.get(name, "")) for name, unit in batch.units.items()}
    if onto.series and batch.series:
        units["Time"] = batch.clock_unit, onto.clock_unit
    return [
        f"{what} is in {new} in {files} but in {old} in an earlier file, and was not converted. Export all "
        "files in one unit."
        for what, (new, old) in units.items()
        if new and old and new.casefold() != old.casefold()
    ]


def missing_measures(onto: Experiment, batch: Experiment, whole: Experiment, files: str) -> list[str]:
    """Of a batch that brought new runs."""
    had, brought = ({*x.results, *x.series} for x in (onto, batch))
    gaps = [name for name, x in whole.series.items() if x.is_measure and len(x.traces) < len(whole.runs)]
    gaps += [name for name, values in whole.results.items() if (values != values).any()]
    notes = []
    if lacking := [name for name in gaps if name not in brought]:
        notes.append(f"The runs in {files} have no {quoted(lacking)}, and do not count there.")
    if extra := [name for name in gaps if name not in had]:
        notes.append(f"Only the runs in {files} have {quoted(extra)}.")
    return notes


def unequal_lengths(onto: Experiment, batch: Experiment, files: str) -> list[str]:
    old, new = (_ends(x) for x in (onto, batch))
    if min(len(old), len(new)) < 2 or (min(old) <= 1.1 * max(new) and min(new) <= 1.1 * max(old)):
        return []
    return [
        f"The runs in {files} end at about {max(new):g}, and the earlier ones at about {max(old):g}, so "
        "their averages cover different spans. Set a horizon that all of them reach."
    ]


def _ends(data: Experiment) -> list[float]:
    return [end for run in data.runs if (end := data.end_of(run)) is not None] if data.series else []


def other_values(scenarios: Sequence[str], files: str) -> list[str]:
    if not scenarios:
        return []
    return [
        f"Runs of {quoted(scenarios)} are in {files} again, with other values. The earlier values are kept. "
        "If the model has changed, add these runs as scenarios of their own, or load them in place of the "
        "earlier ones."
    ]
