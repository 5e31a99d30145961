"""Which study a tab shows: the kept one, the files named on the command line, or the address's example."""

from dataclasses import replace

import streamlit as st

from analysis.examples import EXAMPLES
from analysis.exports.html import markup
from analysis.readers.files.sources import load_all
from analysis.study.keeping.bounds import DAY
from analysis.study.keeping.workspace import Workspace

from ..server import running
from . import session, upload

_FOLLOWED = "example in address"


def settle_study() -> None:
    workspace = session.workspace()
    running.workspaces.use(workspace)
    tab, name = session.tab(), st.query_params.get("example", "")
    overtaken, tab.overtaken = tab.overtaken, False
    # The container is always there, so that what follows keeps its place and is not drawn anew.
    with st.container():
        if workspace.recovery:
            _tell_of_recovery(workspace)
        _open_named_files(name)
        if name and name != st.session_state.get(_FOLLOWED):
            _follow_link(name)
        elif overtaken:
            _notice("The data was changed in another tab. All tabs of a browser show the same study.")
    study = session.study()
    if name and not (study and study.example == name):
        del st.query_params["example"]  # or a refresh would open it over the study
        name = ""
    st.session_state[_FOLLOWED] = name


@st.fragment(run_every=DAY)
def redraw_on_reconnecting() -> None:
    """Only a page with a timer asks to be redrawn when its connection is back.

    Without that, the first click after a long sleep or a restart would meet a new session, and do nothing.
    """


def _open_named_files(linked: str) -> None:
    """Once for each browser and start of the server, so that a refresh keeps the edits."""
    launch, workspace = running.launch, session.workspace()
    if not launch.files or workspace.work.launch == launch.name:
        return
    with workspace.lock:  # a second tab waits, and finds them open
        if workspace.work.launch == launch.name:
            return
        with session.reporting_faults():
            upload.take(load_all(launch.files))
        # A tab left open from an earlier start may still have an example in its address.
        session.update(lambda x: replace(x, launch=launch.name, linked_example=linked or x.linked_example))
    if workspace.unread:
        st.switch_page("data_page.py")


def _follow_link(name: str) -> None:
    work = session.workspace().work
    if work.study and work.study.example == name:
        pass  # with the analyst's changes to it
    elif name == work.linked_example and name in EXAMPLES and session.has_own_work():
        # It was followed before this work began, so this may be only the refresh of an old tab.
        _notice("The address names an example, but your own study has been kept open.", offer=name)
    else:
        session.open_example(name)
    if name in EXAMPLES:
        session.update(lambda work: replace(work, linked_example=name))


def _tell_of_recovery(workspace: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="recovery"):
        st.html(markup.tag("p", workspace.recovery, "assumption"))
        st.button("Dismiss", on_click=setattr, args=(workspace, "recovery", ""))


def _notice(text: str, offer: str = "") -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="notice"):
        st.html(markup.tag("p", text, "assumption"))
        if offer:
            st.button("Open the example", on_click=session.open_example, args=(offer,))
