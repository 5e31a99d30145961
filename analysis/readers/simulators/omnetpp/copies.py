"""One run in several files: its .sca and .vec, or an export beside them."""

import numpy as np

from ....messages import quoted
from .runs import RUN_ID, OmnetFile, OmnetRun


def merge_by_id(files: list[OmnetFile]) -> None:
    """Each run stays in the first file that has it, with all that the others say of it."""
    known: dict[str, list[OmnetRun]] = {}
    for file in files:
        own = []
        for run in file.runs:
            if whole := next((x for x in known.get(run.id, ()) if _is_same_run(x, run)), None):
                _absorb(whole, run, file)
            else:
                own.append(run)
        file.runs = own
        for run in own:
            known.setdefault(run.id, []).append(run)


def differing(one: OmnetRun, other: OmnetRun, tolerance: float = 0) -> list[str]:
    """The measures that both have, with other values."""
    pairs = [
        (x, np.array([one.results[x]]), np.array([y])) for x, y in other.results.items() if x in one.results
    ]
    pairs += [(x, one.traces[x].values, y.values) for x, y in other.traces.items() if x in one.traces]
    return [
        name
        for name, a, b in pairs
        if len(a) != len(b) or not np.allclose(a, b, rtol=tolerance, atol=0, equal_nan=True)
    ]


def shared_measures(one: OmnetRun, other: OmnetRun) -> set[str]:
    return (one.results.keys() & other.results.keys()) | (one.traces.keys() & other.traces.keys())


def _is_same_run(one: OmnetRun, other: OmnetRun) -> bool:
    parts = (
        (one.attributes, other.attributes),
        (one.iteration, other.iteration),
        (one.settings, other.settings),
    )
    if any(a[name].strip('"') != b[name].strip('"') for a, b in parts for name in a.keys() & b.keys()):
        return False
    # An ID that OMNeT++ did not make need not be unique.
    return bool(RUN_ID.fullmatch(one.id)) or not shared_measures(one, other)


def _absorb(whole: OmnetRun, part: OmnetRun, file: OmnetFile) -> None:
    reading = file.reading
    # Version 5 fills the gaps of a table of scalars with NaN.
    for run, other in ((part, whole), (whole, part)):
        run.results = {x: y for x, y in run.results.items() if not (np.isnan(y) and x in other.results)}
    if names := differing(whole, part, 1e-3):
        reading.warnings.append(
            f"{reading.source} has other values of {quoted(names)} than an earlier file has for the same "
            "run, and they were left out. Load only one of the two."
        )
    elif shared_measures(whole, part):
        reading.remarks.append(f"{reading.source} repeats results of another file, which count once.")
    whole.variables = whole.iteration or part.iteration
    whole.attributes = part.attributes | whole.attributes
    whole.settings = whole.settings or part.settings
    whole.parameters = whole.parameters or part.parameters
    whole.results |= {name: x for name, x in part.results.items() if name not in whole.results}
    whole.traces |= {name: x for name, x in part.traces.items() if name not in whole.traces}
