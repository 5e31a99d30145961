"""Work as a small JSON file that names its data files, so that a new setting does not rewrite the data."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import msgspec

from ...model.shaping import Shaping
from ..file_format import derived_entry
from ..study import Settings, Study
from .removals import Removal
from .resets import Reset
from .work import Draft, Replacement, Step, Work, edits_of

STATE, SPARE_STATE = "state.json", "spare-state.json"
_VERSION = 1


class NewerState(ValueError):
    """A newer Halfwidth wrote it."""


@dataclass
class _Draft:
    file: str
    shaping: Shaping
    choices: Settings
    seen: bool
    unsaved: bool


@dataclass
class _Step:
    what: str
    other: _Draft | None = None
    removal: Removal = field(default_factory=Removal)
    reset: Reset | None = None


@dataclass
class _Heading:
    version: int


@dataclass
class _State(_Heading):
    draft: _Draft
    steps: list[_Step]
    undone: list[_Step]
    linked_example: str
    launch: str


def state_bytes(work: Work, file_of: Callable[[Study], str]) -> bytes:
    def draft(x: Draft) -> _Draft:
        return _Draft(file_of(x.study), x.study.shaping, x.study.settings, x.seen, x.unsaved)

    def step(x: Step) -> _Step:
        if isinstance(x, Reset):
            return _Step(x.what, reset=x)
        return _Step(x.what, removal=x) if isinstance(x, Removal) else _Step(x.what, draft(x.other))

    assert work.draft
    steps, undone = list(map(step, work.steps)), list(map(step, work.undone))
    state = _State(_VERSION, draft(work.draft), steps, undone, work.linked_example, work.launch)
    return msgspec.json.encode(state, enc_hook=lambda number: number.item())


def work_from(content: bytes, study_in: Callable[[str], Study | None]) -> tuple[Work | None, bool]:
    """Without the data that `study_in` cannot give, and whether the latest data is in it."""

    def draft(x: _Draft) -> Draft | None:
        if (study := study_in(x.file)) is None:
            return None
        study = replace(study, shaping=x.shaping, settings=x.choices)
        return Draft(study, x.seen, None if x.unsaved else edits_of(study))

    if msgspec.json.decode(content, type=_Heading).version > _VERSION:
        raise NewerState
    state = msgspec.json.decode(content, type=_State, dec_hook=derived_entry)
    steps: list[Step] = []
    edits: list[Step] = []  # they go with the data that the next replacement set aside
    for x in state.steps:
        if x.other is None:
            edits.append(x.reset or x.removal)
            continue
        if other := draft(x.other):
            steps += [*edits, Replacement(x.what, other)]
        edits = []
    undone = [Replacement(x.what, other) for x in state.undone if x.other and (other := draft(x.other))]
    if latest := draft(state.draft):
        current, steps = latest, steps + edits
    elif steps or undone:
        nearest = steps.pop() if steps else undone.pop()
        assert isinstance(nearest, Replacement)
        current = nearest.other
    else:
        return None, False
    return Work(current, tuple(steps), tuple(undone), state.linked_example, state.launch), latest is not None
