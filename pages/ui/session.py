"""The study of this browser. It is the only state: widgets show it and change it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import streamlit as st

from analysis import InputError
from analysis.study.keeping.work import Draft, Work, edits_of
from analysis.study.keeping.workspace import Tab, Workspace
from analysis.study.opening import example_study
from analysis.study.study import Study

from ..server import cookie, running


def _place() -> tuple[Workspace, Tab]:
    if "place" not in st.session_state:
        found = running.workspaces.workspace(st.context.cookies.get(cookie.NAME))
        st.session_state["place"] = found, found.new_tab()
    return st.session_state["place"]


def workspace() -> Workspace:
    return _place()[0]


def tab() -> Tab:
    return _place()[1]


def study() -> Study | None:
    return workspace().work.study


def update(edit: Callable[[Work], Work]) -> None:
    with reporting_faults():
        workspace().update(edit, tab())


def change(edit: Callable[[Study], Study]) -> None:
    """What the edit takes out of the study, or adds to its data, can be undone."""
    update(lambda work: work.revised(edit(work.study)) if work.study else work)


def replace_study(new: Draft, what: str) -> None:
    """`what` follows “Undo” on the button that brings the present study back."""
    workspace().unread = None
    update(lambda work: work.replaced(new, what))


def open_example(name: str) -> None:
    with reporting_faults():
        example = example_study(name)
        replace_study(Draft(example, saved=edits_of(example)), "opening the example")


def mark_seen(seen: bool = True) -> None:
    if was_seen() != seen:
        update(lambda work: work.marked_seen(seen))


def was_seen() -> bool:
    """Whether a result has been on the screen since runs were last added."""
    draft = workspace().work.draft
    return bool(draft and draft.seen)


def has_unsaved_work() -> bool:
    draft = workspace().work.draft
    return bool(draft and draft.unsaved)


def has_own_work() -> bool:
    """Anything but an example as it comes."""
    current = study()
    return current is not None and (current.example is None or has_unsaved_work())


def callback(key: str, action: Callable[[], object]) -> Callable[[], None]:
    """A callback that does not keep old data alive, and does nothing once the data has been replaced.

    Streamlit holds the last callback of every widget that it has ever shown, with all that it refers to.
    """
    tab().actions[key] = action
    return partial(_act, key)


def _act(key: str) -> None:
    if action := tab().actions.get(key):
        action()


def rerun_closing(popover: str) -> None:
    """A popover cannot be closed in the run that has drawn it."""
    st.session_state["to close"] = popover
    st.rerun()


def close_popover() -> None:
    if popover := st.session_state.pop("to close", None):
        st.session_state[popover] = False


@contextmanager
def reporting_faults() -> Iterator[None]:
    """Bad input becomes a message at the top of the page, and the study stays as it was."""
    try:
        yield
    except InputError as fault:
        st.session_state["fault"] = str(fault)
