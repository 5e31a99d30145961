"""Example experiments, made by small seeded models."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from ..messages import InputError, nearest
from ..model.definitions import Derived
from ..model.experiment import Experiment
from . import clinic, emergency, kitchen, line, port
from .numbering import Counts, in_rounds


@dataclass(frozen=True)
class Example:
    title: str
    about: str
    make: Callable[[Counts], Experiment]
    runs: Counts  # those with which it opens
    choices: Mapping[str, Any]  # those with which its study opens
    most_runs: int  # in all, that a page can make while somebody waits
    warm_up: float = 0
    derived: tuple[Derived, ...] = ()


EXAMPLES = {
    "line": Example(
        "Production line", line.ABOUT, line.experiment, line.RUNS, line.CHOICES, 1500, warm_up=200.0
    ),
    "port": Example("Tanker port", port.ABOUT, port.experiment, port.RUNS, port.CHOICES, 1500),
    "kitchen": Example("Kitchen", kitchen.ABOUT, kitchen.experiment, kitchen.RUNS, kitchen.CHOICES, 30_000),
    "clinic": Example("Clinic", clinic.ABOUT, clinic.experiment, clinic.RUNS, clinic.CHOICES, 30_000),
    "emergency": Example(
        "Emergency",
        emergency.ABOUT,
        emergency.experiment,
        emergency.RUNS,
        emergency.CHOICES,
        1000,
        derived=emergency.DERIVED,
    ),
}


def example(
    name: str,
    *,
    runs: int | Mapping[str, int] | None = None,
    earlier: Sequence[int | Mapping[str, int]] = (),
) -> Experiment:
    """`runs` is the number in all, of every scenario or by scenario. The first ones are always the same.

    If they came in rounds, `earlier` has the number in all at the end of each round before the last.
    """
    if name not in EXAMPLES:
        raise InputError(f"There is no example “{name}”. {nearest(name, EXAMPLES)}")
    usual = EXAMPLES[name].runs
    counts = usual if runs is None else _counts(runs, usual)
    rounds = in_rounds([*(_counts(x, usual) for x in earlier), counts])
    data = _as_it_opens(name) if counts == usual else EXAMPLES[name].make(counts)
    return replace(data, rounds=rounds) if rounds else data


def _counts(runs: int | Mapping[str, int], usual: Counts) -> Counts:
    counts = {**usual, **runs} if isinstance(runs, Mapping) else dict.fromkeys(usual, runs)
    for scenario, number in counts.items():
        if scenario not in usual:
            raise InputError(f"There is no scenario “{scenario}”. {nearest(scenario, usual)}")
        if number < 2:
            raise InputError(f"The runs of “{scenario}” are {number}. Ask for two or more.")
    return counts


@cache
def _as_it_opens(name: str) -> Experiment:
    return EXAMPLES[name].make(EXAMPLES[name].runs)
