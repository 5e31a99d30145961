import streamlit as st

from analysis.report.many_scenarios import family_section
from analysis.report.two_scenarios import METHODS, method_key, method_of, pair_of, two_scenario_section
from pages.ui import widgets
from pages.ui.frame import Frame, row

page = Frame("Compare")
study = page.study
many = len(study.data.scenarios) > 2
view = page.choose_view(["Against the baseline", "Two scenarios", "All pairs"] if many else ["Two scenarios"])
name, base = pair_of(study)
with row():
    if view == "Two scenarios":
        others = [other for other in study.comparable() if other != base]
        widgets.control(st.selectbox, "Scenario", "compared", name, options=others, width=340)
    if view != "All pairs":
        widgets.baseline(study)
    if view == "Two scenarios":
        widgets.control(
            st.segmented_control,
            "Method",
            method_key(study),
            method_of(study),
            options=list(METHODS),
            format_func=METHODS.get,
            required=True,
        )
if view == "Two scenarios":
    page.show(two_scenario_section(study))
else:
    page.show(family_section(study, all_pairs=view == "All pairs"))
