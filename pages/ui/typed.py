"""Summary figures, typed in. They are kept with the study if there is one."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from analysis.answers.replications import from_summaries
from analysis.findings.replications.typed_summaries import typed_section
from analysis.study.study import Study
from analysis.study.views import TypedView

from . import show, widgets
from .frame import row

_POSITIVE = {"min_value": 0.0, "format": "%g"}


def summaries(study: Study | None) -> None:
    view, top = study.views.typed if study else TypedView(), st.container()

    def ask(widget: widgets.Widget, label: str, name: str, **options: Any) -> None:
        nonlocal view
        if study:
            widgets.control(
                widget, label, getattr(view, name), lambda v, x: replace(v.typed, **{name: x}), **options
            )
        else:
            kept = {"key": f"typed {label}", "persist_state": "session"}
            view = replace(view, **{name: widget(label, value=getattr(view, name), **kept, **options)})

    def summary(side: str) -> None:
        with row():
            ask(st.number_input, f"Mean of {side}", f"mean_{side.lower()}", step=1.0, format="%g")
            ask(st.number_input, f"Standard deviation of {side}", f"sd_{side.lower()}", step=1.0, **_POSITIVE)
            ask(st.number_input, f"Runs of {side}", f"runs_{side.lower()}", min_value=2)

    summary("A")
    with row():
        ask(st.number_input, "Half-width wanted", "half_width", step=0.1, width=200, **_POSITIVE)
        level = partial(
            st.slider, "Confidence level", 50.0, 99.9, 95.0, 0.1, key="typed", persist_state="session"
        )
        confidence = study.confidence if study else level() / 100
        ask(st.toggle, "Compare with a second scenario", "compared")
    if view.compared:
        summary("B")
    section = typed_section(from_summaries(view, confidence))
    with top:
        show.finding(section)
    show.body(section)
