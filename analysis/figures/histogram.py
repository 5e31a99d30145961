"""Histograms on shared bins: one above another on one axis, or overlaid."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..stats.inputs import Floats
from .base import Figure, faded, figure, rule, text

_ROW, _ROOM_FOR_NAME = 84, 0.28  # pixels; a share of each row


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
        return figure(bars, *titles, shapes=shapes, showlegend=len(bars) > 1)
    plot = figure(bars, f"{titles[0]}; heights are the {titles[1]}", shapes=shapes, showlegend=False)
    return _in_rows(plot, list(percents), max(x.max() for x in percents.values()))


def _bars(name: str, edges: Floats, heights: Floats, shade: str, opacity: float) -> dict[str, Any]:
    """As one outline, which a browser draws far sooner than as many bars."""
    left, right, floor = edges[:-1], edges[1:], np.zeros(len(heights))
    return {
        "type": "scatter",
        "mode": "lines",
        "name": text(name),
        "x": np.column_stack([left, left, right, right]).ravel(),
        "y": np.column_stack([floor, heights, heights, floor]).ravel(),
        "fill": "tozeroy",
        "fillcolor": faded(shade, opacity),
        "line": {"color": shade, "width": 1.5, "simplify": False},
    }


def _in_rows(plot: Figure, names: list[str], top: float) -> Figure:
    """Small multiples: every row has the same scales, and its name above it."""
    layout, rows = plot["layout"], len(names)
    up = layout["yaxis"] | {"range": [0, top * 1.05], "nticks": 3, "fixedrange": True, "anchor": "x"}
    layout |= {"height": max(360, 90 + _ROW * rows), "annotations": []}
    for place, (name, bar) in enumerate(zip(names, plot["data"], strict=True)):
        number, floor = str(place + 1) * bool(place), (rows - place - 1) / rows
        ceiling = floor + (1 - _ROOM_FOR_NAME) / rows
        layout[f"yaxis{number}"], bar["yaxis"] = up | {"domain": [floor, ceiling]}, f"y{number}"
        corner = {
            "x": 0,
            "y": ceiling,
            "xref": "paper",
            "yref": "paper",
            "xanchor": "left",
            "yanchor": "bottom",
        }
        layout["annotations"].append({"text": text(name[:120]), "showarrow": False, **corner})
    layout["xaxis"] |= {"anchor": bar["yaxis"], "showgrid": True}
    return plot
