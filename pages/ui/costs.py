"""A cost for each scenario."""

from uuid import uuid4

import pandas as pd
import streamlit as st

from analysis.study import Study

from . import session


def editor(study: Study) -> None:
    names, costs = study.data.scenarios, study.choices.costs
    # The key follows the data, so that edits never carry over to another study's table.
    key = f"costs {study.data.remember('identity', uuid4)}"

    def save(study: Study) -> Study:
        edits = {
            names[int(row)]: cells.get("Cost") for row, cells in st.session_state[key]["edited_rows"].items()
        }
        return study.choose(
            costs={name: float(cost) for name, cost in {**costs, **edits}.items() if cost is not None}
        )

    table = pd.DataFrame(
        {"Scenario": names, "Cost": pd.Series([costs.get(name) for name in names], dtype=float)}
    )
    with st.expander("Costs", expanded=True):
        st.data_editor(
            table,
            key=key,
            on_change=session.callback("costs", lambda: session.change(save)),
            disabled=["Scenario"],
            hide_index=True,
            width=520,
            placeholder="type a cost",
        )
