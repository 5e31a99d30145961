"""Navigation and the sidebar, around whichever page is open."""

import sys
from pathlib import Path

import streamlit as st

# Once installed, the folder that holds `analysis` and `pages` is not on the path.
if (root := str(Path(__file__).resolve().parents[1])) not in sys.path:
    sys.path.append(root)

from analysis import InputError
from analysis.answers.decision import NeedsDirection
from pages.ui import arriving, clicks, direction, frame, questions, reading, session, show, sidebar

st.set_page_config(page_title="Halfwidth", page_icon=str(Path(__file__).with_name("icon.svg")), layout="wide")
page = st.navigation(
    [
        st.Page("data_page.py", title="Data", default=True),
        st.Page("estimate_page.py", title="Estimate", url_path="estimate"),
        st.Page("warm_up_page.py", title="Warm-up", url_path="warm-up"),
        st.Page("replications_page.py", title="Replications", url_path="replications"),
        st.Page("compare_page.py", title="Compare", url_path="compare"),
        st.Page("best_page.py", title="Best", url_path="best"),
        st.Page("factors_page.py", title="Factors", url_path="factors"),
        st.Page("brief_page.py", title="Brief", url_path="brief"),
    ],
    position="top",
)
show.style()
clicks.guard()
arriving.settle_study()
session.close_popover()
reading.wait()
show.fault()
with st.container():
    if study := session.study():
        questions.offer_to_read_again(study)
    if study and page.title != "Data":
        questions.banner(study)
        session.mark_seen()
try:
    page.run()
except NeedsDirection as unsaid:
    if study:
        direction.ask(study, unsaid.measure)
except InputError as unsuitable:
    show.message(str(unsuitable), "open")
except frame.NothingMore:
    pass
finally:
    # Last, so that the chart reaches the browser first.
    sidebar.settings()
    with st.sidebar:
        arriving.redraw_on_reconnecting()
