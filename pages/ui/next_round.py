"""The button that takes an example to its next round. No other model is ever run."""

from collections.abc import Callable, Mapping

import streamlit as st

from analysis.study.rounds import can_make, own_example, with_runs_made
from analysis.study.study import Study

from . import widgets


def offer(study: Study, advice: Callable[[Study], Mapping[str, int]]) -> None:
    def make(current: Study) -> Study:
        # Asked anew, since a second click may arrive after the first has settled the matter.
        more = advice(current)
        return with_runs_made(current, more) if any(more.values()) else current

    if not study.example or not any((advised := advice(study)).values()):
        return
    if can_make(study, advised):
        widgets.button("Make these runs", make, type="primary", icon=":material/play_arrow:")
    elif own_example(study):
        st.caption("That is more runs than this example makes here.")
