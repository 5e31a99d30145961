"""What all figures share. They are plain dicts, since Plotly's checking costs more than the statistics."""

import html
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..messages import abridged

Figure = dict[str, Any]

# Okabe and Ito's colours, with grey for black and a darker yellow, so that each shows in both themes.
PALETTE = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#8C8C8C", "#B8A000")
NEUTRAL = "#858B93"
MOST_POINTS = 4000
CONFIG = {"displaylogo": False, "showSendToCloud": False, "modeBarButtonsToRemove": ["select2d", "lasso2d"]}


def colour(number: int) -> str:
    return PALETTE[number % len(PALETTE)]


def faded(shade: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(shade[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def text(words: str, width: int = 0) -> str:
    """Users' text as Plotly will show it literally, on lines of at most `width`."""
    lines = (
        textwrap.wrap(words, width, max_lines=3, placeholder="…", break_on_hyphens=False)
        if width
        else [words]
    )
    return "<br>".join(
        html.escape(line, quote=False).replace("%", "&#37;").replace("$", "&#36;") for line in lines
    )


def figure(data: list[dict[str, Any]], x_title: str, y_title: str = "", **layout: Any) -> Figure:
    grid = {
        "automargin": True,
        "ticklabeloverflow": "allow",  # the margin makes room; hiding lays the page out anew for each label
        "zeroline": False,
        "gridcolor": faded(NEUTRAL, 0.2),
        "exponentformat": "e",
        "minexponent": 8,
        "separatethousands": True,
    }
    axes = {
        axis: {"title": {"text": text(title, width), "standoff": 10}, **grid, **layout.pop(axis, {})}
        for axis, title, width in (("xaxis", x_title, 60), ("yaxis", y_title, 32))
    }
    standard = {
        "height": 360,
        "margin": {"l": 10, "r": 20, "t": 30, "b": 10},
        "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.05, "x": 0, "traceorder": "normal"},
        "hovermode": "closest",
    }
    return {"data": data, "layout": standard | axes | layout}


def named_ticks(names: Sequence[str], width: int = 40, lines: int = 3) -> dict[str, Any]:
    """A numeric axis with names on it, so that “1” and “2024-01” stay names."""
    labels = [text(name, width * (lines > 1)) for name in abridged(names, lines * width - 8 * (lines - 1))]
    return {"tickvals": list(range(len(names))), "ticktext": labels, "showgrid": False}


def rule(place: float, label: str = "", *, across: bool = False, dash: str = "dash") -> dict[str, Any]:
    """A vertical line or, `across`, a horizontal one."""
    own, other = "yx" if across else "xy"
    ends = {f"{own}0": place, f"{own}1": place, f"{other}0": 0, f"{other}1": 1, f"{other}ref": "paper"}
    words = _label(label) | {"textposition": "end", "textangle": 0}
    words |= {"xanchor": "right", "yanchor": "bottom"} if across else {"xanchor": "left", "yanchor": "top"}
    return {"type": "line", **ends, "line": {"color": NEUTRAL, "width": 1.5, "dash": dash}, "label": words}


def band(start: float, end: float, label: str = "", side: str = "center") -> dict[str, Any]:
    """The label lines up with the band's `side`. Plotly clips it at the ends of the axis."""
    words = _label(label) | {"textposition": f"top {side}", "xanchor": side, "yanchor": "bottom"}
    corners = {"x0": start, "x1": end, "y0": 0, "y1": 1, "yref": "paper"}
    look = {"fillcolor": faded(NEUTRAL, 0.16), "line": {"width": 0}, "layer": "below"}
    return {"type": "rect", **corners, **look, "label": words}


def _label(words: str) -> dict[str, Any]:
    return {"text": text(words), "font": {"size": 12, "color": NEUTRAL}}


def error_bars(centres: ArrayLike, low: ArrayLike, high: ArrayLike, shade: str) -> dict[str, Any]:
    above, below = np.subtract(high, centres).tolist(), np.subtract(centres, low).tolist()
    return {"array": above, "arrayminus": below, "symmetric": False, "color": shade}
