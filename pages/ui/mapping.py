"""Correcting how files were read, over a preview of their cells."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any, get_args

import streamlit as st

from analysis.exports.html import markup
from analysis.findings.section import Table
from analysis.readers.file_runs import Layout
from analysis.readers.files.code_pages import CODE_PAGES
from analysis.readers.preview import column_names, first_cells, sheet_names
from analysis.readers.read_options import ColumnsAre, FilesAre, Role, RowsAre

from . import session, show, upload
from .frame import named, row
from .upload import Attempt
from .widgets import showing

_NAMES = {"\t": "Tab", " ": "Space", ",": "Comma", ".": "Point", ";": "Semicolon", "|": "Bar"}


def _retry(current: Attempt, **changes: Any) -> None:
    upload.attempt(replace(current, options=replace(current.options, **changes)))


def _option(
    current: Attempt, label: str, name: str, options: Iterable[Any], names: dict[Any, str] = _NAMES
) -> None:
    value = getattr(current.options, name)
    showing(
        partial(st.segmented_control, required=True) if name == "files_are" else st.selectbox,
        label,
        "detect" if value is None else value,
        lambda new: _retry(current, **{name: None if new == "detect" else new}),
        options=["detect" if x is None else x for x in dict.fromkeys([None, *options, value])],
        format_func=lambda x: "Detect" if x == "detect" else names.get(x, str(x)),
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
            _option(current, "Each file or sheet is", "files_are", get_args(FilesAre), names)


def options(current: Attempt, layout: Layout | None) -> None:
    if sheets := sheet_names(current.sources):
        chosen = current.options.sheet
        picked = [name for name in sheets if name in ([chosen] if isinstance(chosen, str) else chosen or [])]
        among: dict[str, Any] = {"options": sheets, "placeholder": "Detect"}
        showing(st.multiselect, "Sheets", picked, lambda new: _retry(current, sheet=new or None), **among)
    with row():
        _option(current, "Header row", "header_row", range(201), {0: "There is none"})
        span, hint = current.options.cell_range, "such as B2:F40"
        showing(
            st.text_input,
            "Range of cells",
            span,
            lambda x: _retry(current, cell_range=x or None),
            placeholder=hint,
        )
        sides = {False: "Names along the top", True: "Names down the side"}
        _option(current, "Orientation", "transpose", sides, sides)
        _option(current, "Rows are", "rows_are", get_args(RowsAre))
        _option(current, "Columns of numbers are", "columns_are", get_args(ColumnsAre))
    with row():
        _option(current, "Decimal mark", "decimal", ".,")
        _option(current, "Separator", "delimiter", ",;\t |")
        _option(current, "Encoding", "encoding", ["utf-8", "utf-16", *CODE_PAGES, "mac-roman"])
        _option(
            current, "Order of dates", "day_first", [True, False], {True: "Day first", False: "Month first"}
        )
    if cells := first_cells(current.sources, current.options):
        caption = markup.tag("p", "The first cells of the file, as they are.", "caption")
        show.html(markup.table_html(Table("Cells", cells)) + caption)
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
