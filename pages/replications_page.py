from dataclasses import replace

import streamlit as st

from analysis.answers.decision import runs_to_make
from analysis.answers.estimate import summaries
from analysis.answers.replications import absolute_target
from analysis.records.best import RECOMMENDED_PLAN
from analysis.records.replications import FOR_A_DIFFERENCE, RUNS_NEEDED
from pages.ui import next_round, session, typed, widgets
from pages.ui.frame import Frame, NothingMore, row

if session.study() is None and st.toggle("Work from typed-in summary figures"):
    typed.summaries(None)
    raise NothingMore
page = Frame("Replications")
study, target = page.study, page.study.views.precision
several = len(study.data.scenarios) > 1
views = ["Runs needed", *(["To decide", "For a difference"] if several else []), "From summary figures"]
view = page.choose_view(views, "To decide" if study.aim else "")
if view == "To decide":
    next_round.offer(study, runs_to_make)
    page.show(RECOMMENDED_PLAN)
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
    answer, label = RUNS_NEEDED.answer_of(study), "Scenario on the chart"
    if len(names := list(summaries(study))) > 1:
        with controls:
            widgets.menu(label, answer.charted, names, lambda v, x: replace(v.precision, scenario=x))
    page.show(RUNS_NEEDED, answer)
else:
    with controls:
        widgets.pair(study)
    page.show(FOR_A_DIFFERENCE)
