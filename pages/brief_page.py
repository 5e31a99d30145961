import streamlit as st

from analysis.answers.brief import Description
from analysis.answers.decision import runs_to_make
from analysis.exports.html import brief_markup, markup
from analysis.findings.brief.brief import brief_of, title_of
from analysis.records.decision import DECISION
from pages.ui import aims, charts, next_round, periods, sharing, widgets
from pages.ui.frame import require_study

study = require_study("Brief")
conclusion = DECISION.answer_of(study)
brief, unasked = brief_of(study, conclusion), isinstance(conclusion.answer, Description)
with st.container(horizontal=True, vertical_alignment="center", wrap=False):
    st.html(markup.tag("h3", title_of(study), "title"))
    if not unasked and (box := st.popover("Question", key="question", on_change="rerun")).open:
        with box, st.container(width=820):
            aims.editor(study)
    sharing.wording(study)
    sharing.downloads(study)
st.html(brief_markup.head_html(brief))
with st.container():
    if unasked:
        aims.editor(study)
picture, words = (
    (st.container(), st.container()) if unasked else st.columns(2, gap="medium", vertical_alignment="center")
)
with picture:
    if figure := brief.figure:
        charts.chart(figure, "brief")
if not unasked:
    words.html(brief_markup.facts_html(brief))
    with words:
        next_round.offer(study, runs_to_make)
start_up = conclusion.start_up
if (warm_up := start_up and start_up.warm_up) and study.run_is:
    with words:
        widgets.button("Remove the warm-up", lambda s: s.reshape(warm_up=warm_up), type="primary")
st.html(brief_markup.foot_html(brief, folded=True))
if start_up and not study.run_is:
    periods.ask(study)
