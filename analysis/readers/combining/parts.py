"""A file for each run, with a column of words that may name the parts of that run, or scenarios."""

import re

from ..cells import words
from ..cells.numbers import looks_numeric
from ..doubts import Doubt, Interpretation
from ..file_runs import HOME_MADE, Layout, Reading
from ..read_options import ReadOptions, Role

_MEANINGS: dict[Role, str] = {
    "scenario": "Scenarios",
    "measure name": "Parts of one run, such as its stations, each with its own measures",
    "ignore": "Nothing to keep apart: average over them",
}


def doubts_of_parts(readings: list[Reading], options: ReadOptions) -> list[Doubt]:
    """One execution writes one file, so what varies inside it is as likely a station as a setting."""
    layout = readings[0].layout
    if layout is None or not all(x.format in HOME_MADE and _holds_one_run(x) for x in readings):
        return []
    stated = {words.tidy(name).casefold() for name in options.roles}
    return [
        _doubt(name, layout)
        for name, role in layout.roles.items()
        if name.casefold() not in stated
        and (
            (role == "scenario" and _may_name_parts(name, readings))
            or (role == "ignore" and _is_averaged_over(name, layout, readings))
        )
    ]


def _doubt(name: str, layout: Layout) -> Doubt:
    roles = dict.fromkeys([layout.roles[name], *_MEANINGS])
    interpretations = [
        Interpretation(_MEANINGS[role], {"roles": {name: role}, "rows_are": layout.rows_are})
        for role in roles
    ]
    return Doubt(f"Each file has every “{name}”. What are they?", interpretations, 45)


def _holds_one_run(reading: Reading) -> bool:
    """Of each scenario that it was taken to hold."""
    return len({run.key[1] for run in reading.runs}) == len(reading.runs)


def _may_name_parts(name: str, readings: list[Reading]) -> bool:
    levels = [{run.factors.get(name, "") for run in reading.runs} for reading in readings]
    labels = sorted(set.intersection(*levels))
    if len(labels) < 2 or words.hints_at_scenarios(name, labels):
        return False
    return not all(map(looks_numeric, labels)) or _mentions_a_part(name)


def _is_averaged_over(name: str, layout: Layout, readings: list[Reading]) -> bool:
    """Words that come in the same order in every run are no outcome. Numbered ones are mostly customers."""
    cells = layout.cells.get(name, [])
    if layout.rows_are != "observations" or len(set(cells)) < 2:
        return False
    if not all(x.layout and x.layout.cells.get(name) == cells for x in readings):
        return False
    return len({re.sub(r"[\d\W]+", "", cell) for cell in cells}) > 1 or _mentions_a_part(name)


def _mentions_a_part(name: str) -> bool:
    return bool(words.PART_WORD.search(words.words(name)))
