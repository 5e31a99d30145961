"""The settings that every page follows."""

import streamlit as st

from analysis.exports.html import markup
from analysis.stats.inputs import Best
from analysis.study.study import Study

from . import amounts, keeping, session, sharing
from .widgets import bound, rounds

_FITS = 28  # characters in the sidebar's box
_USUAL_LEVELS = (90, 95, 99)
_DIRECTIONS: dict[Best, str] = {"min": "Smaller", "max": "Larger"}


def settings() -> None:
    with st.sidebar:
        st.subheader("Halfwidth", anchor=False)
        study = session.study()
        if study is None:
            st.caption("Warm-up, precision, run counts and the best scenario, from simulation output.")
            st.caption("Settings appear here once there is data.")
            return
        keeping.undo_button()
        _confidence(study)
        _measure(study)
        if len(study.data.scenarios) > 1 and not study.batched():
            bound(
                st.toggle,
                "Scenarios share random numbers",
                study.paired,
                lambda s, paired: s.with_settings(paired=paired),
                help="Runs with the same replication label are then compared in pairs. On when the labels "
                "match.",
            )
        bound(
            st.toggle,
            "Allow for skew",
            study.settings.skew_guard,
            lambda s, guard: s.with_settings(skew_guard=guard),
            help="Widens each interval towards the long tail, so that it holds as often as stated on output "
            "such as waits. Off, pages give the textbook interval. The decision always allows for skew.",
        )
        if study.settings.look > 1:
            rounds(study, "round in the sidebar")
        sharing.save(study)
        keeping.how_it_is_kept()


def _confidence(study: Study) -> None:
    def choose(study: Study, percent: float | None) -> Study:
        return study.with_settings(confidence=round(percent / 100, 6)) if percent else study

    percent = round(100 * study.confidence, 4)
    limits = {"min_value": min(50.0, percent), "max_value": max(99.9, percent)}
    bound(st.slider, "Confidence level", percent, choose, **limits, step=0.1, format="%.1f%%")
    bound(
        st.segmented_control,
        "Usual levels",
        int(percent) if percent in _USUAL_LEVELS else None,
        choose,
        options=_USUAL_LEVELS,
        format_func=lambda level: f"{level}%",
        label_visibility="collapsed",
        width="stretch",
    )


def _measure(study: Study) -> None:
    measure = study.measure
    bound(
        st.selectbox,
        "Measure",
        measure,
        lambda s, new: s.with_settings(measure=new),
        options=study.data.measures,
    )
    if len(study.label()) > _FITS:
        st.html(markup.tag("p", measure, "caption"))
    bound(
        st.segmented_control,
        "Better is",
        study.best,
        lambda s, best: s.with_setting_for("best", measure, best) if best else s,
        key="direction",
        options=list(_DIRECTIONS),
        format_func=_DIRECTIONS.get,
        width="stretch",
    )
    amounts.box(
        study,
        measure,
        "Indifference zone",
        study.indifference,
        lambda s, zone: s.with_setting_for("indifference", measure, zone or 0.0),
        difference=True,
        min_value=0.0,
        step=study.natural_step(),
        help="The smallest difference that would change your decision.",
    )
