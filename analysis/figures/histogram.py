"""Histograms on shared bins: one above another on one axis, or overlaid."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..stats.inputs import Floats
from .base import Figure, faded, figure, rule, text

_ROW, _ROOM_FOR_NAME = 84, 0.3  # pixels; a share of each row
_ROUND_PERCENTS = (100, 80, 60, 50, 40, 30, 20, 15, 10, 8, 6, 5, 4, 3, 2, 1)


def histogram(
    edges: Floats,
    percents: Mapping[str, Floats],
    colours: Mapping[str, str],
    titles: tuple[str, str],
    *,
    overlaid: bool = False,
    threshold: float | None = None,
) -> Figure:
    opacity = 0.2 if overlaid and len(percents) > 2 else 0.42
    bars = [_bars(name, edges, heights, colours[name], opacity) for name, heights in percents.items()]
    shapes = [] if threshold is None else [rule(threshold, "threshold")]
    if overlaid or len(bars) == 1:
        return figure(bars, *titles, shapes=shapes, showlegend=len(bars) > 1, yaxis={"rangemode": "tozero"})
    plot = figure(bars, f"{titles[0]}; heights are the {titles[1]}", shapes=shapes, showlegend=False)
    return _in_rows(plot, list(percents), max(1.0, *(x.max() for x in percents.values())))


def _bars(name: str, edges: Floats, heights: Floats, shade: str, opacity: float) -> dict[str, Any]:
    """As one stepped outline, which a browser draws far sooner than as many bars."""
    bins = np.column_stack([edges[:-1], edges[1:], heights])
    bars = bins[heights > 0]
    return {
        "type": "scatter",
        "mode": "lines",
        "name": text(name),
        "x": np.concatenate([edges[:1], bars[:, :2].ravel(), edges[-1:]]),
        "y": np.pad(np.outer(bars[:, 2], [1, 0]).ravel(), 1),
        "customdata": np.vstack([bins[0], bars.repeat(2, axis=0), bins[-1]]),
        "hovertemplate": "%{customdata[0]:,.5~r} to %{customdata[1]:,.5~r}: %{customdata[2]:.3~r}%",
        "hoveron": "points",
        "fill": "toself",
        "fillcolor": faded(shade, opacity),
        "line": {"color": shade, "width": 1.5, "shape": "hv", "simplify": False},
    }


def _in_rows(plot: Figure, names: list[str], top: float) -> Figure:
    """Every row has the same scales, and its name above it. They share one axis, as each would take time."""
    layout, depth = plot["layout"], top / (1 - _ROOM_FOR_NAME)
    floors = [depth * place for place in reversed(range(len(names)))]
    marks = 0, next(x for x in _ROUND_PERCENTS if x <= top)
    for bar, floor in zip(plot["data"], floors, strict=True):
        bar["y"] = bar["y"] + floor
    above_left = {"x": 0, "xref": "paper", "xanchor": "left", "yanchor": "bottom", "showarrow": False}
    layout["annotations"] = [
        {"text": text(name[:120]), "y": floor + top, **above_left}
        for name, floor in zip(names, floors, strict=True)
    ]
    layout["yaxis"] |= {
        "range": [-0.02 * depth, depth * len(names)],
        "fixedrange": True,
        "tickvals": [floor + mark for floor in floors for mark in marks],
        "ticktext": [str(mark) for mark in marks] * len(names),
    }
    layout["xaxis"]["showgrid"] = True
    layout["height"] = max(360, 90 + _ROW * len(names))
    return plot
