"""Renaming, hiding and reordering scenarios, and excluding runs."""

from functools import partial

import streamlit as st

from analysis.model.series import Label
from analysis.study.keeping.resets import reset_of
from analysis.study.keeping.work import Work
from analysis.study.study import Study

from . import session
from .frame import row
from .widgets import bound


def _renamed(name: str, study: Study, new: str) -> Study:
    return study.reshape(names={**study.shaping.names, name: new.strip() or name})


def _moved(name: str, study: Study, place: int) -> Study:
    others = [other for other in study.shaping.ordered(study.experiment) if other != name]
    return study.reshape(order=(*others[: place - 1], name, *others[place - 1 :]))


def _excluding(name: str, study: Study, labels: list[Label]) -> Study:
    elsewhere = [run for run in study.shaping.excluded if run[0] != name]
    return study.reshape(excluded=(*elsewhere, *((name, label) for label in labels)))


def scenarios(study: Study) -> None:
    shaping = study.shaping
    order = shaping.ordered(study.experiment)
    with row():
        name = st.selectbox("Scenario, as the files name it", study.experiment.scenarios)
        bound(st.text_input, "Name to show", shaping.names.get(name, name), partial(_renamed, name))
        place, moved = order.index(name) + 1, partial(_moved, name)
        bound(st.number_input, "Place in the order", place, moved, min_value=1, max_value=len(order))
    labels, several = study.experiment.replications[name], partial(bound, st.multiselect, placeholder="None")
    excluded = [label for label in labels if (name, label) in shaping.excluded]
    several("Runs of this scenario to exclude", excluded, partial(_excluding, name), options=labels)
    hidden = [name for name in shaping.hidden if name in order]
    several("Hidden scenarios", hidden, lambda s, new: s.reshape(hidden=tuple(new)), options=order)
    bound(
        st.toggle,
        "Runs 1 and 2, 3 and 4, and so on are antithetic pairs",
        bool(study.data.antithetic),
        lambda s, paired: s.reshape(antithetic=paired),
    )
    if reset_of(study):
        st.button(
            "Reset all of these", on_click=session.callback("reset", lambda: session.update(Work.reset))
        )
