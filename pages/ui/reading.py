"""Reading files into the study. It goes on through a click, a page change or a refresh, which wait for it.

Streamlit ends a run by raising inside the run's next call to it, and starts the next run at once. So between
the start of a read and its result only the progress bar is drawn, and what that raises is held back.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from threading import Event
from typing import Any
from weakref import WeakKeyDictionary

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from analysis.messages import InputError, Question
from analysis.readers.doubts import OnlySummaries
from analysis.readers.file_runs import Account
from analysis.readers.files.sources import Source
from analysis.readers.read_options import ReadOptions
from analysis.stats.intervals import Summary
from analysis.study.keeping.work import Draft, Work
from analysis.study.keeping.workspace import Tab, Workspace
from analysis.study.opening import study_from, with_work_of
from analysis.study.origin import Origin, origin_of
from analysis.study.study import Study

from . import session

_REPLACING = "replacing the data"
_CANCELLED = (
    "The reading of your files was cancelled, because the data was changed before it had finished. Load them "
    "again if you still want them."
)
_REDRAWN_EVERY = 0.2  # seconds


@dataclass(frozen=True)
class Attempt:
    """`place` is that of the batch whose reading is in question."""

    origin: Origin
    earlier: Study | None = None
    place: int = 0
    account: Account = field(default_factory=Account)

    @classmethod
    def of(cls, study: Study, place: int = 0) -> "Attempt":
        return cls(origin_of(study), study, place, study.batches[place].account if place else study.account)

    @property
    def sources(self) -> tuple[Source, ...]:
        return self.origin.sources_of(self.place)

    @property
    def options(self) -> ReadOptions:
        return self.origin.options_of(self.place)

    def with_options(self, options: ReadOptions) -> "Attempt":
        return replace(self, origin=self.origin.with_options(options, self.place))

    def answered(self, keywords: Mapping[str, Any]) -> "Attempt":
        """An answer has all the options, so they replace those of now."""
        return replace(self, origin=self.with_options(ReadOptions()).origin.answered(keywords, self.place))


@dataclass(frozen=True)
class Unread:
    """Files that could not be read are kept, so that an option can settle the matter."""

    attempt: Attempt
    message: str
    questions: tuple[Question, ...]
    summaries: Mapping[str, Mapping[str, Summary]]

    @property
    def sources(self) -> tuple[Source, ...]:
        return self.attempt.origin.sources


def unread() -> Unread | None:
    waiting = session.workspace().unread
    return waiting if isinstance(waiting, Unread) else None


def forget_unread() -> None:
    session.workspace().unread = None


@dataclass
class _State:
    """What other runs see of a read."""

    progress: tuple[float, str] = (0.0, "Reading")
    ended: Event = field(default_factory=Event)
    fault: str = ""


class _Read:
    def __init__(self, workspace: Workspace, tab: Tab) -> None:
        self.workspace, self.state, self._tab = workspace, _State(), tab
        self._interruption: BaseException | None = None
        self._bar: DeltaGenerator | None = None

    def show(self, share: float, text: str) -> None:
        self.state.progress = share, text
        if self._interruption is None:
            try:
                self._bar = (self._bar or st).progress(share, text)
            except (Exception, KeyboardInterrupt):
                raise
            except BaseException as interruption:  # Streamlit's own kinds are not public
                self._interruption = interruption

    def finish(self, before: Study | None, edit: Callable[[Work], Work]) -> None:
        """`before` is the study that the read set out from."""
        with self.workspace.lock:
            if _data_of(self.workspace.work.study) is _data_of(before):
                self.workspace.update(edit, self._tab)
                self.workspace.unread = None
            else:
                self.state.fault = _CANCELLED

    def leave(self) -> None:
        if self._interruption:
            raise self._interruption
        if self._bar:
            self._bar.empty()


_reads: WeakKeyDictionary[Workspace, _State] = WeakKeyDictionary()  # the latest, until a page has followed it


def attempt(trial: Attempt) -> None:
    attempt_next(lambda work: trial)


def attempt_next(plan: Callable[[Work], Attempt]) -> None:
    """`plan` gets the work as it is once any read that is under way has ended."""
    with _under_way() as read:
        start = read.workspace.work
        trial = plan(start)
        try:
            study = study_from(trial.origin, earlier=trial.earlier, progress=read.show)
            read.finish(trial.earlier or start.study, lambda work: _with_study(work, study, trial))
        except InputError as refusal:
            summaries = refusal.summaries if isinstance(refusal, OnlySummaries) else {}
            read.workspace.unread = Unread(trial, str(refusal), refusal.questions, summaries)


def open_saved(opened: Callable[[], Draft]) -> None:
    with _under_way() as read:
        before = read.workspace.work.study
        try:
            draft = opened()
            read.finish(before, lambda work: work.replaced(draft, _REPLACING))
        except InputError as fault:
            read.state.fault = str(fault)


@contextmanager
def _under_way() -> Iterator[_Read]:
    read = _Read(session.workspace(), session.tab())
    before, _reads[read.workspace] = _reads.get(read.workspace), read.state
    try:
        read.show(0.0, "Reading")
        if before:
            before.ended.wait()
        yield read
    finally:
        read.state.ended.set()
    read.leave()
    _report(read.workspace, read.state)


def _data_of(study: Study | None) -> object:
    return study.experiment if study else None


def _with_study(work: Work, study: Study, trial: Attempt) -> Work:
    if trial.earlier is None or work.draft is None:
        return work.replaced(Draft(study), _REPLACING)
    now = work.draft.study
    # Only new runs are unseen. New measures or another reading are of runs that have been looked at.
    has_new_runs = len(study.batches) > len(now.batches) and bool(study.batches[-1].addition.runs)
    seen = work.draft.seen and not has_new_runs
    return work.revised(study if now is trial.earlier else with_work_of(now, study)).marked_seen(seen)


def _report(workspace: Workspace, read: _State) -> None:
    if read.fault:
        st.session_state["fault"] = read.fault
    if _reads.get(workspace) is read:
        _reads.pop(workspace, None)


def wait() -> None:
    """If a read has outlived the run that began it, show its progress, and then draw the page afresh."""
    workspace = session.workspace()
    if (read := _reads.get(workspace)) is None:
        return
    bar = st.progress(*read.progress)
    while not read.ended.wait(_REDRAWN_EVERY):
        bar.progress(*read.progress)
    session.tab().overtaken = False  # after a refresh, the tab that began the read is gone
    _report(workspace, read)
    if workspace.unread:
        st.switch_page("data_page.py")
    st.rerun()
