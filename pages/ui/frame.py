"""The frame of an analysis page: its views, then the finding, the controls and the rest."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from analysis.answers.focus import offered
from analysis.records.record import Answer, Record
from analysis.study.study import Study

from . import examples, session, show, widgets

# The names that analysts know from their books, by the page that has them.
METHODS = {
    "Estimate": "t intervals",
    "Warm-up": "Welch plot, MSER",
    "Replications": "run counts",
    "Compare": "paired-t, Bonferroni",
    "Best": "MCB, selection",
    "Factors": "metamodel",
}


class NothingMore(Exception):
    """Ends a page early. Unlike st.stop, it leaves the shell to draw the sidebar."""


def method_links() -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.caption("Came for a method?", width="content")
        for title, methods in METHODS.items():
            st.page_link(f"{title.lower().replace('-', '_')}_page.py", label=f":primary[{methods}]")


def require_study(title: str) -> Study:
    """With no data, offer the examples and stop."""
    study = session.study()
    if study is None:
        st.header(f"{title}: {METHODS[title]}" if title in METHODS else title, anchor=False)
        st.write("There is no data yet. Upload your results on the Data page, or open an example.")
        st.page_link("data_page.py", label="Go to the Data page")
        examples.gallery()
        raise NothingMore
    return study


class Frame:
    def __init__(self, title: str) -> None:
        self.study = require_study(title)
        self._title = title
        self._heading = st.container(horizontal=True, vertical_alignment="center", gap="medium")
        self._heading.subheader(title, anchor=False, width="content")
        # The finding depends on the controls, but stands above them.
        self._top = st.container()
        self._said: set[str] = set()

    def choose_view(self, views: Sequence[str], default: str = "") -> str:
        def turn(study: Study, view: str) -> Study:
            return study.with_settings(
                views=replace(study.views, open={**study.views.open, self._title: view})
            )

        view = offered(views, self.study.views.open.get(self._title), default)
        look = {"key": f"view of {self._title}", "required": True, "label_visibility": "collapsed"}
        widgets.bound(self._heading.segmented_control, "View", view, turn, options=views, **look)
        return view

    def show(self, record: Record[Answer], answer: Answer | None = None) -> None:
        section = record.section(self.study, answer)
        cautions = tuple(note for note in section.cautions if note not in self._said)
        self._said.update(cautions)
        with self._top:
            show.finding(replace(section, cautions=cautions))
        show.body(section)


def named(name: str) -> DeltaGenerator:
    """A place for a widget under a user's text, which a widget's own label would read as Markdown."""
    box = st.container(width=200, gap=None)
    box.text(name)
    return box


def folded(label: str, key: str) -> DeltaGenerator | None:
    """An expander if it is open, so that what it holds costs nothing until then."""
    box = st.expander(label, key=key, on_change="rerun")
    return box if box.open else None


def row() -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="bottom", gap="medium")
