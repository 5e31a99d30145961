"""Files with the same header, whose columns have the same roles whatever each file's values suggest."""

from collections import Counter

import numpy as np

from ...messages import quoted
from ..doubts import Doubt, Interpretation
from ..file_runs import HOME_MADE, Layout, Reading
from ..read_options import Role


def doubt_of_roles(readings: list[Reading]) -> Doubt | None:
    """The roles that most files bear out come first. None if the files agree."""
    groups: dict[frozenset[str], dict[Reading, Layout]] = {}
    for reading in readings:
        if reading.format in HOME_MADE and reading.layout and reading.layout.named:
            groups.setdefault(frozenset(reading.layout.roles), {})[reading] = reading.layout
    for group in groups.values():
        layouts = list(group.values())
        names = [x for x in layouts[0].roles if len({layout.roles[x] for layout in layouts}) > 1]
        if not names:
            continue
        found = Counter(tuple((x, layout.roles[x]) for x in names) for layout in layouts)
        votes = [
            {(x, layout.roles[x]) for x in names if not _holds_still(x, reading, layout)}
            for reading, layout in group.items()
        ]
        ranked = sorted(found, key=lambda x: (-sum(vote <= set(x) for vote in votes), -found[x]))
        interpretations = [_way(dict(roles)) for roles in ranked]
        return Doubt(
            f"The files have the same columns, but differ in {quoted(names)}. Which holds?",
            interpretations,
            70,
        )
    return None


def _holds_still(name: str, reading: Reading, layout: Layout) -> bool:
    """A column of one value says nothing against its being a setting or a label."""
    if layout.roles[name] == "ignore":
        return len(set(layout.cells.get(name, ()))) == 1
    parts = [run.traces[name].values for run in reading.runs if name in run.traces]
    values = np.concatenate([*parts, [run.results[name] for run in reading.runs if name in run.results]])
    return len(values) > 0 and bool((values == values[0]).all())


def _way(roles: dict[str, Role]) -> Interpretation:
    said = {"ignore": "not used", "measure": "a measure"}
    meaning = ", ".join(f"“{name}” is {said.get(role, f'the {role}')}" for name, role in roles.items())
    return Interpretation(meaning, {"roles": roles})
