from dataclasses import replace
from functools import partial

import streamlit as st

from analysis.answers.warm_up import cell_width, every_series_of, settling_of
from analysis.records import warm_up
from pages.ui import periods, widgets
from pages.ui.frame import Frame, row

page = Frame("Warm-up")
study = page.study
bounded = study.run_is == "bounded"
views = ["Welch plot", "Every series", "Does the cut matter?", "More runs, or longer?"]
view = page.choose_view(views[:1] if bounded else views)
longest = every_series_of(study).longest if view == "Every series" else None
suggested, shaping = longest[0] if longest else settling_of(study).suggestion, study.shaping
periods.ask(study)
with row():
    if not bounded or shaping.warm_up:
        cut = partial(
            widgets.bound, st.number_input, "Warm-up", min_value=0.0, format=widgets.AS_TYPED, width=170
        )
        cut(float(shaping.warm_up), lambda s, x: s.reshape(warm_up=x), step=cell_width(study))
        margin = partial(widgets.bound, st.number_input, "Margin (%)", min_value=0, step=10, width=150)
        why = "Added to the warm-up, to be safe."
        margin(round(100 * shaping.margin), lambda s, x: s.reshape(margin=x / 100), help=why)
    if not bounded:
        used = suggested in (None, shaping.warm_up)
        widgets.button(
            "Use the suggestion", lambda s: s.reshape(warm_up=suggested), type="primary", disabled=used
        )
    if not bounded and (stated := study.data.stated_warm_up) and stated != study.data.cut:
        widgets.button(f"Use the file's own: {stated:.15g}", lambda s: s.reshape(warm_up=stated, margin=0))
    if view in ("Welch plot", "Every series"):
        widgets.scenarios_drawn(study)
    else:
        widgets.scenario(study)
match view:
    case "Welch plot":
        width, welch = cell_width(study), study.views.welch
        with row():
            window = st.container()  # filled last, so that a width that is refused can still be changed
            widgets.number(
                "Cell width",
                width,
                lambda v, x: replace(v.welch, cell_widths={**welch.cell_widths, study.measure: x}),
                step=width / 2,
            )
            several = welch.several_windows
            widgets.control(
                st.toggle, "Several windows", several, lambda v, x: replace(v.welch, several_windows=x)
            )
        answer = warm_up.WELCH_PLOT.answer_of(study)
        with window:
            widgets.slider(
                "Window", answer.window, (0, answer.widest_window), lambda v, x: replace(v.welch, window=x)
            )
        page.show(warm_up.WELCH_PLOT, answer)
    case "Every series":
        page.show(warm_up.EVERY_SERIES)
    case "Does the cut matter?":
        page.show(warm_up.CUT_EFFECT)
    case _:
        page.show(warm_up.RUN_LENGTH)
