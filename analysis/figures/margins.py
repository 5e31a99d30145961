"""Margins guessed from a figure's text. Plotly draws a figure again whenever it has to widen one itself."""

import html
import math
from typing import Any

from .base import Figure

_LINE, _TICKS, _NUMBERS, _LEGEND_ROW, _LEGEND_LETTERS = 19, 30, 44, 24, 110  # pixels, and letters in a row
_COLOUR_BAR = 100


def with_margins(plot: Figure) -> Figure:
    layout = plot["layout"]
    across, up = layout["xaxis"], layout["yaxis"]
    named = [x["name"] for x in plot["data"] if x.get("name") and x.get("showlegend", True)]
    rows = math.ceil(sum(len(x) + 8 for x in named) / _LEGEND_LETTERS) * bool(layout.get("showlegend"))
    above = up if "xaxis2" in layout else layout.get("yaxis2", up)
    needed = {
        "l": _tick_width(up) + max(_title_depth(up), _title_depth(above)),
        "r": _COLOUR_BAR if any(x.get("showscale") for x in plot["data"]) else _TICKS,  # or half a number
        "b": _TICKS + max(_title_depth(across), _title_depth(layout.get("xaxis2", across))),
        "t": 34 + _LEGEND_ROW * rows,
    }
    margin = layout["margin"] | {side: max(size, layout["margin"][side]) for side, size in needed.items()}
    return plot | {"layout": layout | {"margin": margin}}


def _title_depth(axis: dict[str, Any]) -> int:
    words = axis["title"]["text"]
    return 12 + _LINE * (words.count("<br>") + 1) * bool(words)


def _tick_width(axis: dict[str, Any]) -> int:
    if "ticktext" not in axis:
        return _NUMBERS
    longest = max((len(html.unescape(line)) for x in axis["ticktext"] for line in x.split("<br>")), default=0)
    return 30 + round(0.5 * longest * axis.get("tickfont", {}).get("size", 12))
