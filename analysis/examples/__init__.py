"""Example experiments, made by small seeded models."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from ..messages import require_choice
from ..model.definitions import Derived
from ..model.experiment import Experiment
from . import clinic, emergency, kitchen, line, port


@dataclass(frozen=True)
class Example:
    title: str
    about: str
    make: Callable[[], Experiment]
    choices: Mapping[str, Any]  # those with which its study opens
    warm_up: float = 0
    derived: tuple[Derived, ...] = ()


EXAMPLES = {
    "line": Example("Production line", line.ABOUT, line.experiment, line.CHOICES, warm_up=200.0),
    "port": Example("Tanker port", port.ABOUT, port.experiment, port.CHOICES),
    "kitchen": Example("Kitchen", kitchen.ABOUT, kitchen.experiment, kitchen.CHOICES),
    "clinic": Example("Clinic", clinic.ABOUT, clinic.experiment, clinic.CHOICES),
    "emergency": Example(
        "Emergency",
        emergency.ABOUT,
        emergency.experiment,
        emergency.CHOICES,
        derived=emergency.DERIVED,
    ),
}


@cache
def example(name: str) -> Experiment:
    require_choice("The example", name, EXAMPLES)
    return EXAMPLES[name].make()
