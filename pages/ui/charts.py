"""Charts that the browser draws once.

Streamlit hands Plotly each new chart, and then a copy of it. Plotly draws the copy too if it holds a template
or a binary array, or lacks a `datarevision`. So charts go without Streamlit's theme, which is a template.
"""

import pickle
import zlib
from typing import Any

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from analysis.figures.base import CONFIG, NEUTRAL, Figure
from analysis.figures.margins import with_margins

_CLEAR = "rgba(0,0,0,0)"
_INK = "rgb(85, 88, 98)"  # dashboard.css turns this into the theme's own, light or dark
_AXIS = {"title": {"font": {"size": 14}}}
_LOOK = {
    "font": {"family": '"Source Sans", sans-serif', "size": 12, "color": _INK},
    "paper_bgcolor": _CLEAR,
    "plot_bgcolor": _CLEAR,
    "modebar": {"bgcolor": _CLEAR, "color": NEUTRAL, "activecolor": NEUTRAL},
    "margin": {"pad": 3},
}


class _Finished(go.Figure):
    """Plotly would check a dict, or copy a figure twice, which takes longer than all else on the page."""

    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self._figure = figure

    def to_dict(self) -> Figure:
        return self._figure


def chart(figure: Figure, key: str) -> None:
    data, layout = _plain(figure["data"]), _over(_LOOK, _plain(with_margins(figure)["layout"]))
    for name in [name for name in layout if name.startswith(("xaxis", "yaxis"))]:
        layout[name] = _over(_AXIS | {"showgrid": name.startswith("y")}, layout[name])
    layout["datarevision"] = 1 + zlib.crc32(pickle.dumps(data))
    plot = _Finished({"data": data, "layout": layout})
    st.plotly_chart(plot, theme=None, config=CONFIG, key=key, height=layout["height"])


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value.tolist()
    if isinstance(value, dict):
        return {key: _plain(own) for key, own in value.items()}
    nested = isinstance(value, list) and value and isinstance(value[0], dict)
    return [_plain(own) for own in value] if nested else value


def _over(usual: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    both = [key for key in usual if key in own and isinstance(usual[key], dict)]
    return usual | own | {key: _over(usual[key], own[key]) for key in both}
