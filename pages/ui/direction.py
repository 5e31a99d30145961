"""Asking which way is better, before anything is called best."""

import streamlit as st

from analysis.findings.best.decision import direction_section
from analysis.study.study import Study

from . import show, widgets


def ask(study: Study, measure: str) -> None:
    section = direction_section(study.with_settings(measure=measure))
    show.finding(section)
    with st.container(horizontal=True):
        widgets.button("Yes, higher is better", lambda s: s.with_setting_for("best", measure, "max"))
        widgets.button("No, lower is better", lambda s: s.with_setting_for("best", measure, "min"))
    show.body(section)
