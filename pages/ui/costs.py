"""A cost for each scenario."""

from collections.abc import Mapping
from functools import partial
from uuid import uuid4

import pandas as pd
import streamlit as st

from analysis.study.study import Study

from . import session
from .frame import named, row
from .widgets import AS_TYPED, bound

_MOST_BOXES = 12
_BOX = {"step": 1.0, "format": AS_TYPED, "placeholder": "Its cost", "label_visibility": "collapsed"}


def _with_costs(study: Study, changes: Mapping[str, float | None]) -> Study:
    costs = {**study.settings.costs, **changes}
    return study.with_settings(costs={name: float(cost) for name, cost in costs.items() if cost is not None})


def _with_cost(name: str, study: Study, cost: float | None) -> Study:
    return _with_costs(study, {name: cost})


def editor(study: Study) -> None:
    if len(study.data.scenarios) > _MOST_BOXES:
        _table(study)
        return
    with row():
        for place, name in enumerate(study.data.scenarios, 1):
            with named(name):
                cost, edit = study.settings.costs.get(name), partial(_with_cost, name)
                bound(st.number_input, f"Cost of scenario {place}", cost, edit, **_BOX)


def _table(study: Study) -> None:
    """A column can be pasted into it."""
    # The key follows the data, so that edits never carry over to another study's table.
    names, key = study.data.scenarios, f"costs {study.data.remember('identity', uuid4)}"

    def save(study: Study) -> Study:
        edits = st.session_state[key]["edited_rows"]
        return _with_costs(study, {names[int(place)]: cells.get("Cost") for place, cells in edits.items()})

    costs = pd.Series([study.settings.costs.get(name) for name in names], dtype=float)
    st.data_editor(
        pd.DataFrame({"Scenario": names, "Cost": costs}),
        key=key,
        on_change=session.callback("costs", lambda: session.change(save)),
        column_config={"Cost": st.column_config.NumberColumn(format=AS_TYPED)},
        disabled=["Scenario"],
        hide_index=True,
        width=520,
        height=220,
        placeholder="Its cost",
    )
