"""Widgets tied to the study, so that they survive page switches and are saved with it."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import streamlit as st

from analysis.findings import wording
from analysis.findings.best.selection import first_stage_of
from analysis.findings.compare.two_scenarios import pair_of
from analysis.findings.estimate.within_runs import replication_of, replications_of
from analysis.study.study import Study

from . import session

T = TypeVar("T")
Widget = Callable[..., Any]


def showing(
    widget: Widget, label: str, value: T, act: Callable[[T], object], *, key: str = "", **options: Any
) -> None:
    """A widget that always shows `value`, and calls `act` with a new one."""
    key = key or label
    if key in st.session_state and st.session_state[key] != value:
        st.session_state[key] = value
    # The default too: a widget that the browser draws late starts from it, and reports it as a change.
    if widget == st.selectbox:
        options["index"] = list(options["options"]).index(value) if value in options["options"] else None
    else:
        options["default" if "options" in options else "value"] = value
    widget(label, key=key, on_change=session.callback(key, lambda: act(st.session_state[key])), **options)


def bound(widget: Widget, label: str, value: T, edit: Callable[[Study, T], Study], **options: Any) -> None:
    showing(widget, label, value, lambda new: session.change(lambda study: edit(study, new)), **options)


def button(label: str, edit: Callable[[Study], Study], **options: Any) -> None:
    st.button(label, on_click=session.callback(label, lambda: session.change(edit)), **options)


def control(widget: Widget, label: str, name: str, value: object, **options: Any) -> None:
    """One of a page's own controls."""
    bound(
        widget,
        label,
        value,
        lambda study, new: study.choose_for("controls", name, new),
        key=f"control {name}",
        **options,
    )


def choice(
    study: Study, label: str, name: str, options: Sequence[str], default: str = "", **more: Any
) -> str:
    """A row of buttons. Their text is Markdown, so it must never be users'."""
    value = wording.chosen(study, name, options, default)
    control(st.segmented_control, label, name, value, options=options, required=True, **more)
    return value


def baseline(study: Study, label: str = "Baseline") -> None:
    names = list(study.samples()) or study.data.scenarios
    bound(
        st.selectbox, label, study.baseline, lambda s, name: s.choose(baseline=name), options=names, width=300
    )


def scenario(study: Study) -> None:
    if len(names := list(study.samples())) > 1:
        control(st.selectbox, "Scenario", "scenario", wording.scenario(study), options=names, width=340)


def replication(study: Study) -> None:
    if len(labels := list(replications_of(study))) > 1:
        control(
            st.selectbox, "Replication", "replication", str(replication_of(study)), options=labels, width=130
        )


def scenarios_drawn(study: Study) -> None:
    names = study.data.scenarios
    if len(names) > wording.MOST_CURVES // 2:
        picked = [name for name in study.control("scenarios drawn", []) if name in names]
        most = wording.MOST_CURVES
        control(
            st.multiselect,
            "Scenarios drawn",
            "scenarios drawn",
            picked,
            options=names,
            max_selections=most,
            placeholder=f"The first {most}",
        )


def number(label: str, name: str, value: float, *, step: float) -> None:
    control(st.number_input, label, name, value, min_value=0.0, step=step, format="%g", width=170)


def pair(study: Study) -> None:
    name, base = pair_of(study)
    control(
        st.selectbox,
        "Scenario",
        "compared",
        name,
        options=[x for x in study.comparable() if x != base],
        width=300,
    )
    baseline(study)


def first_stage(study: Study) -> None:
    bound(
        st.number_input,
        "First stage (0 to start afresh)",
        first_stage_of(study) or 0,
        lambda s, runs: s.choose(first_stage=max(runs, 2) if runs else None),
        min_value=0,
        max_value=int(study.pairs().runs.counts.min()),
        width=220,
        help="The runs of each scenario that sized the plan. It is remembered when you add runs on the "
        "Data page.",
    )
