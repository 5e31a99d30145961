"""A result at a glance: one short line at a prompt, and a small table in a notebook."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from itertools import islice

MOST_ROWS, _MOST_NOTES, _LONGEST_CELL, _LONGEST_NOTE = 20, 3, 80, 500


@dataclass(frozen=True)
class Display:
    title: str
    columns: Sequence[str]
    rows: Iterable[Sequence[object]]  # only those shown are taken
    total: int
    notes: Sequence[str] = ()

    def html(self) -> str:
        rows = list(islice(self.rows, MOST_ROWS))
        notes = [f"The first {len(rows)} of {self.total:,} rows."] if len(rows) < self.total else []
        notes += self.notes[:_MOST_NOTES]
        notes += (
            [f"And {len(self.notes) - _MOST_NOTES:,} more notes."] if len(self.notes) > _MOST_NOTES else []
        )
        body = "".join(_row("td", row) for row in rows)
        # The classes keep Jupyter from setting the text between two dollar signs as mathematics.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{_text(self.title, _LONGEST_NOTE)}</b></p>'
            f"<table><thead>{_row('th', self.columns)}</thead><tbody>{body}</tbody></table>"
            f"{''.join(f'<p><small>{_text(x, _LONGEST_NOTE)}</small></p>' for x in notes)}</div>"
        )


class Displayable:
    """A dataclass that inherits this needs `repr=False`."""

    def _display(self) -> Display:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {_cut(self._display().title, _LONGEST_NOTE)}>"

    def _repr_html_(self) -> str:
        return self._display().html()


def _row(tag: str, cells: Sequence[object]) -> str:
    return f"<tr>{''.join(f'<{tag}>{_text(str(x), _LONGEST_CELL)}</{tag}>' for x in cells)}</tr>"


def _text(words: str, most: int) -> str:
    return escape(_cut(words, most))


def _cut(words: str, most: int) -> str:
    return words if len(words) <= most else f"{words[: most - 1]}…"


def figures(estimate: float, low: float, high: float) -> tuple[str, ...]:
    """With four digits, or as many more as it takes to show the width."""
    size, width = max(abs(low), abs(high)), high - low
    needed = math.ceil(math.log10(size / width)) + 2 if 0 < width < math.inf else 0
    return tuple(number(x, min(max(needed, 4), 15)) for x in (estimate, low, high))


def number(value: float, digits: int = 4) -> str:
    if math.isnan(value):
        return "–"
    whole = len(f"{abs(value):.0f}")
    return f"{value + 0.0:.{max(digits, whole) if whole <= 15 else digits}g}"
