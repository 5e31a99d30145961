"""The study of this browser session. It is the only state: widgets show it and change it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from analysis import InputError
from analysis.examples import example_study
from analysis.study import Study


def study() -> Study | None:
    return st.session_state.get("study")


def replace_study(new: Study) -> None:
    st.session_state["study"] = new
    st.session_state.pop("unread", None)
    if st.query_params.get("example", new.example) != new.example:
        del st.query_params["example"]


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


def open_example(name: str) -> None:
    with reporting_faults():
        replace_study(example_study(name))


def follow_address() -> None:
    """?example=NAME opens an example once, and not again over the analyst's changes to it."""
    name = st.query_params.get("example")
    if name and name != st.session_state.get("example in address"):
        open_example(name)
    st.session_state["example in address"] = name
