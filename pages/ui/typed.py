"""Summary figures, typed in. They are kept with the study if there is one."""

from typing import Any

import streamlit as st

from analysis import Summary
from analysis.findings.replications.typed_summaries import typed_section
from analysis.study.study import Study

from . import show, widgets
from .frame import row


def summaries(study: Study | None) -> None:
    def ask(widget: widgets.Widget, label: str, usual: Any, **options: Any) -> Any:
        if study is None:
            return widget(label, value=usual, key=f"typed {label}", persist_state="session", **options)
        value = study.control(f"typed {label}", usual)
        widgets.control(widget, label, f"typed {label}", value, **options)
        return value

    def summary(name: str, mean: float) -> Summary:
        with row():
            return Summary(
                mean=ask(st.number_input, f"Mean of {name}", mean, step=1.0, format="%g"),
                sd=ask(
                    st.number_input,
                    f"Standard deviation of {name}",
                    2.0,
                    min_value=0.0,
                    step=1.0,
                    format="%g",
                ),
                n=ask(st.number_input, f"Runs of {name}", 10, min_value=2),
            )

    top, first = st.container(), summary("A", 10.0)
    with row():
        half_width = ask(
            st.number_input, "Half-width wanted", 0.5, min_value=0.0, step=0.1, format="%g", width=200
        )
        percent = (
            100 * study.confidence
            if study
            else ask(st.slider, "Confidence level", 95.0, min_value=50.0, max_value=99.9, step=0.1)
        )
        two = ask(st.toggle, "Compare with a second scenario", False)
    section = typed_section(
        first, summary("B", 12.0) if two else None, half_width=half_width, confidence=percent / 100
    )
    with top:
        show.finding(section)
    show.body(section)
