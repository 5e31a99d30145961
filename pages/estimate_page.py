from dataclasses import replace

import streamlit as st

from analysis.answers import estimate, within_runs
from analysis.exports.html.replay import replay_html
from analysis.records import estimate as records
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
views = ["Averages", "Histograms", "Risk", "Assumptions"]
views += ["Profile", "Trace", "One long run"] if within else []
views += ["Replay"] if study.data.series else []
match page.choose_view(views, "One long run" if study.batched() else ""):
    case "Averages":
        page.show(records.AVERAGES)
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
            page.show(records.HISTOGRAM)
        else:
            page.show(records.WITHIN_RUNS)
    case "Risk":
        with row():
            widgets.scenario(study)
            label = "Percent of runs left out on each side"
            widgets.slider(label, estimate.tail_of(study), (1, 25), lambda v, x: replace(v.risk, tail=x))
        page.show(records.RISK)
    case "Assumptions":
        widgets.scenarios_drawn(study)
        page.show(records.ASSUMPTIONS)
    case "Profile":
        with row():
            measures.profile_controls(study)
            widgets.scenarios_drawn(study)
        page.show(records.PROFILE)
    case "One long run":
        with row():
            widgets.scenario(study)
            widgets.replication(study)
            batches = within_runs.batches_of(study)
            widgets.slider(
                "Classical batches", batches, (5, 100), lambda v, x: replace(v.long_run, batches=x)
            )
        page.show(records.LONG_RUN)
    case view:
        with row():
            widgets.replication(study)
            widgets.scenarios_drawn(study)
        if view == "Trace":
            page.show(records.TRACE)
        else:
            page.show(records.REPLAY, scene := records.REPLAY.answer_of(study))
            st.iframe(replay_html(study, scene), height=140 + 62 * len(scene.items))
measures.panel(study)
