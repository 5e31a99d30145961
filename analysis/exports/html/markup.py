"""Sections as HTML. All text is escaped here, and only here, so that users' names stay text."""

import json
from collections.abc import Iterable
from html import escape
from numbers import Real
from pathlib import Path

from ...findings.section import Section, Table

STYLE = Path(__file__).with_name("sections.css").read_text(encoding="utf-8")
MOST_ROWS = 40


def tag(name: str, text: str, style: str = "") -> str:
    return f'<{name} class="hw-{style or name}">{escape(text)}</{name}>' if text else ""


def finding_html(section: Section) -> str:
    parts = "".join(tag("p", getattr(section, part), part) for part in ("finding", "detail", "basis"))
    return f'<div class="hw-answer hw-{section.tone}">{parts}</div>'


def message_html(text: str, tone: str = "problem") -> str:
    return f'<div class="hw-answer hw-{tone}" role="alert">{tag("p", text, "message")}</div>'


def list_html(notes: Iterable[str], style: str = "notes") -> str:
    items = "".join(tag("li", note) for note in dict.fromkeys(notes))
    return f'<ul class="hw-{style}">{items}</ul>' if items else ""


def table_html(table: Table, most: int = MOST_ROWS, whole: str = "the download") -> str:
    numeric = [any(isinstance(cell, Real) for cell in column[:20]) for column in table.columns.values()]

    def line(cells: Iterable[str], name: str) -> str:
        starts = (f'<{name} class="hw-number">' if right else f"<{name}>" for right in numeric)
        row = "".join(f"{a}{escape(b)}</{name}>" for a, b in zip(starts, cells, strict=True))
        return f"<tr>{row}</tr>"

    body = "".join(line(row, "td") for row in table.shown(most))
    rest = f"The first {most} of {len(table):,} rows; {whole} has them all." if len(table) > most else ""
    grid = f"<table><thead>{line(table.columns, 'th')}</thead><tbody>{body}</tbody></table>"
    return f'<div class="hw-table">{grid}</div>' + tag("p", rest, "caption")


def column_html(name: str, cells: Iterable[str]) -> str:
    """One column of a file's grid."""
    lines = "".join(f"<div>{escape(cell) or '&nbsp;'}</div>" for cell in cells)
    return f'<div class="hw-column"><b title="{escape(name)}">{escape(name)}</b>{lines}</div>'


def method_html(section: Section) -> str:
    inside = f"<summary>Method and assumptions</summary>{tag('p', section.method)}"
    return f'<details class="hw-method">{inside}</details>' if section.method else ""


def script_json(value: object) -> str:
    """JSON that cannot close the script that holds it."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")
