from dataclasses import replace

import streamlit as st

from analysis.answers import estimate, within_runs
from analysis.answers.profile import profile_of
from analysis.answers.replay import scene_of
from analysis.exports.html.replay import replay_html
from analysis.findings.estimate.assumptions import assumptions_section
from analysis.findings.estimate.averages import estimate_section, histogram_section
from analysis.findings.estimate.long_run import long_run_section
from analysis.findings.estimate.profile import profile_section
from analysis.findings.estimate.risk import risk_section
from analysis.findings.estimate.within_runs import replay_section, trace_section, within_histogram_section
from analysis.study.views import HistogramOf
from pages.ui import measures, widgets
from pages.ui.frame import Frame, row

HISTOGRAMS: dict[HistogramOf, str] = {
    "results": "Run results",
    "one run": "One run",
    "all runs": "All runs together",
}
LAYOUTS = {False: "One above another", True: "Overlaid"}

page = Frame("Estimate")
study, bars = page.study, page.study.views.histogram
within = study.data.has_series(study.measure)
views = ["Averages", "Histograms", "Risk", "Assumptions", *["Profile", "Trace", "One long run"] * within]
match page.choose_view(views + ["Replay"] * bool(study.data.series), "One long run" * study.batched()):
    case "Averages":
        page.show(estimate_section(study, estimate.averages_of(study)))
    case "Histograms":
        of_results = bars.of == "results" or not within
        with row():
            if within:
                widgets.choice("Of", bars.of, HISTOGRAMS, lambda v, x: replace(v.histogram, of=x))
            widgets.choice("Scenarios", bars.overlaid, LAYOUTS, lambda v, x: replace(v.histogram, overlaid=x))
            if of_results:
                widgets.slider(
                    "Bins", estimate.bins_of(study), (2, 100), lambda v, x: replace(v.histogram, bins=x)
                )
            else:
                bins = within_runs.within_bins(study)
                widgets.slider("Bins", bins, (2, 100), lambda v, x: replace(v.histogram, bins_within=x))
                widgets.number(
                    "Threshold",
                    within_runs.threshold_of(study),
                    lambda v, x: replace(v.histogram, thresholds={**bars.thresholds, study.measure: x}),
                    min_value=None,
                    width=150,
                )
            if within and bars.of == "one run":
                widgets.replication(study)
            widgets.scenarios_drawn(study)
        if of_results:
            page.show(histogram_section(study, estimate.spread_of(study)))
        else:
            page.show(within_histogram_section(study, within_runs.exceedance_of(study)))
    case "Risk":
        with row():
            widgets.scenario(study)
            label = "Percent of runs left out on each side"
            widgets.slider(label, estimate.tail_of(study), (1, 25), lambda v, x: replace(v.risk, tail=x))
        page.show(risk_section(study, estimate.risk_of(study)))
    case "Assumptions":
        widgets.scenarios_drawn(study)
        page.show(assumptions_section(study, estimate.normality_of(study)))
    case "Profile":
        with row():
            measures.profile_controls(study)
            widgets.scenarios_drawn(study)
        page.show(profile_section(study, profile_of(study)))
    case "One long run":
        with row():
            widgets.scenario(study)
            widgets.replication(study)
            batches = within_runs.batches_of(study)
            widgets.slider(
                "Classical batches", batches, (5, 100), lambda v, x: replace(v.long_run, batches=x)
            )
        page.show(long_run_section(study, within_runs.long_run_of(study)))
    case view:
        with row():
            widgets.replication(study)
            widgets.scenarios_drawn(study)
        if view == "Trace":
            page.show(trace_section(study, within_runs.traces_of(study)))
        else:
            page.show(replay_section(scene := scene_of(study)))
            st.iframe(replay_html(study, scene), height=140 + 62 * len(scene.items))
measures.panel(study)
