"""Lines and points against a numeric axis."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ..stats.traces import thinned
from .base import MOST_POINTS, Figure, error_bars, faded, figure, text

Style = Literal["line", "thin", "faint", "dash", "dot", "steps", "points", "joined"]


@dataclass(frozen=True)
class Curve:
    name: str
    x: ArrayLike
    y: ArrayLike
    colour: str
    style: Style = "line"
    limits: tuple[ArrayLike, ArrayLike] | None = None  # a band about a line, or bars on points
    in_legend: bool = True
    labels: Sequence[str] = ()  # of single points, shown on hover
    x_limits: tuple[ArrayLike, ArrayLike] | None = None
    labelled: bool = False  # the labels are printed too


def curve_plot(curves: Sequence[Curve], x_title: str, y_title: str, **layout: Any) -> Figure:
    most = max(100, MOST_POINTS // max(len(curves), 2))
    data = [trace for curve in curves for trace in _traces(curve, most)]
    return figure(data, x_title, y_title, **{"showlegend": sum(x.in_legend for x in curves) > 1, **layout})


def _traces(curve: Curve, most: int) -> list[dict[str, Any]]:
    x, y = np.asarray(curve.x, dtype=float), np.asarray(curve.y, dtype=float)
    marked = curve.style in ("points", "joined")
    places, _ = thinned(np.arange(len(y), dtype=float), y, len(y) if curve.labels else most)
    kept = places.astype(int)
    x, y = x[kept], y[kept]
    trace: dict[str, Any] = {
        "type": "scatter",
        "x": x,
        "y": y,
        "name": text(curve.name),
        "showlegend": curve.in_legend,
        "mode": {"points": "markers", "joined": "lines+markers"}.get(
            curve.style, "lines" if len(x) > 1 else "markers"
        ),
        "hoverlabel": {"namelength": -1},
        "marker": {"color": curve.colour, "size": 9 if len(x) < 60 else 5},
        "line": {
            "color": faded(curve.colour, 0.28) if curve.style == "faint" else curve.colour,
            "width": {"faint": 1, "line": 2.5}.get(curve.style, 1.6),
            "dash": curve.style if curve.style in ("dash", "dot") else "solid",
            "shape": "hv" if curve.style == "steps" else "linear",
        },
    }
    if curve.labels:
        trace |= {"text": list(map(text, curve.labels)), "textposition": "top right", "cliponaxis": False}
        trace["mode"] += "+text" if curve.labelled else ""
    if curve.x_limits:
        left, right = (np.asarray(limit, dtype=float)[kept] for limit in curve.x_limits)
        trace["error_x"] = error_bars(x, left, right, curve.colour)
    if curve.limits is None:
        return [trace]
    low, high = (np.asarray(limit, dtype=float)[kept] for limit in curve.limits)
    if marked:
        return [trace | {"error_y": error_bars(y, low, high, curve.colour)}]
    known = np.isfinite(low) & np.isfinite(high)
    outline = {"x": np.append(x[known], x[known][::-1]), "y": np.append(high[known], low[known][::-1])}
    shading = {"fill": "toself", "fillcolor": faded(curve.colour, 0.15), "mode": "none", "hoverinfo": "skip"}
    return [{"type": "scatter", **outline, **shading, "showlegend": False}, trace]
