import streamlit as st

from analysis.report.estimate import bins_of, estimate_section, histogram_section
from pages.ui import widgets
from pages.ui.frame import Frame, row

page = Frame("Estimate", ["Averages", "Histograms"])
study = page.study
if page.view == "Averages":
    page.show(estimate_section(study))
else:
    with row():
        widgets.control(st.slider, "Bins", "bins", bins_of(study), min_value=2, max_value=100)
        widgets.choice(study, "Scenarios", "histogram layout", ["Overlaid", "Side by side"])
        widgets.scenarios_drawn(study)
    page.show(histogram_section(study))
