"""The file's own grid, with each column's role above it. All changes are applied together."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from analysis.exports.html import markup
from analysis.readers.file_runs import Layout
from analysis.readers.preview import first_rows
from analysis.readers.read_options import ColumnsAre, Role, RowsAre

from . import reading, session
from .frame import row
from .reading import Attempt

_MOST_COLUMNS = 40
_ROLES: dict[Role, str] = {
    "scenario": "Scenario",
    "replication": "Run",
    "measure": "Measure",
    "time": "Time",
    "measure name": "Measure's name",
    "row number": "Restarts each run",
    "entity": "Entity",
    "event": "Event",
    "clock": "To derive from",
    "ignore": "Ignore",
}
_ROWS: dict[RowsAre | None, str] = {
    None: "Detect",
    "runs": "A run",
    "observations": "An observation within a run",
    "summaries": "A summary of runs",
}
_COLUMNS: dict[ColumnsAre | None, str] = {
    None: "Detect",
    "measures": "Measures",
    "scenarios": "Scenarios",
    "replications": "Runs",
    "observations": "Steps within each run",
}


def grid(current: Attempt, layout: Layout | None) -> None:
    cells = (
        layout.cells
        if layout and layout.cells
        else first_rows(current.sources, current.options, current.account)
    )
    roles = dict(layout.roles) if layout else {name: current.options.roles.get(name) for name in cells}
    names = list(roles)
    if not names:
        return
    if len(names) > _MOST_COLUMNS:
        starts = range(0, len(names), _MOST_COLUMNS)
        start = st.selectbox("Columns shown", starts, format_func=lambda x: f"From column {x + 1}", width=200)
        names = names[start : start + _MOST_COLUMNS]
    # The keys follow the reading, so that the boxes start afresh from each new one.
    form = f"roles {hash(repr((roles, names, current.options, current.place)))}"

    def apply() -> None:
        chosen = roles | {name: st.session_state[f"{form} {place}"] for place, name in enumerate(names)}
        given = {name: role for name, role in chosen.items() if role}
        sides = {side: st.session_state[f"{form} {side}"] for side in ("rows_are", "columns_are")}
        reading.attempt(current.with_options(replace(current.options, roles=given, **sides)))

    with st.form(form, border=False):
        st.caption("The first rows, with each column's role above it")
        with st.container(horizontal=True, wrap=False, gap="xxsmall", key="roles"):
            for place, name in enumerate(names):
                with st.container(width=160, gap="xxsmall"):
                    _box(
                        f"Role of column {place + 1}",
                        _ROLES,
                        roles[name],
                        f"{form} {place}",
                        label_visibility="collapsed",
                    )
                    st.html(markup.column_html(name, cells.get(name, ())))
        with row():
            _box("Each row is", _ROWS, current.options.rows_are, f"{form} rows_are", width=250)
            columns_are = layout.columns_are if layout else current.options.columns_are
            _box("The columns of numbers are", _COLUMNS, columns_are, f"{form} columns_are", width=220)
            st.form_submit_button("Apply the roles", on_click=session.callback("roles", apply))


def _box(label: str, names: Mapping[Any, str], value: object, key: str, **look: Any) -> None:
    options = [option for option in names if option]
    place = options.index(value) if value else None
    st.selectbox(label, options, place, names.__getitem__, key, placeholder="Detect", **look)
