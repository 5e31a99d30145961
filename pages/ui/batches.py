"""Files that were added: which scenario their runs went to, and which batch the reading options are of."""

from dataclasses import replace
from functools import partial

import streamlit as st

from analysis.findings.data.added import batch_name
from analysis.readers.adding.merge_options import MergeOptions
from analysis.study.study import Study

from . import reading, session
from .frame import named, row
from .reading import Attempt
from .widgets import showing

_MOST_SCENARIOS = 24


def chosen(study: Study) -> Attempt:
    """With several batches, the first that has files unless another is picked."""
    places = [place for place, batch in enumerate(study.batches) if batch.files]
    if len(places) < 2:
        return Attempt.of(study, places[0] if places else 0)
    place = st.selectbox(
        "Roles and reading options of",
        places,
        format_func=partial(batch_name, study),
        width=420,
        help="What you say of the first files holds for added ones too, unless you say otherwise of those.",
    )
    return Attempt.of(study, place)


def targets(study: Study) -> None:
    """For each scenario of an added batch, a choice of where its runs go."""
    places = range(len(study.batches) - 1, 0, -1)
    place = st.selectbox("Added files", places, format_func=partial(batch_name, study), width=420)
    batch, current = study.batches[place], Attempt.of(study, place)
    addition = batch.addition

    def send(name: str, target: str) -> None:
        merging = replace(batch.merging, names={**batch.merging.names, name: target})
        reading.attempt(replace(current, origin=current.origin.with_batch(place, merging=merging)))

    def words(target: str) -> str:
        shown = study.shaping.names.get(target, target)
        return f"More runs of {shown}" if target in addition.earlier else f"A new scenario, {shown}"

    names = list(addition.targets)
    if len(names) > _MOST_SCENARIOS:
        names = [st.selectbox("Scenario, as these files name it", names, width=420)]
    with row():
        for name in names:
            with named(name):
                showing(
                    st.selectbox,
                    "Its runs are",
                    addition.targets[name],
                    partial(send, name),
                    key=f"target {place} {list(addition.targets).index(name)}",
                    options=list(
                        dict.fromkeys([*addition.earlier, addition.new_names[name], addition.targets[name]])
                    ),
                    format_func=words,
                    label_visibility="collapsed",
                )
    if batch.merging.keywords():
        afresh = replace(current, origin=current.origin.with_batch(place, merging=MergeOptions()))
        label = "Forget what I said of these runs"
        st.button(label, on_click=session.callback(label, partial(reading.attempt, afresh)), type="tertiary")
