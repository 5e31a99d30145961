"""Asking how the data is meant, and taking the answer."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from analysis.exports.html import markup
from analysis.findings.data.questions import assumption
from analysis.messages import Question
from analysis.study.opening import as_assumed
from analysis.study.study import Study

from . import reading, session
from .reading import Attempt

_IN_SIGHT = 4


def ask(questions: Sequence[Question], current: Attempt, *, assumed: bool = True) -> None:
    """`assumed` says that the first answers are what is now shown."""
    for number, question in enumerate(questions, 1):
        about = replace(current, place=current.origin.place_of(question)) if assumed else current
        with st.container(border=True, gap="xsmall", key=f"question-{number}"):
            st.html(markup.tag("p", question.text, "question"))
            more = None
            for place, answer in enumerate(question.answers):
                if place == _IN_SIGHT and len(question.answers) > _IN_SIGHT + 1:
                    more = st.expander("Other answers", type="compact")
                line = (more or st).container(horizontal=True, vertical_alignment="center", wrap=False)
                key, taken = f"answer {place + 1} to question {number}", assumed and not place
                choose = partial(reading.attempt, about.answered(answer.options))
                look: dict[str, Any] = {"type": "primary" if taken else "secondary", "width": 130}
                line.button(
                    "Yes, as read" if taken else "Choose", key, on_click=session.callback(key, choose), **look
                )
                words = markup.tag("span", answer.meaning, "meaning") + markup.tag(
                    "span", answer.gives, "gives"
                )
                line.html(words)


def banner(study: Study) -> None:
    """One line over an analysis that rests on an assumption."""
    aim = study.settings.aim
    measures = [study.measure, *(aim.measures if aim else ())]
    if questions := [
        x for x in study.data.questions if any(x in study.data.questions_on(m) for m in measures)
    ]:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="assumption"):
            st.html(markup.tag("p", assumption(questions), "assumption"))
            current = Attempt.of(study)
            _button("Accept", replace(current, origin=as_assumed(current.origin, questions)), key="accept")
            st.page_link("data_page.py", label="Answer otherwise", width="content")


def offer_to_read_again(study: Study) -> None:
    if study.outdated:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="outdated"):
            st.html(markup.tag("p", study.outdated, "assumption"))
            _button("Read its files again", Attempt.of(study))


def _button(label: str, trial: Attempt, key: str | None = None) -> None:
    st.button(label, key, on_click=session.callback(label, partial(_read_from_any_page, trial)))


def _read_from_any_page(trial: Attempt) -> None:
    reading.attempt(trial)
    if refused := reading.unread():
        st.session_state["fault"] = refused.message
