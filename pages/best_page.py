import streamlit as st

from analysis.findings.best import plans, trade_off
from analysis.findings.best import selection as best
from pages.ui import costs, widgets
from pages.ui.frame import Frame, row

page = Frame("Best")
study = page.study
study.comparable()  # says what is needed if there is nothing to compare
match page.choose_view(["Which is best", "Plan more runs", "Trade-off"]):
    case "Which is best":
        page.show(best.best_section(study))
        with row():
            widgets.control(
                st.selectbox,
                "Method",
                "best method",
                best.method_of(study),
                options=list(best.METHODS),
                format_func=best.METHODS.get,
                width=340,
            )
            if best.method_of(study) == "two-stage":
                widgets.first_stage(study)
    case "Plan more runs":
        procedure = plans.procedure_of(study)
        with row():
            widgets.control(
                st.selectbox, "Procedure", "procedure", procedure, options=plans.PROCEDURES, width=380
            )
            if procedure == plans.OCBA:
                widgets.control(
                    st.number_input,
                    "Runs that I can afford",
                    "budget",
                    plans.budget_of(study),
                    min_value=1,
                    step=10,
                    width=190,
                )
            elif procedure != plans.CONTENDERS:
                widgets.first_stage(study)
        page.show(plans.plan_section(study))
    case _:
        against = trade_off.counterpart_of(study)
        widgets.control(
            st.selectbox,
            "Against",
            "traded against",
            against,
            options=trade_off.counterparts(study),
            width=340,
        )
        if against == trade_off.TYPED_COSTS:
            costs.editor(study)
        page.show(trade_off.trade_off_section(study))
