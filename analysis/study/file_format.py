"""Version 1 of the study file's description, study.json. See docs/formats.md.

A change that older files do not fit needs a new version, and a migration in migrations.py.
"""

from dataclasses import dataclass, field
from typing import Any

from ..messages import Question
from ..model.experiment import Label
from ..model.shaping import Shaping
from ..readers.file_runs import Account
from ..readers.read_options import ReadOptions
from ..stats.traces import Kind
from .study import Choices

FORMAT, VERSION = "halfwidth-study", 1
Span = tuple[int, int]  # where numbers start in numbers.bin, and how many there are


@dataclass
class Heading:
    format: str
    version: int


@dataclass
class Controls:
    controls: dict[str, Any] = field(default_factory=dict)


@dataclass
class WithControls:
    """The views' settings as the first release saved them."""

    choices: Controls


@dataclass
class SavedTrace:
    run: int  # its place in `runs`
    values: Span
    times: Span | None


@dataclass
class SavedSeries:
    kind: Kind
    states: tuple[str, ...]
    is_measure: bool
    traces: list[SavedTrace]


@dataclass
class SavedData:
    runs: list[tuple[str, Label]]
    results: dict[str, Span]
    series: dict[str, SavedSeries]
    factors: dict[str, dict[str, str]]
    units: dict[str, str]
    time_label: str
    remarks: tuple[str, ...]
    warnings: tuple[str, ...]
    faults: tuple[str, ...]
    questions: tuple[Question, ...] = ()


@dataclass
class SavedStudy(Heading):
    written_by: str
    data: SavedData
    shaping: Shaping
    choices: Choices
    files: list[str]
    options: ReadOptions
    account: Account
    example: str | None
