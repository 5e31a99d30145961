import streamlit as st

from analysis.findings.warm_up.cut_effect import cut_effect_section, run_length_section
from analysis.findings.warm_up.every_series import advice_section, longest_warm_up
from analysis.findings.warm_up.moving_average import (
    cell_width,
    suggestion,
    welch_section,
    widest_window,
    window_of,
)
from pages.ui import widgets
from pages.ui.frame import Frame, row

page = Frame("Warm-up")
study = page.study
view = page.choose_view(["Moving average", "Every series", "Does the cut matter?", "More runs, or longer?"])
longest = longest_warm_up(study) if view == "Every series" else None
suggested, shaping = longest[0] if longest else suggestion(study), study.shaping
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
    unchanged = suggested is None or suggested == shaping.warm_up
    widgets.button(
        "Use the suggestion", lambda s: s.reshape(warm_up=suggested), type="primary", disabled=unchanged
    )
    if view in ("Moving average", "Every series"):
        widgets.scenarios_drawn(study)
    else:
        widgets.scenario(study)
match view:
    case "Moving average":
        with row():
            widgets.control(
                st.slider, "Window", "window", window_of(study), min_value=0, max_value=widest_window(study)
            )
            widgets.number(
                "Cell width", f"cell width of {study.measure}", cell_width(study), step=cell_width(study) / 2
            )
            widgets.control(
                st.toggle, "Several windows", "several windows", study.control("several windows", False)
            )
        page.show(welch_section(study))
    case "Every series":
        page.show(advice_section(study))
    case "Does the cut matter?":
        page.show(cut_effect_section(study))
    case _:
        page.show(run_length_section(study))
