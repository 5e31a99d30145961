from dataclasses import replace

import streamlit as st

from analysis.answers.estimate import summaries
from analysis.answers.next_round import runs_in_plan
from analysis.answers.plans import CONTENDERS, next_runs_of
from analysis.answers.replications import absolute_target, difference_count_of, run_counts_of
from analysis.findings.best.plans import plan_section
from analysis.findings.replications.difference import difference_count_section
from analysis.findings.replications.runs_needed import run_count_section
from pages.ui import next_round, session, typed, widgets
from pages.ui.frame import Frame, NothingMore, row

if session.study() is None and st.toggle("Work from typed-in summary figures"):
    typed.summaries(None)
    raise NothingMore
page = Frame("Replications")
study, target = page.study, page.study.views.precision
several = len(study.data.scenarios) > 1
views = ["Runs needed", *["To decide", "For a difference"] * several, "From summary figures"]
view = page.choose_view(views, "To decide" * bool(study.settings.aim))
if view == "To decide":
    next_round.offer(study, runs_in_plan)
    page.show(plan_section(study, next_runs_of(study, CONTENDERS)))
    widgets.rounds(study)
    raise NothingMore
if view == "From summary figures":
    typed.summaries(study)
    raise NothingMore
with row():
    kinds = {True: "Percent of the mean", False: "In its own units"}
    widgets.choice("Target half-width", target.relative, kinds, lambda v, x: replace(v.precision, relative=x))
    if target.relative:
        widgets.number("Target (%)", target.percent, lambda v, x: replace(v.precision, percent=x))
    else:
        widgets.number(
            "Target",
            absolute_target(study, study.measure),
            lambda v, x: replace(v.precision, half_widths={**target.half_widths, study.measure: x}),
            step=study.natural_step(),
        )
    controls = st.container(horizontal=True, gap="medium")
if view == "Runs needed":
    answer, label = run_counts_of(study), "Scenario on the chart"
    if len(names := list(summaries(study))) > 1:
        with controls:
            widgets.menu(label, answer.charted, names, lambda v, x: replace(v.precision, scenario=x))
    page.show(run_count_section(study, answer))
else:
    with controls:
        widgets.pair(study)
    page.show(difference_count_section(study, difference_count_of(study)))
