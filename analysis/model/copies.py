"""The scenarios whose runs are copies of one another, and the warning about them."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..messages import count, listing
from ..stats.copies import Copies, copies_among
from ..stats.inputs import Floats

# From here a 95% interval misses more than one time in ten.
_HARMFUL_INFLATION = 1.45


def copies_by_scenario(measures: Sequence[Floats], rows_of: Mapping[str, list[int]]) -> dict[str, Copies]:
    if not measures:
        return {}
    values = np.column_stack(measures)
    known = np.isfinite(values)
    values, filled = np.where(known, values, 0.0), known.sum(axis=1).tolist()
    scenarios = {}
    for name, rows in rows_of.items():
        # Runs that are mostly blank agree for that reason alone.
        fullest = max(filled[row] for row in rows)
        if len(compared := [row for row in rows if 2 * filled[row] >= fullest]) > 1:
            scenarios[name] = values[compared]
    found = copies_among(list(scenarios.values()))
    return {name: copies for name, copies in zip(scenarios, found, strict=True) if copies}


def are_harmful(found: Mapping[str, Copies]) -> bool:
    return any(copies.inflation >= _HARMFUL_INFLATION for copies in found.values())


def copies_warning(found: Mapping[str, Copies], rows_of: Mapping[str, list[int]]) -> str:
    places = [
        f"{'all runs' if repeats == len(rows_of[name]) - 1 else count(repeats, 'repeated run')} of “{name}”"
        for name, (repeats, _) in found.items()
    ]
    return (
        f"Some replications are identical ({listing(places, most=4)}). If the seed was fixed, they are "
        "copies of one run and every interval is too narrow: run again with a different seed for each."
    )
