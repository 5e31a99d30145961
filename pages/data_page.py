import streamlit as st

from analysis.exports.html import markup
from analysis.findings.data.added import what_was_added
from analysis.findings.data.overview import overview, reading_notes, runs_table
from pages.ui import (
    batches,
    editing,
    examples,
    measures,
    questions,
    reading,
    reading_options,
    roles,
    session,
    show,
    typed,
    upload,
)
from pages.ui.frame import NothingMore, folded, method_links

study, unread = session.study(), reading.unread()
current = reading.Attempt.of(study) if study else None
with st.container():
    if unread:
        show.message(unread.message, "open" if unread.summaries else "problem")
        if unread.summaries:
            typed.from_file(unread.summaries, study.confidence if study else 0.95)
        questions.ask(unread.questions, unread.attempt, assumed=False)
        roles.grid(unread.attempt, None)
        with st.expander("Reading options", expanded=not (unread.questions or unread.summaries)):
            reading_options.options(unread.attempt)
        if study:
            st.button("Leave that, and keep what is loaded", on_click=reading.forget_unread)
    elif study and current:
        if study.batches:
            show.message(what_was_added(study), "open" if study.batches[-1].questions else "clear")
        show.finding(overview(study))
        questions.ask(study.data.questions, current)
        if study.batches and (panel := folded("Say which scenario added runs belong to", "added runs")):
            with panel:
                batches.targets(study)
        current = batches.chosen(study)
        if current.account.layout:
            roles.grid(current, current.account.layout)
    else:
        st.header("Which scenario is best, and how sure can you be?", anchor=False)
        st.write(
            "Bring the results of your simulation's replications. "
            "They stay on the machine that runs this page."
        )
        method_links()
upload.ways_in()
if study is None or current is None:
    st.subheader("Or open an example", anchor=False)
    examples.gallery()
    raise NothingMore

st.subheader("Notes on the reading", anchor=False)
show.html(markup.list_html(reading_notes(study)[:40]))
if study.sources and not unread:
    reading_options.start_afresh(current)
    if panel := folded("Reading options", "reading options"):
        with panel:
            reading_options.options(current)
if panel := folded("Rename, reorder or hide scenarios; exclude runs", "editing"):
    with panel:
        editing.scenarios(study)
measures.panel(study)
show.html(markup.table_html(runs_table(study), 10))
show.download(runs_table(study, every_measure=True))
st.page_link("estimate_page.py", label="Next: the estimates")
