"""Building measures with a preview, and saying what kind each series is."""

from collections.abc import Callable
from dataclasses import replace
from typing import get_args

import streamlit as st

from analysis.answers.profile import profile_of, slot_width
from analysis.exports.html import markup
from analysis.findings.data.measures import meaning, preview, runs_lacking
from analysis.findings.estimate.profile import profile_section
from analysis.messages import InputError
from analysis.model.definitions import Derived
from analysis.stats.traces import Kind
from analysis.study.study import Study

from . import builders, charts, show, widgets
from .frame import folded, row
from .widgets import bound, button

_KINDS = {
    "observations": "Observations, averaged plainly",
    "state": "A state, averaged over time",
    "total": "A running total: its last value",
}
_PROFILE = "Profile over time"


def panel(study: Study) -> None:
    if box := folded("Build a measure", "measures"):
        with box:
            _build(study)
            if derived := [measure.name for measure in study.shaping.derived]:
                bound(st.multiselect, "Your measures", derived, _keeping, options=derived)
    if study.data.series and (box := folded("Series and the span of a run", "series")):
        with box:
            _series_settings(study)


def _keeping(study: Study, names: list[str]) -> Study:
    return study.reshape(derived=tuple(x for x in study.shaping.derived if x.name in names))


def _build(study: Study) -> None:
    within = any(map(study.data.has_series, study.data.measures))
    ways: dict[str, Callable[[Study], list[Derived]]] = {
        **({"Time between events": builders.duration} if study.data.events else {}),
        "A column, group or period" if within else "A difference": builders.from_column,
        "Ratio of totals": builders.ratio,
        **({"Pooled percentile": builders.percentile} if within else {}),
        "Formula": builders.formula,
    }
    options = [*ways, _PROFILE] if within else list(ways)
    way = st.segmented_control(
        "Build", options, default=options[0], required=True, label_visibility="collapsed"
    )
    try:
        if way == _PROFILE:
            _profile(study)
        elif entries := ways[way or options[0]](study):
            _offer(study, entries)
    except InputError as fault:
        show.message(str(fault), "open")


def _offer(study: Study, entries: list[Derived]) -> None:
    if all(entry in study.shaping.derived for entry in entries):
        show.message("It is one of your measures, and is on every page.", "clear")
        return

    def tried() -> tuple[str, str]:
        trial = study.with_measures(entries)
        new = [name for name in trial.data.measures if name not in study.data.measures]
        return markup.table_html(preview(trial, new), 10), runs_lacking(trial, new[0])

    table, lacking = study.data.remember(("preview", repr(entries), study.confidence), tried)
    show.html(markup.tag("p", f"{meaning(entries[0])} {lacking}", "caption") + table)
    label = "Add the measure" if len(entries) == 1 else f"Add the {len(entries)} measures"
    button(label, lambda s: s.with_measures(entries), type="primary")


def _profile(study: Study) -> None:
    names = list(filter(study.data.has_series, study.data.measures))
    with row():
        bound(
            st.selectbox, "Profile of", study.measure, lambda s, x: s.with_settings(measure=x), options=names
        )
        if study.measure in names:
            profile_controls(study)
    section = profile_section(study, profile_of(study))
    show.finding(section)
    charts.chart(section.figures[0], "profile preview")
    kept = study.views.profile.in_report
    widgets.control(st.toggle, "Put it in the report", kept, lambda v, x: replace(v.profile, in_report=x))


def profile_controls(study: Study) -> None:
    widgets.number("Width of a slot", slot_width(study), lambda v, x: replace(v.profile, width=x))
    widgets.number(
        "Period (0 for none)",
        study.views.profile.period,
        lambda v, x: replace(v.profile, period=x),
        help="Such as 24 for hours or 1440 for minutes, to lay the days over one another.",
    )


def _series_settings(study: Study) -> None:
    with row():
        name = st.selectbox("Series", [name for name, x in study.data.series.items() if not x.event_tag])
        if name:
            bound(
                st.selectbox,
                "It is",
                study.data.series[name].kind,
                lambda s, kind: s.reshape(kinds={**s.shaping.kinds, name: kind}),
                options=get_args(Kind),
                format_func=_KINDS.get,
            )
    with row():
        look = {"min_value": 0.0, "step": 1.0, "format": widgets.AS_TYPED, "width": 260}
        bound(
            st.number_input,
            "Start",
            float(study.shaping.start or 0),
            lambda s, x: s.reshape(start=x or None),
            **look,
        )
        bound(
            st.number_input,
            "Horizon (0 for each run's own end)",
            float(study.shaping.horizon or 0),
            lambda s, horizon: s.reshape(horizon=horizon or None),
            help="Where runs end. Later records are dropped, and a state holds its last level until then.",
            **look,
        )
        bound(
            st.toggle,
            "A state is zero until its first record",
            study.shaping.starts_empty,
            lambda s, empty: s.reshape(starts_empty=empty),
        )
