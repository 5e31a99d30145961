import streamlit as st

from analysis.report.warmup import cell_width, suggestion, welch_section, widest_window, window_of
from pages.ui import session, widgets
from pages.ui.frame import Frame, row

page = Frame("Warm-up")
study = page.study
suggested, shaping = suggestion(study), study.shaping
with row():
    widgets.bound(
        st.number_input,
        "Warm-up",
        float(shaping.warm_up),
        lambda s, x: s.reshape(warm_up=x),
        min_value=0.0,
        step=cell_width(study),
        format="%g",
        width=170,
    )
    widgets.bound(
        st.number_input,
        "Margin (%)",
        round(100 * shaping.margin),
        lambda s, x: s.reshape(margin=x / 100),
        min_value=0,
        step=10,
        width=150,
        help="Added to the warm-up, to be safe.",
    )
    st.button(
        "Use the suggestion",
        type="primary",
        disabled=suggested is None or suggested == shaping.warm_up,
        on_click=session.change,
        args=(lambda s: s.reshape(warm_up=suggested),),
    )
    widgets.control(
        st.number_input,
        "Cell width",
        f"cell width of {study.measure}",
        cell_width(study),
        min_value=0.0,
        step=cell_width(study) / 2,
        format="%g",
        width=170,
    )
with row():
    widgets.control(
        st.slider, "Window", "window", window_of(study), min_value=0, max_value=widest_window(study)
    )
    widgets.control(st.toggle, "Several windows", "several windows", study.control("several windows", False))
    widgets.scenarios_drawn(study)
page.show(welch_section(study))
