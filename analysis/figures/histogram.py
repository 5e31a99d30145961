"""Histograms on shared bins, overlaid or side by side."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..stats.inputs import Floats
from .base import NEUTRAL, Figure, faded, figure, rule, text


def histogram(
    edges: Floats,
    percents: Mapping[str, Floats],
    colours: Mapping[str, str],
    titles: tuple[str, str],
    *,
    overlaid: bool = True,
    threshold: float | None = None,
) -> Figure:
    bars: list[dict[str, Any]] = [
        {
            "type": "bar",
            "name": text(name),
            "x": (edges[1:] + edges[:-1]) / 2,
            "y": heights,
            "width": np.diff(edges),
            "marker": {
                "color": faded(colours[name], 0.2 if overlaid and len(percents) > 2 else 0.42),
                "line": {"color": colours[name], "width": 1.5},
            },
        }
        for name, heights in percents.items()
    ]
    shapes = [] if threshold is None else [rule(threshold, "threshold")]
    plot = figure(bars, *titles, barmode="overlay", shapes=shapes, showlegend=len(bars) > 1)
    if not overlaid:
        layout, share = plot["layout"], 1 / len(bars)
        for place, bar in enumerate(bars[1:], 1):
            bar["xaxis"] = f"x{place + 1}"
            domain = [place * share + 0.015, (place + 1) * share - 0.015]
            layout[f"xaxis{place + 1}"] = {"domain": domain, "matches": "x", "gridcolor": faded(NEUTRAL, 0.2)}
            shapes += [shapes[0] | {"xref": bar["xaxis"]}] if threshold is not None else []
        layout["xaxis"]["domain"] = [0, share - 0.015]
    return plot
