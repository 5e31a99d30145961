"""Bringing data in. Files that could not be read are kept, so that an option can settle the matter."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import streamlit as st

from analysis.examples.template import template_csv
from analysis.messages import InputError, Question
from analysis.readers.doubts import OnlySummaries
from analysis.readers.file_runs import Account
from analysis.readers.files.sources import PASTED, Source, below_shared_folder, is_clutter
from analysis.readers.read_options import ReadOptions
from analysis.stats.intervals import Summary
from analysis.study.file import is_study, saved_study_in
from analysis.study.keeping.work import Draft, edits_of
from analysis.study.opening import study_of
from analysis.study.rounds import before_more_runs, in_next_round
from analysis.study.study import Study

from . import examples, session, uploaded_files

_REPLACING = "replacing the data"


@dataclass(frozen=True)
class Attempt:
    sources: tuple[Source, ...]
    options: ReadOptions
    earlier: Study | None = None
    account: Account = field(default_factory=Account)
    adds_to_seen: bool = False


@dataclass(frozen=True)
class Unread:
    attempt: Attempt
    message: str
    questions: tuple[Question, ...]
    summaries: Mapping[str, Mapping[str, Summary]]

    @property
    def sources(self) -> tuple[Source, ...]:
        return self.attempt.sources


def unread() -> Unread | None:
    waiting = session.workspace().unread
    return waiting if isinstance(waiting, Unread) else None


def forget_unread() -> None:
    session.workspace().unread = None


def attempt(trial: Attempt) -> None:
    bar = st.progress(0.0, "Reading")
    try:
        earlier = trial.earlier
        study = study_of(trial.sources, trial.options, earlier=earlier, progress=bar.progress)
        if earlier is None:
            session.replace_study(Draft(study), _REPLACING)
        else:
            seen = session.was_seen() and trial.sources == earlier.sources
            study = in_next_round(study, earlier) if trial.adds_to_seen else study
            forget_unread()
            session.update(lambda work: work.revised(study).marked_seen(seen))
    except InputError as refusal:
        summaries = refusal.summaries if isinstance(refusal, OnlySummaries) else {}
        session.workspace().unread = Unread(trial, str(refusal), refusal.questions, summaries)
    bar.empty()


def take(new: Sequence[Source]) -> None:
    if any(map(is_study, new)):
        with session.reporting_faults():
            if saved := saved_study_in(new):
                seen = saved.example is None  # a saved study has been looked at
                session.replace_study(Draft(saved, seen, edits_of(saved)), _REPLACING)
        return
    study = session.study()
    if study is None or not st.session_state.get("add"):
        attempt(Attempt(tuple(new), ReadOptions()))
        return
    loaded = study.sources or (Source(f"{study.example}.csv", template_csv(study.experiment)),)
    attempt(Attempt((*loaded, *new), study.options, before_more_runs(study), adds_to_seen=session.was_seen()))


def _take_files(key: str) -> None:
    if files := st.session_state[key]:
        # A new key empties the uploader, but Streamlit would keep its files until the session ends.
        st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
        uploaded_files.release(file.file_id for file in files)
        kept = [file for file in files if not is_clutter(file.name)] or files
        names = below_shared_folder([file.name.split("/") for file in kept])
        take([Source(name, file.getvalue()) for name, file in zip(names, kept, strict=True)])


def _take_text() -> None:
    take([Source(PASTED, st.session_state["pasted"].encode(errors="replace") + b"\n")])


def ways_in() -> None:
    files, paste, ready_made = st.tabs(["Upload files", "Paste a table", "Examples"])
    folder = st.session_state.get("folder", False)
    key = f"files {st.session_state.get('uploads', 0)}{' in a folder' * folder}"
    files.file_uploader(
        "Results as your simulator wrote them: CSV, Excel, JSON, its own formats or a zip; or a saved study",
        accept_multiple_files="directory" if folder else True,
        key=key,
        on_change=_take_files,
        args=(key,),
    )
    files.toggle("Choose a whole folder", key="folder", help="The names of the folders inside it are kept.")
    with paste.form("paste", border=False):
        st.text_area(
            "Copy the cells in your spreadsheet, with their header, and paste them here", key="pasted"
        )
        st.form_submit_button("Read the table", on_click=_take_text)
    if session.study():
        st.toggle("Add to what is loaded, instead of replacing it", key="add")
        with ready_made:
            examples.gallery()
    else:
        ready_made.write("Open one below.")
