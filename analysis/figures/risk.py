"""The risk-and-error plot (MORE; Nelson 2008): what one run may give, and how well that is known."""

from collections.abc import Mapping

import numpy as np

from ..stats.inputs import Floats
from ..stats.intervals import Interval
from .base import Figure, error_bars, text
from .histogram import histogram


def risk_plot(
    edges: Floats, percents: Floats, colour: str, title: str, marks: Mapping[str, Interval]
) -> Figure:
    plot = histogram(edges, {"runs": percents}, {"runs": colour}, (title, "percent of runs"))
    top = float(percents.max())
    for place, (name, mark) in enumerate(marks.items()):
        bounded = np.isfinite([mark.low, mark.high]).all()
        bars = error_bars([mark.estimate], [mark.low], [mark.high], colour)
        plot["data"].append(
            {
                "type": "scatter",
                "mode": "markers+text",
                "x": [mark.estimate],
                "y": [top * (1.12 + 0.2 * (place % 2))],
                "text": [text(name if bounded else f"{name}: too few runs")],
                "textposition": "top center",
                "cliponaxis": False,
                "hoverinfo": "x",
                "marker": {"color": colour, "size": 11, "symbol": "circle" if bounded else "circle-open"},
                "error_x": {**bars, "thickness": 2.5} if bounded else {"visible": False},
            }
        )
    plot["layout"]["yaxis"]["range"] = [0, 1.5 * top]
    return plot
