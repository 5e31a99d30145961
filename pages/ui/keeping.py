"""Undoing, forgetting, and saying how long the study is kept."""

from functools import partial

import streamlit as st

from analysis.study.keeping.work import Step

from ..server import running
from . import session, show


def undo_button() -> None:
    work = session.workspace().work
    with st.container(horizontal=True, gap="small"):
        if work.steps:
            undo = session.callback("undo", partial(_undo, work.steps[-1]))
            label = f"Undo {work.steps[-1].what}"
            st.button(label, "undo", on_click=undo, type="tertiary", icon=":material/undo:")
        if work.undone:
            redo = session.callback("redo", partial(_redo, work.undone[-1]))
            label = "Redo" if work.steps else f"Redo {work.undone[-1].what}"
            st.button(label, "redo", on_click=redo, type="tertiary", icon=":material/redo:")


def _undo(shown: Step) -> None:
    # Another tab may have taken a step since this button was drawn.
    session.update(lambda work: work.undo() if work.steps and work.steps[-1] == shown else work)


def _redo(shown: Step) -> None:
    session.update(lambda work: work.redo() if work.undone and work.undone[-1] == shown else work)


def how_it_is_kept() -> None:
    workspace, workspaces = session.workspace(), running.workspaces
    if not workspace.name:
        kept = "This browser keeps no cookie, so a refresh loses the study."
    elif workspace.save_fault:
        kept = "Kept for this browser until the server stops."
        show.message(
            f"Autosave failed: {workspace.save_fault}. Save the study, and check the autosave folder."
        )
    elif workspaces.folder:
        kept = f"Autosaved for this browser, for up to {workspaces.folder.bounds.days:g} days."
    else:
        kept = f"Kept for this browser until the server stops, for up to {workspaces.bounds.days:g} days."
    st.caption(kept if session.has_unsaved_work() else f"No unsaved work. {kept}")
    if st.button("Forget this study", "forget", type="tertiary"):
        _ask_before_forgetting()


@st.dialog("Forget this study?")
def _ask_before_forgetting() -> None:
    st.write("It is removed from the server, with all that Undo could bring back. Your own files stay.")
    if session.has_unsaved_work():
        st.write("**It has work that you have not saved.**")
    with st.container(horizontal=True):
        forgotten = st.button("Forget it", on_click=session.callback("forget", _forget), type="primary")
        if st.button("Keep it") or forgotten:
            st.rerun()


def _forget() -> None:
    st.session_state.pop("pasted", None)
    with session.reporting_faults():
        running.workspaces.forget(session.workspace(), session.tab())
