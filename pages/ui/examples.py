"""The example studies, on offer."""

import streamlit as st

from analysis.examples import EXAMPLES, example
from analysis.examples.template import template_csv

from . import session


def gallery() -> None:
    for column, (name, about) in zip(st.columns(len(EXAMPLES), border=True), EXAMPLES.items(), strict=True):
        column.button(about.title, on_click=session.open_example, args=(name,), width="stretch")
        column.caption(about.about)
        column.download_button(
            "Download as a template",
            lambda name=name: template_csv(example(name)),  # type: ignore[misc]
            f"{name}.csv",
            "text/csv",
            key=f"template {name}",
            on_click="ignore",
            type="tertiary",
            icon=":material/download:",
        )
