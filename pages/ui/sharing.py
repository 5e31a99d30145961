"""Wording the brief, and taking the work away."""

import re
from dataclasses import replace
from functools import partial
from threading import Event

import streamlit as st

from analysis.answers.brief import MOST_OTHERS, other_measures
from analysis.exports.report import report_html
from analysis.exports.script import script_text
from analysis.exports.workbook import workbook_bytes
from analysis.findings.brief.brief import title_of
from analysis.study.file import EXTENSION, study_bytes
from analysis.study.study import Study

from . import session, widgets

_SECONDS_TO_ASK = 5


def _file_name(study: Study, extension: str) -> str:
    return (re.sub(r"\W+", "-", study.settings.title.lower()).strip("-")[:60] or "study") + extension


def wording(study: Study) -> None:
    box = st.popover("Edit", key="wording", on_change="rerun")
    if not box.open:
        return
    with box:
        widgets.bound(
            st.text_input, "Title", title_of(study), lambda s, title: s.with_settings(title=title.strip())
        )
        others = [name for name in study.data.measures if name != study.measure]
        if study.data.scenarios[1:]:
            widgets.baseline(study, "Baseline: what is done today")
            if others:
                widgets.several(
                    "Other measures to report",
                    other_measures(study),
                    lambda v, x: replace(v.brief, other_measures=x),
                    options=others,
                    max_selections=MOST_OTHERS,
                )
        measure = st.selectbox("Measure to label", [study.measure, *others]) if others else study.measure
        texts = {"Label": ("labels", study.label(measure)), "Unit": ("units", study.unit(measure))}
        for column, (label, (choice, text)) in zip(st.columns([2, 1]), texts.items(), strict=True):
            widgets.bound(column.text_input, label, text, partial(_with_text, choice, measure))


def _with_text(choice: str, measure: str, study: Study, text: str) -> Study:
    return study.with_setting_for(choice, measure, text.strip())


def _slide(study: Study) -> bytes:
    from analysis.exports.slide import slide_bytes  # slow to import, and seldom wanted

    return slide_bytes(study)


def downloads(study: Study) -> None:
    box = st.popover("Report", key="downloads", on_change="rerun", type="primary")
    if not box.open:
        return
    for label, extension, build in (
        ("Slide (PowerPoint)", ".pptx", lambda: _slide(study)),
        ("Report, to send or print (HTML)", ".html", lambda: report_html(study)),
        ("All tables (Excel)", ".xlsx", lambda: workbook_bytes(study)),
        ("Script that recomputes it (Python)", ".py", lambda: script_text(study)),
    ):
        box.download_button(label, build, _file_name(study, extension), on_click="ignore", width="stretch")


def save(study: Study) -> None:
    unsaved, asked_for, rerunning = session.has_unsaved_work(), Event(), Event()

    def build() -> bytes:
        asked_for.set()
        # A rerun begins by dropping unsent messages, so the file's address must not be queued before it.
        rerunning.wait(_SECONDS_TO_ASK)
        return study_bytes(study)

    def after_click() -> None:
        rerunning.set()
        # The click's rerun withdraws `build`, so it waits for the browser's request. No request, no save.
        if asked_for.wait(_SECONDS_TO_ASK):
            session.mark_saved(study)

    st.download_button(
        "Save the study",
        build,
        _file_name(study, EXTENSION),
        on_click=session.callback("save", after_click),
        type="primary" if unsaved else "secondary",
        width="stretch",
    )
