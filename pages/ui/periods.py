"""Asking once whether a run is a bounded period or a sample of the long run."""

import streamlit as st

from analysis.study.study import RunIs, Study

from .widgets import bound

_ANSWERS: dict[RunIs, str] = {
    "bounded": "A bounded period, such as a day",
    "long run": "A sample of the long run",
}


def ask(study: Study) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text("What is one run?")
        look = {"options": list(_ANSWERS), "format_func": _ANSWERS.get, "label_visibility": "collapsed"}
        bound(st.segmented_control, "A run is", study.run_is, lambda s, x: s.with_settings(run_is=x), **look)
