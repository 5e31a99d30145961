import streamlit as st

from analysis.exports.html import brief_markup, markup
from analysis.findings.brief.brief import brief_of, title_of
from pages.ui import sharing, show
from pages.ui.frame import require_study

study = require_study("Brief")
with st.container(horizontal=True, vertical_alignment="center"):
    st.html(markup.tag("h3", title_of(study), "title"))
    sharing.wording(study)
    sharing.downloads(study)
brief = brief_of(study)
st.html(brief_markup.head_html(brief))
picture, words = st.columns([11, 9], gap="medium", vertical_alignment="center")
with picture:
    show.chart(brief.figure, "brief")
words.html(brief_markup.facts_html(brief))
st.html(brief_markup.foot_html(brief, folded=True))
