"""Defining measures from series, and saying what kind each series is."""

from typing import get_args

import streamlit as st

from analysis.model.experiment import Measure
from analysis.stats.traces import Kind, Operator
from analysis.study.study import Study

from .frame import folded, row
from .widgets import bound, button

_KINDS = {"observations": "Observations, averaged plainly", "state": "A state, averaged over time"}


def panel(study: Study) -> None:
    if not (box := folded("Define measures; observations or state; horizon", "measures")):
        return
    with box:
        _new_measure(study)
        if derived := [measure.name for measure in study.shaping.derived]:
            bound(st.multiselect, "Your measures", derived, _keeping, options=derived)
        if study.data.series:
            _series_settings(study)


def _keeping(study: Study, names: list[str]) -> Study:
    return study.reshape(derived=tuple(x for x in study.shaping.derived if x.name in names))


def _new_measure(study: Study) -> None:
    data = study.data
    with row():
        source = st.selectbox("Column", [*data.series, *data.results])
        series = data.series.get(source)
        others = [name for name in (data.series if series else data.results) if name != source]
        minus = tuple(st.multiselect("Minus", others, placeholder="Nothing"))
        state = st.selectbox("In the state", series.states) if series and series.states else None
        operator: Operator = st.selectbox("One number a run", get_args(Operator)) if series else "mean"
        level = 0.0
        if operator == "quantile":
            level = st.number_input("Quantile", 0.0, 1.0, 0.9, 0.05)
        elif operator == "share above":
            level = st.number_input("Threshold", value=0.0, step=1.0, format="%g")
    of = " − ".join((source, *minus)) + (f" is {state}" if state else "")
    usual = {"quantile": f"{level:g} quantile of {of}", "share above": f"share of {of} above {level:g}"}.get(
        operator, f"{operator} of {of}"
    )
    with row():
        name = st.text_input("Name", placeholder=usual).strip() or usual
        new = Measure(name, source, operator, level, minus, state)
        button("Add the measure", lambda s: s.with_measure(new), type="primary")


def _series_settings(study: Study) -> None:
    with row():
        name = st.selectbox("Series", list(study.data.series))
        bound(
            st.selectbox,
            "It is",
            study.data.series[name].kind,
            lambda s, kind: s.reshape(kinds={**s.shaping.kinds, name: kind}),
            options=get_args(Kind),
            format_func=_KINDS.get,
        )
        bound(
            st.number_input,
            "Horizon (0 for each run's last record)",
            float(study.shaping.horizon or 0),
            lambda s, horizon: s.reshape(horizon=horizon or None),
            min_value=0.0,
            step=1.0,
            format="%g",
            help="Where runs end. Later records are dropped, and a state holds its last level until then.",
        )
