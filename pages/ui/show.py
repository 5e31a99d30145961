"""Putting sections on the page. Streamlit reads most text as Markdown, so users' text goes in as HTML."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import streamlit as st

from analysis.exports.html import markup
from analysis.findings.section import Section, Table

from .charts import chart

_STYLE = markup.STYLE + Path(__file__).with_name("dashboard.css").read_text(encoding="utf-8")
_FIRST_ROWS, _FEWEST_FOLDED = 10, 3


def style() -> None:
    st.html(f"<style>{_STYLE}</style>")


def html(body: str) -> None:
    if body:
        st.html(body)


def message(text: str, tone: str = "problem") -> None:
    st.html(markup.message_html(text, tone))


def fault() -> None:
    # The container is always there, so that what follows keeps its place and is not drawn anew.
    with st.container():
        if text := st.session_state.pop("fault", None):
            message(text)


def finding(section: Section) -> None:
    st.html(markup.finding_html(section) + markup.list_html(section.cautions[:12], "cautions"))


def table(shown: Table) -> None:
    """A long table takes longer to lay out than its chart to draw, so its later rows wait to be asked for."""
    long, key = len(shown) >= _FIRST_ROWS + _FEWEST_FOLDED, f"more rows of {shown.name}"
    rows = _FIRST_ROWS if long and not st.session_state.get(key) else markup.MOST_ROWS
    st.html(f'<div class="hw-whole">{markup.table_html(shown, rows)}</div>')
    if long:
        st.toggle("More rows", key=key)
    download(shown)


def download(shown: Table) -> None:
    name = re.sub(r"\W+", "-", shown.name.lower())
    # The byte-order mark tells Excel that the text is UTF-8.
    csv_button(f"Download as CSV: {shown.name}", name, lambda: shown.csv().encode("utf-8-sig"))


def csv_button(label: str, name: str, build: Callable[[], bytes]) -> None:
    look: dict[str, Any] = {"type": "tertiary", "icon": ":material/download:"}
    st.download_button(label, build, f"{name}.csv", "text/csv", on_click="ignore", **look)


def body(section: Section) -> None:
    for place, figure in enumerate(section.figures):
        chart(figure, f"chart {place} of {section.title}")
        html(markup.tag("p", section.caption, "caption") if place == 0 else "")
    for shown in section.tables:
        table(shown)
    html(markup.method_html(section))
