"""Renaming, hiding and reordering scenarios, and excluding runs."""

import streamlit as st

from analysis.study.study import Study

from .frame import row
from .widgets import bound, button


def scenarios(study: Study) -> None:
    shaping = study.shaping
    order = shaping.ordered(study.experiment)
    with row():
        name = st.selectbox("Scenario, as the files name it", study.experiment.scenarios)
        bound(
            st.text_input,
            "Name to show",
            shaping.names.get(name, name),
            lambda s, new: s.reshape(names={**shaping.names, name: new.strip() or name}),
        )
        others = [other for other in order if other != name]
        bound(
            st.number_input,
            "Place in the order",
            order.index(name) + 1,
            lambda s, place: s.reshape(order=(*others[: place - 1], name, *others[place - 1 :])),
            min_value=1,
            max_value=len(order),
        )
    labels = study.experiment.replications[name]
    elsewhere = tuple(run for run in shaping.excluded if run[0] != name)
    bound(
        st.multiselect,
        "Runs of this scenario to exclude",
        [label for label in labels if (name, label) in shaping.excluded],
        lambda s, new: s.reshape(excluded=(*elsewhere, *((name, label) for label in new))),
        options=labels,
        placeholder="None",
    )
    hidden = [name for name in shaping.hidden if name in order]
    bound(
        st.multiselect,
        "Hidden scenarios",
        hidden,
        lambda s, new: s.reshape(hidden=tuple(new)),
        options=order,
        placeholder="None",
    )
    if shaping.names or shaping.order or shaping.hidden or shaping.excluded:
        button("Undo all of these", lambda s: s.reshape(names={}, order=(), hidden=(), excluded=()))
