import streamlit as st

from analysis.exports.html import markup
from analysis.findings.data.overview import overview, reading_notes, runs_table
from pages.ui import editing, examples, mapping, measures, session, show, upload
from pages.ui.frame import NothingMore, folded

study, unread = session.study(), upload.unread()
with st.container():
    if study:
        section = overview(study)
        show.finding(section)
        if section.cautions and study.account.layout:
            st.caption("If this is not what the file holds, open the reading options below.")
    else:
        st.header("Which scenario is best, and how sure can you be?", anchor=False)
        st.write(
            "Bring the results of your simulation's replications. They stay on the machine that runs this "
            "page."
        )
with st.container():
    if unread:
        with st.expander(
            "That could not be read. Adjust how it is read, or upload another file", expanded=True
        ):
            mapping.options(unread, None)
    elif study and study.sources:
        current = upload.Attempt(study.sources, study.options, study)
        mapping.assumptions(current, study.account.layout, study.account.parts)
upload.ways_in()
if study is None:
    st.subheader("Or open an example", anchor=False)
    examples.gallery()
    raise NothingMore

st.subheader("What was understood", anchor=False)
show.html(markup.list_html(reading_notes(study)[:40]))
if study.sources and not unread and (panel := folded("Columns and reading options", "reading options")):
    with panel:
        mapping.options(current, study.account.layout)
if panel := folded("Rename, reorder or hide scenarios; exclude runs", "editing"):
    with panel:
        editing.scenarios(study)
measures.panel(study)
show.html(markup.table_html(runs_table(study), 10))
show.download(runs_table(study, every_measure=True))
st.page_link("estimate_page.py", label="Next: the estimates")
