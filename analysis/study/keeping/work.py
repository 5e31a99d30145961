"""All that one browser would lose: its study, and the steps back from it. Each change gives a new `Work`."""

from copy import copy
from dataclasses import dataclass, replace

from ...model.shaping import Shaping
from ..study import Settings, Study
from .bounds import UNDO_BYTES, UNDO_STEPS, size_of
from .removals import Removal, removal_between
from .resets import Reset, reset_of

Edits = tuple[Shaping, Settings]


def edits_of(study: Study) -> Edits:
    """Looking at another view is no work."""
    return study.shaping, replace(study.settings, views=replace(study.views, open={}))


@dataclass(frozen=True)
class Draft:
    study: Study
    seen: bool = False  # a result has been on the screen since runs were last added
    saved: Edits | None = None  # as they were when this data last went to or came from a file

    @property
    def unsaved(self) -> bool:
        return self.saved != edits_of(self.study)

    def set_aside(self) -> "Draft":
        """Without the results remembered on it, which can outweigh the data."""
        study = copy(self.study)
        object.__setattr__(study, "data", replace(study.data))
        return replace(self, study=study)


@dataclass(frozen=True)
class Replacement:
    what: str  # follows “Undo” on a button, so it is never a user's text
    other: Draft


Step = Removal | Reset | Replacement


@dataclass(frozen=True)
class Work:
    draft: Draft | None = None
    steps: tuple[Step, ...] = ()  # the latest last
    undone: tuple[Replacement, ...] = ()  # or a slip on Undo would lose all work on the newer data
    linked_example: str = ""  # the last that an address named
    launch: str = ""  # the start of the server whose named files this browser has been given

    @property
    def study(self) -> Study | None:
        return self.draft.study if self.draft else None

    @property
    def studies(self) -> list[Study]:
        others = [step.other for step in (*self.steps, *self.undone) if isinstance(step, Replacement)]
        return [draft.study for draft in (self.draft, *others) if draft]

    def replaced(self, new: Draft, what: str) -> "Work":
        if self.draft is None:
            return replace(self, draft=new)
        steps = *self.steps, Replacement(what, self.draft.set_aside())
        return replace(self, draft=new, steps=_within_bounds(steps), undone=())

    def revised(self, study: Study) -> "Work":
        """The study after an edit, with a step back if the edit took something out or changed the runs."""
        if self.draft is None:
            return replace(self, draft=Draft(study))
        before, draft, steps = self.draft.study, replace(self.draft, study=study), self.steps
        if study.experiment is not before.experiment:
            draft = replace(draft, saved=None)
            if what := _change_of_data(before, study):
                return self.replaced(draft, what)
        elif study.shaping is not before.shaping:
            steps = _still_of_use((*steps, removal_between(before.shaping, study.shaping)), study.shaping)
        return replace(self, draft=draft, steps=steps)

    def reset(self) -> "Work":
        """With every scenario and run as the files have it."""
        if self.draft is None or not (step := reset_of(self.draft.study)):
            return self
        study = self.draft.study.reshape(names={}, order=(), hidden=(), excluded=())
        return replace(self, draft=replace(self.draft, study=study), steps=(*self.steps, step)[-UNDO_STEPS:])

    def marked_seen(self, seen: bool) -> "Work":
        if self.draft is None or self.draft.seen == seen:
            return self
        return replace(self, draft=replace(self.draft, seen=seen))

    def marked_saved(self, saved: Study) -> "Work":
        if self.draft is None or self.draft.study.experiment is not saved.experiment:
            return self
        return replace(self, draft=replace(self.draft, saved=edits_of(saved)))

    def undo(self) -> "Work":
        if self.draft is None or not self.steps:
            return self
        step, earlier = self.steps[-1], self.steps[:-1]
        if not isinstance(step, Replacement):
            study = step.undone(self.draft.study)
            earlier = _still_of_use(earlier, study.shaping)
            return replace(self, draft=replace(self.draft, study=study), steps=earlier)
        undone = *self.undone, Replacement(step.what, self.draft.set_aside())
        return replace(self, draft=step.other, steps=earlier, undone=undone)

    def redo(self) -> "Work":
        if not self.undone:
            return self
        step = self.undone[-1]
        return replace(self.replaced(step.other, step.what), undone=self.undone[:-1])


def _change_of_data(before: Study, after: Study) -> str:
    """Empty for another reading that loses nothing, or answering questions would crowd out real steps."""
    old, new = before.experiment, after.experiment
    if new.runs == old.runs and new.last_round < old.last_round:
        return "joining rounds"
    if not before.sources or before.sources != after.sources:
        return "adding data"
    whole = len(new.runs) >= len(old.runs) and set(new.measures) >= set(old.measures)
    return "" if whole else "the new reading"


def _still_of_use(steps: tuple[Step, ...], shaping: Shaping) -> tuple[Step, ...]:
    """Removals from before a replacement or a reset wait for that to be undone."""
    first = max((place + 1 for place, x in enumerate(steps) if not isinstance(x, Removal)), default=0)
    left = (step.left_in(shaping) for step in steps[first:] if isinstance(step, Removal))
    return (*steps[:first], *filter(None, left))[-UNDO_STEPS:]


def _within_bounds(steps: tuple[Step, ...]) -> tuple[Step, ...]:
    """The latest step stays whatever its size."""
    steps, size = steps[-UNDO_STEPS:], 0
    for place, step in reversed(list(enumerate(steps))):
        size += size_of([step.other.study]) if isinstance(step, Replacement) else 0
        if size > UNDO_BYTES and steps[place + 1 :]:
            return steps[place + 1 :]
    return steps
