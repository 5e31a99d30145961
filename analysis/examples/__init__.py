"""Example studies, made by small seeded models."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from ..messages import require_choice
from ..model.experiment import Experiment
from ..study.study import Study
from . import clinic, kitchen, line, port


@dataclass(frozen=True)
class Example:
    title: str
    about: str
    make: Callable[[], Study]


EXAMPLES = {
    "line": Example(
        "Production line", "Four machine options, with lead times, buffers and breakdowns.", line.study
    ),
    "port": Example("Tanker port", "Three, four or five berths, and a warm-up to remove first.", port.study),
    "kitchen": Example(
        "Kitchen", "Four staffing plans and their cost; two are too close to call.", kitchen.study
    ),
    "clinic": Example("Clinic", "Two factors, nurses and demand, and a model of their effect.", clinic.study),
}


@cache
def example_study(name: str) -> Study:
    require_choice("The example", name, EXAMPLES)
    return replace(EXAMPLES[name].make(), example=name)


def example(name: str) -> Experiment:
    return example_study(name).experiment
