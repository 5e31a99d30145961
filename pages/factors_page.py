from dataclasses import replace
from functools import partial
from typing import Any, get_args

import streamlit as st

from analysis.answers.factors import levels_of, what_if
from analysis.records.factors import METAMODEL, RESPONSE
from analysis.stats.metamodel import Model
from analysis.study.views import Views
from pages.ui import widgets
from pages.ui.frame import Frame, named, row

page = Frame("Factors")
study = page.study
levels = levels_of(study)
if page.choose_view(["Response", "Metamodel and what-if"]) == "Response":
    answer = RESPONSE.answer_of(study)
    with row():
        if answer.across:
            widgets.menu("Factor", answer.factor, list(levels), lambda v, x: replace(v.factors, factor=x))
        if answer.across and len(levels) > 2:
            label, others = "Across the heat map", [name for name in levels if name != answer.factor]
            widgets.menu(label, answer.across, others, lambda v, x: replace(v.factors, second_factor=x))
    page.show(RESPONSE, answer)
else:

    def suppose(factor: str, views: Views, level: float | str) -> object:
        return replace(views.factors, what_if={**views.factors.what_if, factor: level})

    with row():
        widgets.choice(
            "Model", study.views.factors.model, get_args(Model), lambda v, x: replace(v.factors, model=x)
        )
        for place, (factor, value) in enumerate(what_if(study).items(), 1):
            widget: Any = st.selectbox if isinstance(value, str) else st.number_input
            more = (
                {"options": levels[factor]}
                if isinstance(value, str)
                else {"step": 1.0, "format": widgets.AS_TYPED}
            )
            with named(factor):
                edit = partial(suppose, factor)
                widgets.control(widget, f"Factor {place}", value, edit, label_visibility="collapsed", **more)
    page.show(METAMODEL)
