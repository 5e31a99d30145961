import streamlit as st

from analysis.findings.estimate.averages import summaries
from analysis.findings.replications import runs_needed as run_counts
from analysis.findings.replications.difference import difference_count_section
from pages.ui import session, typed, widgets
from pages.ui.frame import Frame, NothingMore, row

if session.study() is None and st.toggle("Work from typed-in summary figures"):
    typed.summaries(None)
    raise NothingMore
page = Frame("Replications")
study = page.study
view = page.choose_view(
    ["Runs needed", *(["For a difference"] if len(study.data.scenarios) > 1 else []), "From summary figures"]
)
if view == "From summary figures":
    typed.summaries(study)
    raise NothingMore
with row():
    kind = widgets.choice(
        study, "Target half-width", "target kind", [run_counts.RELATIVE, run_counts.ABSOLUTE]
    )
    if kind == run_counts.RELATIVE:
        widgets.number("Target (%)", "percent target", run_counts.percent_target(study), step=1.0)
    else:
        widgets.number(
            "Target",
            f"target of {study.measure}",
            run_counts.absolute_target(study, study.measure),
            step=study.natural_step(),
        )
    controls = st.container(horizontal=True, gap="medium")
if view == "Runs needed":
    table = run_counts.counts_table(study)
    if len(names := list(summaries(study))) > 1:
        with controls:
            widgets.control(
                st.selectbox,
                "Scenario on the chart",
                "scenario planned",
                run_counts.charted_scenario(study, table),
                options=names,
                width=340,
            )
    page.show(run_counts.run_count_section(study, table))
else:
    with controls:
        widgets.pair(study)
    page.show(difference_count_section(study))
