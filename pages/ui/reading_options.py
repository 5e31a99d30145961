"""Where the table is and how it is written, over a preview of the file's cells."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from analysis.exports.html import markup
from analysis.findings.section import Table
from analysis.readers.files.code_pages import CODE_PAGES
from analysis.readers.preview import first_cells, sheet_names
from analysis.readers.read_options import ReadOptions

from . import reading, session, show
from .frame import row
from .reading import Attempt
from .widgets import showing

_NAMES = {"\t": "Tab", " ": "Space", ",": "Comma", ".": "Point", ";": "Semicolon", "|": "Bar"}
_FILES = {"scenarios": "A scenario", "runs": "More runs", "measures": "A measure"}


def _retry(current: Attempt, **changes: Any) -> None:
    reading.attempt(current.with_options(replace(current.options, **changes)))


def _option(
    current: Attempt, label: str, name: str, options: Iterable[Any], names: dict[Any, str] = _NAMES
) -> None:
    value, instead = getattr(current.options, name), {"run_in_name": None} if name == "files_are" else {}
    showing(
        st.selectbox,
        label,
        "detect" if value is None else value,
        lambda new: _retry(current, **{name: None if new == "detect" else new}, **instead),
        options=["detect" if x is None else x for x in dict.fromkeys([None, *options, value])],
        format_func=lambda x: "Detect" if x == "detect" else names.get(x, str(x)),
    )


def options(current: Attempt) -> None:
    if sheets := sheet_names(current.sources, current.account):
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
        if current.account.parts > 1 or current.sources[1:]:
            _option(current, "Each file or sheet is", "files_are", _FILES, _FILES)
    with row():
        _option(current, "Decimal mark", "decimal", ".,")
        _option(current, "Separator", "delimiter", ",;\t |")
        _option(current, "Encoding", "encoding", ["utf-8", "utf-16", *CODE_PAGES, "mac-roman"])
        _option(
            current, "Order of dates", "day_first", [True, False], {True: "Day first", False: "Month first"}
        )
    if cells := first_cells(current.sources, current.options, current.account):
        caption = markup.tag("p", "The first cells of the file, as they are.", "caption")
        show.html(markup.table_html(Table("Cells", cells)) + caption)


def start_afresh(current: Attempt) -> None:
    if current.options != ReadOptions():
        afresh = partial(reading.attempt, current.with_options(ReadOptions()))
        st.button(
            "Forget my answers and read again", on_click=session.callback("afresh", afresh), type="tertiary"
        )
