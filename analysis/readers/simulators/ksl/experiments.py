"""Which scenario a result belongs to. An experiment's name need not say: every model has an Experiment_1."""

from typing import NamedTuple

from ...file_runs import SCENARIO, Reading
from ...read_options import ReadOptions
from .unquoted import alike


class Names(NamedTuple):
    simulation: str
    model: str
    experiment: str


def factors_of(names: Names, options: ReadOptions, use: int = 1) -> dict[str, str]:
    """`use` counts the experiments of this name in one file."""
    factors = {SCENARIO: names.experiment if use == 1 else f"{names.experiment} ({use})"}
    if (names.simulation or names.model) and options.files_are != "runs":
        same = alike(names.simulation, names.model)
        factors["model"] = names.simulation if same else f"{names.simulation}/{names.model}"
    return factors


def note_reuse(reading: Reading, names: Names) -> None:
    note = (
        f"{reading.source} holds more than one experiment named “{names.experiment}”. They are kept apart as "
        f"scenarios, the second as “{names.experiment} (2)”. Give each experiment its own name."
    )
    if note not in reading.warnings:
        reading.warnings.append(note)
