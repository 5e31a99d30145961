import streamlit as st

from analysis.findings.compare import families as many_scenarios
from analysis.findings.compare import several_measures as many_measures
from analysis.findings.compare import two_scenarios
from analysis.findings.compare.by_eye import by_eye_section, random_numbers_section
from pages.ui import widgets
from pages.ui.frame import Frame, row

page = Frame("Compare")
study = page.study
study.comparable()  # says what is needed if there is nothing to compare
views = (
    ["Against the baseline", "Two scenarios", "All pairs"]
    if len(study.data.scenarios) > 2
    else ["Two scenarios"]
)
view = page.choose_view(
    [*views, "By eye", "Random numbers", *(["Several measures"] if study.data.measures[1:] else [])]
)
match view:
    case "Against the baseline" | "All pairs":
        all_pairs = view == "All pairs"
        with row():
            if not all_pairs:
                widgets.baseline(study)
            options = many_scenarios.adjustments(all_pairs=all_pairs)
            adjustment = many_scenarios.adjustment_of(study, all_pairs=all_pairs)
            widgets.control(
                st.selectbox,
                "Adjustment",
                "adjustment",
                adjustment,
                options=options,
                format_func=many_scenarios.ADJUSTMENTS.get,
                width=300,
            )
        page.show(many_scenarios.family_section(study, all_pairs=all_pairs))
    case "Two scenarios":
        with row():
            widgets.pair(study)
            methods = two_scenarios.METHODS
            widgets.control(
                st.segmented_control,
                "Method",
                two_scenarios.method_key(study),
                two_scenarios.method_of(study),
                options=list(methods),
                format_func=methods.get,
                required=True,
            )
        page.show(two_scenarios.two_scenario_section(study))
    case "By eye" | "Random numbers":
        with row():
            widgets.pair(study)
        page.show(by_eye_section(study) if view == "By eye" else random_numbers_section(study))
    case _:
        measures = many_measures.measures_compared(study)
        with row():
            widgets.baseline(study)
            widgets.control(
                st.multiselect,
                "Measures",
                "measures compared",
                measures,
                options=study.data.measures,
                max_selections=many_measures.MOST_MEASURES,
            )
        with st.expander("Share the chance of an error unequally"), row():
            for place, measure in enumerate(measures, 1):
                widgets.number(
                    f"Weight of measure {place}",
                    f"share of error for {measure}",
                    many_measures.weight_of(study, measure),
                    step=1.0,
                )
        page.show(many_measures.measures_section(study))
