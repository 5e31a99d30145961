import streamlit as st

from analysis.answers.replay import replay_html, replay_section
from analysis.findings.estimate.assumptions import assumptions_section
from analysis.findings.estimate.averages import bins_of, estimate_section, histogram_section
from analysis.findings.estimate.long_run import batches_of, long_run_section
from analysis.findings.estimate.risk import risk_section, tail_of
from analysis.findings.estimate.within_runs import (
    threshold_of,
    trace_section,
    within_bins,
    within_histogram_section,
)
from pages.ui import measures, widgets
from pages.ui.frame import Frame, row

page = Frame("Estimate")
study = page.study
within = study.data.has_series(study.measure)
views = [
    "Averages",
    "Histograms",
    "Risk",
    "Assumptions",
    *(["Trace", "One long run"] if within else []),
    *(["Replay"] if study.data.series else []),
]
match page.choose_view(views, "One long run" if study.batched() else ""):
    case "Averages":
        page.show(estimate_section(study))
    case "Histograms":
        with row():
            of = (
                widgets.choice(study, "Of", "histogram of", ["Run results", "One run", "All runs together"])
                if within
                else "Run results"
            )
            widgets.choice(study, "Scenarios", "histogram layout", ["Overlaid", "Side by side"])
            key, bins = (
                ("bins", bins_of(study)) if of == "Run results" else ("bins within", within_bins(study))
            )
            widgets.control(st.slider, "Bins", key, bins, min_value=2, max_value=100)
            if of != "Run results":
                widgets.control(
                    st.number_input,
                    "Threshold",
                    f"threshold of {study.measure}",
                    threshold_of(study),
                    step=1.0,
                    format="%g",
                    width=150,
                )
            if of == "One run":
                widgets.replication(study)
            widgets.scenarios_drawn(study)
        page.show(
            histogram_section(study)
            if of == "Run results"
            else within_histogram_section(study, one_run=of == "One run")
        )
    case "Risk":
        with row():
            widgets.scenario(study)
            widgets.control(
                st.slider,
                "Percent of runs left out on each side",
                "tail",
                tail_of(study),
                min_value=1,
                max_value=25,
            )
        page.show(risk_section(study))
    case "Assumptions":
        widgets.scenarios_drawn(study)
        page.show(assumptions_section(study))
    case "Trace":
        with row():
            widgets.replication(study)
            widgets.scenarios_drawn(study)
        page.show(trace_section(study))
    case "One long run":
        with row():
            widgets.scenario(study)
            widgets.replication(study)
            widgets.control(
                st.slider, "Classical batches", "batches", batches_of(study), min_value=5, max_value=100
            )
        page.show(long_run_section(study))
    case "Replay":
        with row():
            widgets.replication(study)
            widgets.scenarios_drawn(study)
        page.show(replay_section(study))
        player, height = replay_html(study)
        st.iframe(player, height=height)
measures.panel(study)
