"""Summary figures, typed in. They are kept with the study if there is one."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from analysis.answers.replications import from_summaries
from analysis.findings.replications.typed_summaries import typed_section
from analysis.stats.intervals import Summary
from analysis.study.study import Study
from analysis.study.views import TypedView

from . import show, widgets
from .frame import row

_POSITIVE = {"min_value": 0.0, "format": widgets.AS_TYPED}


def from_file(found: Mapping[str, Mapping[str, Summary]], confidence: float) -> None:
    """Two rows of a table of summaries, filled in."""
    with row():
        measure = st.selectbox("Summaries of", list(found), width=260)
        a = st.selectbox("A is", list(found[measure]), width=260)
        b = st.selectbox("B is", [name for name in found[measure] if name != a], width=260)
    first, second = found[measure][a], found[measure][b or a]
    wanted = float(f"{abs(first.mean) / 20 or 1:.1g}")
    view = TypedView(first.mean, first.sd, first.n, second.mean, second.sd, second.n, wanted, b is not None)
    summaries(None, view, confidence)


def summaries(study: Study | None, usual: TypedView | None = None, confidence: float = 0.95) -> None:
    view, top = study.views.typed if study else usual or TypedView(), st.container()

    def ask(widget: widgets.Widget, label: str, name: str, **options: Any) -> None:
        nonlocal view
        if study:
            widgets.control(
                widget, label, getattr(view, name), lambda v, x: replace(v.typed, **{name: x}), **options
            )
        else:
            kept = {"key": f"typed {label} {usual}", "persist_state": "session"}
            view = replace(view, **{name: widget(label, value=getattr(view, name), **kept, **options)})

    def summary(side: str) -> None:
        with row():
            ask(st.number_input, f"Mean of {side}", f"mean_{side.lower()}", step=1.0, format=widgets.AS_TYPED)
            ask(st.number_input, f"Standard deviation of {side}", f"sd_{side.lower()}", step=1.0, **_POSITIVE)
            ask(st.number_input, f"Runs of {side}", f"runs_{side.lower()}", min_value=2)

    summary("A")
    with row():
        ask(st.number_input, "Half-width wanted", "half_width", step=0.1, width=200, **_POSITIVE)
        if study is None and usual is None:
            level = st.slider("Confidence level", 50.0, 99.9, 95.0, 0.1, key="typed", persist_state="session")
            confidence = level / 100
        ask(st.toggle, "Compare with a second scenario", "compared")
    if view.compared:
        summary("B")
    section = typed_section(from_summaries(view, study.confidence if study else confidence))
    with top:
        show.finding(section)
    show.body(section)
