"""Work as a small JSON file that names its data files, so that a new setting does not rewrite the data."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import msgspec

from ...model.shaping import Shaping
from ..file_format import derived_entry
from ..study import Settings, Study
from .removals import Removal
from .work import Draft, Replacement, Work, edits_of

_VERSION = 1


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


@dataclass
class _State:
    version: int
    draft: _Draft
    steps: list[_Step]
    undone: list[_Step]
    linked_example: str
    launch: str


def state_bytes(work: Work, file_of: Callable[[Study], str]) -> bytes:
    def draft(x: Draft) -> _Draft:
        return _Draft(file_of(x.study), x.study.shaping, x.study.settings, x.seen, x.unsaved)

    def step(x: Removal | Replacement) -> _Step:
        return _Step(x.what, removal=x) if isinstance(x, Removal) else _Step(x.what, draft(x.other))

    assert work.draft
    steps, undone = list(map(step, work.steps)), list(map(step, work.undone))
    state = _State(_VERSION, draft(work.draft), steps, undone, work.linked_example, work.launch)
    return msgspec.json.encode(state, enc_hook=lambda number: number.item())


def work_from(content: bytes, study_in: Callable[[str], Study]) -> Work:
    def draft(x: _Draft) -> Draft:
        study = replace(study_in(x.file), shaping=x.shaping, settings=x.choices)
        return Draft(study, x.seen, None if x.unsaved else edits_of(study))

    def replacement(x: _Step) -> Replacement | None:
        return Replacement(x.what, draft(x.other)) if x.other else None

    state = msgspec.json.decode(content, type=_State, dec_hook=derived_entry)
    if state.version != _VERSION:
        raise ValueError("another version of Halfwidth wrote it")
    steps = tuple(replacement(x) or x.removal for x in state.steps)
    undone = tuple(filter(None, map(replacement, state.undone)))
    return Work(draft(state.draft), steps, undone, state.linked_example, state.launch)
