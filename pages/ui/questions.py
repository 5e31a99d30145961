"""Asking how the data is meant, and taking the answer."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from analysis.exports.html import markup
from analysis.findings.data.questions import assumption
from analysis.messages import Question
from analysis.readers.read_options import ReadOptions
from analysis.study.opening import accepting
from analysis.study.rereading import read_again
from analysis.study.study import Study

from . import session, upload, widgets
from .upload import Attempt

_IN_SIGHT = 4


def ask(questions: Sequence[Question], current: Attempt, *, assumed: bool = True) -> None:
    """`assumed` says that the first answers are what is now shown."""
    for number, question in enumerate(questions, 1):
        with st.container(border=True, gap="xsmall", key=f"question-{number}"):
            st.html(markup.tag("p", question.text, "question"))
            more = None
            for place, answer in enumerate(question.answers):
                if place == _IN_SIGHT and len(question.answers) > _IN_SIGHT + 1:
                    more = st.expander("Other answers", type="compact")
                line = (more or st).container(horizontal=True, vertical_alignment="center", wrap=False)
                key, taken = f"answer {place + 1} to question {number}", assumed and not place
                choose = partial(upload.attempt, replace(current, options=ReadOptions(**answer.options)))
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
            widgets.button("Accept", partial(accepting, questions=questions), key="accept")
            st.page_link("data_page.py", label="Answer otherwise", width="content")


def offer_to_read_again(study: Study) -> None:
    if study.outdated:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="outdated"):
            st.html(markup.tag("p", study.outdated, "assumption"))
            widgets.button("Read its files again", read_again)
