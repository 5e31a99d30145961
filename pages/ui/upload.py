"""The ways of bringing data in."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from analysis.readers.files.sources import PASTED, Source, below_shared_folder, is_clutter
from analysis.study.file import is_study, saved_study_in
from analysis.study.keeping.work import Draft, Work, edits_of
from analysis.study.origin import Origin, with_files

from . import examples, reading, session, uploaded_files
from .reading import Attempt


def take(new: Sequence[Source]) -> None:
    if any(map(is_study, new)):
        reading.open_saved(partial(_saved_draft, new))
    else:
        reading.attempt_next(partial(_attempt_on, new, bool(st.session_state.get("add"))))


def _saved_draft(new: Sequence[Source]) -> Draft:
    saved = saved_study_in(new)
    assert saved
    return Draft(saved, saved.example is None, edits_of(saved))  # a saved study has been looked at


def _attempt_on(new: Sequence[Source], adding: bool, work: Work) -> Attempt:
    if work.draft is None or not adding:
        return Attempt(Origin(tuple(new)))
    origin = with_files(work.draft.study, new, seen=work.draft.seen)
    return Attempt(origin, work.draft.study, len(origin.batches) - 1)


def _take_files(key: str) -> None:
    # After a click during a read, the uploader reports the files that were released for it once more.
    if files := [file for file in st.session_state.get(key) or () if hasattr(file, "getvalue")]:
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
    key = f"files {st.session_state.get('uploads', 0)}{' in a folder' if folder else ''}"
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
        st.toggle("Add to what is loaded, instead of replacing it", key="add", persist_state="session")
        with ready_made:
            examples.gallery()
    else:
        ready_made.write("Open one below.")
