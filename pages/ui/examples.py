"""The example studies, on offer."""

from functools import partial

import streamlit as st

from analysis.examples import EXAMPLES, example
from analysis.examples.template import template_csv

from . import session, show


def gallery() -> None:
    for column, (name, about) in zip(st.columns(len(EXAMPLES), border=True), EXAMPLES.items(), strict=True):
        column.button(about.title, on_click=session.open_example, args=(name,), width="stretch")
        column.caption(about.about)
        with column:
            show.csv_button("Template", name, partial(_template, name))


def _template(name: str) -> bytes:
    return template_csv(example(name))
