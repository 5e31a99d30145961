"""Version 2 of the study file's description, study.json. See docs/formats.md.

Whatever version 1 lacks has a default. A change that older files do not fit needs a new version, and a
migration in migrations.py.
"""

from dataclasses import dataclass, field
from typing import Any

import msgspec

from ..messages import Question
from ..model.definitions import Derived, Duration, Formula, Measure, Percentile, Ratio
from ..model.series import Label
from ..model.shaping import Shaping
from ..readers.file_runs import Account
from ..readers.read_options import ReadOptions
from ..stats.traces import Kind
from .batches import Batch
from .study import Settings

FORMAT, VERSION = "halfwidth-study", 2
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
    tags: dict[str, tuple[Span, int]] = field(
        default_factory=dict
    )  # codes, and which of `labels` they are in
    until: float | None = None
    gaps: bool = False


@dataclass
class SavedSeries:
    kind: Kind
    states: tuple[str, ...]
    is_measure: bool
    traces: list[SavedTrace]
    unserved: str = ""
    event_tag: str = ""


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
    derived: tuple[Derived, ...] = ()
    stated_warm_up: float | None = None
    run_length: str = ""
    antithetic: list[int] = field(default_factory=list)  # each run's pair, or 0
    rounds: list[int] = field(default_factory=list)  # each run's, unless all are in the first
    labels: list[tuple[str, ...]] = field(default_factory=list)


@dataclass
class SavedStudy(Heading):
    written_by: str
    data: SavedData
    shaping: Shaping
    choices: Settings
    files: list[str]
    options: ReadOptions
    account: Account
    example: str | None
    outdated: str = ""
    batches: tuple[Batch, ...] = ()


def derived_entry(kind: type, saved: Any) -> Derived:
    """Each kind of entry has a field that no other has."""
    marks = {
        "source": Measure,
        "start": Duration,
        "numerator": Ratio,
        "of": Percentile,
        "expression": Formula,
    }
    for mark, entry in marks.items():
        if kind is Derived and mark in saved:
            return msgspec.convert(saved, entry)
    raise ValueError("a measure is of an unknown kind")
