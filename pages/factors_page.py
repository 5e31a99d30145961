from typing import Any, get_args

import streamlit as st

from analysis.findings.factors.regression import model_of, regression_section, what_if
from analysis.findings.factors.response import axes_of, levels_of, response_section
from analysis.stats.metamodel import Model
from pages.ui import widgets
from pages.ui.frame import Frame, named, row

page = Frame("Factors")
study = page.study
levels = levels_of(study)
if page.choose_view(["Response", "Metamodel and what-if"]) == "Response":
    first, *second = axes_of(study)
    with row():
        if second:
            widgets.control(st.selectbox, "Factor", "factor", first, options=list(levels), width=300)
        if len(levels) > 2:
            widgets.control(
                st.selectbox,
                "Across the heat map",
                "second factor",
                second[0],
                options=[x for x in levels if x != first],
                width=300,
            )
    page.show(response_section(study))
else:
    with row():
        widgets.choice(study, "Model", "model", get_args(Model), model_of(study))
        for place, (factor, value) in enumerate(what_if(study).items(), 1):
            with named(factor):
                more = (
                    {"options": levels[factor]} if isinstance(value, str) else {"step": 1.0, "format": "%g"}
                )
                widget: Any = st.selectbox if isinstance(value, str) else st.number_input
                widgets.control(
                    widget,
                    f"Factor {place}",
                    f"what if {factor}",
                    value,
                    label_visibility="collapsed",
                    **more,
                )
    page.show(regression_section(study))
