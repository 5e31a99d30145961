"""What could make a finding wrong, said beside it."""

from ..phrases import listing
from ..study import Study


def data_cautions(study: Study, *, compared: bool = False) -> tuple[str, ...]:
    data, samples = study.data, study.samples()
    notes = [*data.copied_runs, *data.far_runs(study.measure)]
    if data.warnings:
        more = f" The Data page has {len(data.warnings) - 1} more." if data.warnings[1:] else ""
        notes.append(data.warnings[0] + more)
    lacking = [
        f"{len(labels) - len(samples.get(name, ()))} of {name}"
        for name, labels in data.replications.items()
        if len(samples.get(name, ())) < len(labels)
    ]
    if lacking:
        notes.append(f"Some runs have no value for this measure, and do not count: {listing(lacking)}.")
    if compared and (single := [name for name in data.scenarios if name not in study.comparable()]):
        notes.append(f"Not compared, having fewer than two runs with a value: {listing(single)}.")
    return tuple(notes)
