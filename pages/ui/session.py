"""The study of this browser session. It is the only state: widgets show it and change it."""

import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import streamlit as st

from analysis import InputError
from analysis.study.opening import example_study
from analysis.study.study import Study


def study() -> Study | None:
    return st.session_state.get("study")


def replace_study(new: Study) -> None:
    st.session_state["study"] = new
    mark_seen(new.example is None)  # a saved study has been looked at
    st.session_state.pop("unread", None)
    st.session_state.pop("actions", None)
    if st.query_params.get("example", new.example) != new.example:
        del st.query_params["example"]


def mark_seen(seen: bool = True) -> None:
    st.session_state["seen"] = seen


def was_seen() -> bool:
    """Whether a result has been on the screen since runs were last added."""
    return bool(st.session_state.get("seen"))


def callback(key: str, action: Callable[[], object]) -> Callable[[], None]:
    """A callback that does not keep old data alive.

    Streamlit holds the last callback of every widget that it has ever shown, with all that it refers to.
    """
    st.session_state.setdefault("actions", {})[key] = action
    return partial(_act, key)


def _act(key: str) -> None:
    if action := st.session_state.get("actions", {}).get(key):
        action()


@contextmanager
def reporting_faults() -> Iterator[None]:
    """Bad input becomes a message at the top of the page, and the study stays as it was."""
    try:
        yield
    except InputError as fault:
        st.session_state["fault"] = str(fault)


def change(edit: Callable[[Study], Study]) -> None:
    with reporting_faults():
        st.session_state["study"] = edit(st.session_state["study"])


def mark_saved(saved: Study) -> None:
    # A weak reference, so that data which has been replaced is freed.
    st.session_state["saved"] = weakref.ref(saved.experiment), _work(saved)


def has_unsaved_work() -> bool:
    current, saved = st.session_state["study"], st.session_state.get("saved")
    return saved is None or saved[0]() is not current.experiment or saved[1] != _work(current)


def _work(study: Study) -> object:
    """Looking at another view is no work."""
    return study.shaping, replace(study.choices, views=replace(study.views, open={}))


def open_example(name: str) -> None:
    with reporting_faults():
        replace_study(example_study(name))
        mark_saved(example_study(name))


def follow_address() -> None:
    """?example=NAME opens an example once, and not again over the analyst's changes to it."""
    name = st.query_params.get("example")
    if name and name != st.session_state.get("example in address"):
        open_example(name)
    st.session_state["example in address"] = name
