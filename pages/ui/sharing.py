"""Wording the brief, and taking the work away."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from threading import Event

import streamlit as st

from analysis.answers.brief import MOST_OTHERS, other_measures
from analysis.exports.report import report_html
from analysis.exports.script import script_text
from analysis.exports.workbook import workbook_bytes
from analysis.findings.brief.brief import title_of
from analysis.messages import InputError
from analysis.study.file import EXTENSION, study_bytes
from analysis.study.keeping.workspace import Workspace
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
            widgets.baseline(study, "Baseline: what is done today", if_said=True)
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


def _current(workspace: Workspace) -> Study:
    """A file is built on the click, and another tab may have changed the study since this one was drawn."""
    if (study := workspace.work.study) is None:
        raise InputError("The study has been forgotten in another tab.")
    return study


def _export(build: Callable[[Study], bytes | str], workspace: Workspace) -> bytes | str:
    return build(_current(workspace))


def downloads(study: Study) -> None:
    box = st.popover("Report", key="downloads", on_change="rerun", type="primary")
    if not box.open:
        return
    for label, extension, build in (
        ("Slide (PowerPoint)", ".pptx", _slide),
        ("Report, to send or print (HTML)", ".html", report_html),
        ("All tables (Excel)", ".xlsx", workbook_bytes),
        ("Script that recomputes it (Python)", ".py", script_text),
    ):
        export = partial(_export, build, session.workspace())
        box.download_button(label, export, _file_name(study, extension), on_click="ignore", width="stretch")


def save(study: Study) -> None:
    workspace, asked_for, rerunning, built = session.workspace(), Event(), Event(), Event()

    def build() -> bytes:
        asked_for.set()
        # A rerun begins by dropping unsent messages, so the file's address must not be queued before it.
        rerunning.wait(_SECONDS_TO_ASK)
        try:
            content = study_bytes(saved := _current(workspace))
            workspace.update(lambda work: work.marked_saved(saved))
            return content
        finally:
            built.set()

    def after_click() -> None:
        rerunning.set()
        # The click's rerun withdraws `build`, and must show whether the study was saved.
        if asked_for.wait(_SECONDS_TO_ASK):
            built.wait()

    st.download_button(
        "Save the study",
        build,
        _file_name(study, EXTENSION),
        key="save",
        on_click=after_click,  # it holds no data, and must run even if another tab has replaced that
        type="primary" if session.has_unsaved_work() else "secondary",
        width="stretch",
    )
