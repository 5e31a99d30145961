"""Correcting how files were read, over a preview of their cells."""

from dataclasses import replace
from functools import partial
from typing import Any, get_args

import streamlit as st

from analysis.exports.html import markup
from analysis.readers.file_runs import Layout
from analysis.readers.preview import cells_table, column_names, sheet_names
from analysis.readers.read_options import ColumnsAre, FilesAre, Role, RowsAre

from . import session, show, upload
from .frame import named, row
from .upload import Attempt
from .widgets import Widget, showing

_NAMES = {None: "Detect", "\t": "Tab", " ": "Space", ",": "Comma", ".": "Point", ";": "Semicolon", "|": "Bar"}
_ENCODINGS = [
    None,
    "utf-8",
    "utf-16",
    "cp1252",
    "cp1250",
    "cp1251",
    "cp932",
    "gb18030",
    "cp949",
    "big5",
    "mac-roman",
]


def _retry(current: Attempt, **changes: Any) -> None:
    upload.attempt(replace(current, options=replace(current.options, **changes)))


def _option(
    current: Attempt, widget: Widget, label: str, name: str, names: dict[Any, str] = _NAMES, **more: Any
) -> None:
    value = getattr(current.options, name)
    if "options" in more:
        more["options"] = ["detect" if x is None else x for x in dict.fromkeys([*more["options"], value])]
        more["format_func"] = lambda x: "Detect" if x == "detect" else names.get(x, str(x))
        value = "detect" if value is None else value
    showing(
        widget,
        label,
        value,
        lambda new: _retry(current, **{name: None if new in ("detect", "") else new}),
        **more,
    )


def assumptions(current: Attempt, layout: Layout | None, parts: int) -> None:
    """The guesses that are often wrong, one click from being put right."""
    with row():
        if layout and layout.ambiguous:
            showing(
                st.segmented_control,
                "The columns of numbers are" + " (assumed)" * (current.options.columns_are is None),
                layout.columns_are,
                lambda new: _retry(current, columns_are=new),
                key="columns are",
                options=["scenarios", "measures"],
                required=True,
            )
        if parts > 1:
            names = {"scenarios": "A scenario", "runs": "More runs"}
            _option(
                current,
                st.segmented_control,
                "Each file or sheet is",
                "files_are",
                names,
                options=[None, *get_args(FilesAre)],
                required=True,
            )


def options(current: Attempt, layout: Layout | None) -> None:
    if sheets := sheet_names(current.sources):
        chosen = current.options.sheet
        picked = [name for name in sheets if name in ([chosen] if isinstance(chosen, str) else chosen or [])]
        showing(
            st.multiselect,
            "Sheets",
            picked,
            lambda new: _retry(current, sheet=new or None),
            options=sheets,
            placeholder="Detect",
        )
    with row():
        _option(
            current,
            st.selectbox,
            "Header row",
            "header_row",
            {0: "There is none"},
            options=[None, *range(201)],
        )
        _option(current, st.text_input, "Range of cells", "cell_range", placeholder="such as B2:F40")
        sides = {False: "Names along the top", True: "Names down the side"}
        _option(current, st.selectbox, "Orientation", "transpose", sides, options=[None, False, True])
        _option(current, st.selectbox, "Rows are", "rows_are", options=[None, *get_args(RowsAre)])
        _option(
            current,
            st.selectbox,
            "Columns of numbers are",
            "columns_are",
            options=[None, *get_args(ColumnsAre)],
        )
    with row():
        _option(current, st.selectbox, "Decimal mark", "decimal", options=[None, ".", ","])
        _option(current, st.selectbox, "Separator", "delimiter", options=[None, ",", ";", "\t", " ", "|"])
        _option(current, st.selectbox, "Encoding", "encoding", options=_ENCODINGS)
        orders = {True: "Day first", False: "Month first"}
        _option(current, st.selectbox, "Order of dates", "day_first", orders, options=[None, True, False])
    if cells := cells_table(current.sources, current.options):
        show.html(
            markup.table_html(cells) + markup.tag("p", "The first cells of the file, as they are.", "caption")
        )
    _roles(current, layout)


def _roles(current: Attempt, layout: Layout | None) -> None:
    def assign(column: str, role: Role | None) -> None:
        kept = {
            x: own
            for x, own in current.options.roles.items()
            if x != column and not (own == role and own in ("replication", "time"))
        }
        _retry(current, roles=kept | ({column: role} if role else {}))

    roles = dict(layout.roles) if layout else {}
    names = list(roles) or column_names(current.sources, current.options)
    if not names:
        return
    st.markdown("**Column roles**")
    if len(names) > 24:
        names = [st.selectbox("Column", names)]
    with row():
        for place, name in enumerate(names, 1):
            with named(name):
                showing(
                    st.selectbox,
                    f"Role of column {place}",
                    roles.get(name, current.options.roles.get(name)),
                    partial(assign, name),
                    options=get_args(Role),
                    label_visibility="collapsed",
                    placeholder="Detect",
                )
    if current.options.roles:
        st.button(
            "Detect the roles again", on_click=session.callback("roles", lambda: _retry(current, roles={}))
        )
