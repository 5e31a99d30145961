"""Widgets tied to the study, so that they survive page switches and are saved with it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st

from analysis.answers.best import first_stage_of
from analysis.answers.focus import MOST_CURVES, pair_of, replication_of, replications_of, scenario_of
from analysis.study.rounds import with_round
from analysis.study.study import Study
from analysis.study.views import Views

from . import session

T = TypeVar("T")
Widget = Callable[..., Any]
ViewEdit = Callable[[Views, T], object]  # gives one view's new settings
AS_TYPED = "%.15g"  # every digit that can be typed, and none of a float's rounding


def showing(
    widget: Widget, label: str, value: T, act: Callable[[T], object], *, key: str = "", **options: Any
) -> None:
    """A widget that always shows `value`, and calls `act` with a new one."""
    key = key or label
    # Even if the key is new: after a lost connection, the browser brings its old values to a new session.
    if key not in st.session_state or st.session_state[key] != value:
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


def control(widget: Widget, label: str, value: T, edit: ViewEdit[T], **options: Any) -> None:
    """One of a view's own controls."""
    options["key"] = f"{widget.__name__} {label}"
    bound(widget, label, value, lambda study, new: study.with_view(edit(study.views, new)), **options)


def _among(options: Iterable[T]) -> dict[str, Any]:
    """A mapping gives each option its words."""
    return {"options": list(options), "format_func": options.get if isinstance(options, Mapping) else str}


def menu(label: str, value: T, options: Iterable[T], edit: ViewEdit[T], width: int = 340) -> None:
    control(st.selectbox, label, value, edit, width=width, **_among(options))


def choice(label: str, value: T, options: Iterable[T], edit: ViewEdit[T]) -> None:
    """A row of buttons. Their text is Markdown, so it must never be users'."""
    control(st.segmented_control, label, value, edit, required=True, **_among(options))


def several(label: str, names: Iterable[str], edit: ViewEdit[tuple[str, ...]], **options: Any) -> None:
    control(st.multiselect, label, list(names), lambda views, new: edit(views, tuple(new)), **options)


def slider(label: str, value: int, limits: tuple[int, int], edit: ViewEdit[int]) -> None:
    control(st.slider, label, value, edit, min_value=limits[0], max_value=limits[1])


def number(label: str, value: T, edit: ViewEdit[T], **options: Any) -> None:
    usual = {"min_value": 0.0, "step": 1.0, "format": AS_TYPED, "width": 170}
    control(st.number_input, label, value, edit, **usual | options)


def baseline(study: Study, label: str = "Baseline", *, if_said: bool = False) -> None:
    """With `if_said` it is empty until the analyst chooses: the first scenario is only a stand-in."""
    names = list(study.samples()) or study.data.scenarios
    value = None if if_said and study.settings.baseline != study.baseline else study.baseline
    look: dict[str, Any] = {"options": names, "width": 300, "placeholder": "Not said"}
    bound(st.selectbox, label, value, lambda s, x: s.with_settings(baseline=x), **look)


def scenario(study: Study) -> None:
    if len(names := list(study.samples())) > 1:
        menu("Scenario", scenario_of(study), names, lambda v, x: replace(v.focus, scenario=x))


def replication(study: Study) -> None:
    if len(labels := replications_of(study)) > 1:
        label = str(replication_of(study))
        menu("Replication", label, list(labels), lambda v, x: replace(v.focus, replication=x), 130)


def scenarios_drawn(study: Study) -> None:
    if len(names := study.data.scenarios) > MOST_CURVES // 2:
        picked = [name for name in study.views.focus.drawn if name in names]
        limit = {"max_selections": MOST_CURVES, "placeholder": f"The first {MOST_CURVES}"}
        several("Scenarios drawn", picked, lambda v, x: replace(v.focus, drawn=x), options=names, **limit)


def pair(study: Study) -> None:
    name, base = pair_of(study)
    others = [x for x in study.comparable() if x != base]
    menu("Scenario", name, others, lambda v, x: replace(v.focus, compared=x), 300)
    baseline(study)


def rounds(study: Study, key: str = "") -> None:
    bound(
        st.number_input,
        "Round of runs",
        study.settings.look,
        with_round,
        key=key,
        min_value=1,
        max_value=1000,
        width=170,
        help="It goes up each time that you add runs after seeing a result. Each look gives chance another "
        "try, so later rounds are judged more strictly. A lower number makes the later rounds one.",
    )


def first_stage(study: Study) -> None:
    bound(
        st.number_input,
        "First stage (0 to start afresh)",
        first_stage_of(study) or 0,
        lambda s, runs: s.with_settings(first_stage=max(runs, 2) if runs else None),
        min_value=0,
        max_value=int(study.pairs().runs.counts.min()),
        width=220,
        help="The runs of each scenario that sized the plan. It is remembered when you add runs on the "
        "Data page.",
    )
