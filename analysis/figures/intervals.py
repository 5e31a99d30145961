"""Intervals, one to a row: for estimates, differences and distances from the best."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..stats.inputs import Floats
from ..stats.intervals import Interval
from ..stats.traces import thinned
from .base import NEUTRAL, PALETTE, Figure, band, error_bars, figure, named_ticks, rule, text

MOST_ROWS, MOST_WITH_RUNS = 20, 12
_MOST_DOTS = 160


@dataclass(frozen=True)
class Row:
    label: str
    interval: Interval
    colour: str
    caption: str = ""
    runs: Floats | None = None
    inner: tuple[float, float] | None = None  # a narrower interval, drawn thick


def interval_plot(
    rows: Sequence[Row],
    x_title: str,
    *,
    zero: str | None = None,
    zone: tuple[float, float] = (0, 0),
    label_width: int = 44,
) -> Figure:
    """`zero` labels a line at zero; `zone` is shaded as too small to matter."""
    data = _runs(rows) if len(rows) <= MOST_WITH_RUNS else []  # a thin row has no room for them
    if len(rows) > len(PALETTE):
        # Bars take one colour a trace, so with many rows only the points carry the scenario's.
        data += _intervals(dict(enumerate(rows)), NEUTRAL, len(rows) <= 12)
    else:
        for shade in dict.fromkeys(row.colour for row in rows):
            own = {place: row for place, row in enumerate(rows) if row.colour == shade}
            data += _intervals(own, shade, True)
    shapes = [band(*zone, "too small to matter", _nearer_end(rows, zone))] if zone[0] < zone[1] else []
    if zero is not None:
        shapes.append(rule(0, zero, dash="solid"))
    room = (label_width, 3 if len(rows) <= 4 else 2) if len(rows) <= 12 else (60, 1)
    ticks = named_ticks([row.label for row in rows], *room)
    return figure(
        data,
        x_title,
        height=110 + len(rows) * (64 if len(rows) <= 4 else 48 if len(rows) <= 12 else 24),
        showlegend=False,
        shapes=shapes,
        xaxis={"showgrid": True},
        yaxis={**ticks, "range": [len(rows) - 0.5, -0.7], "fixedrange": True},
    )


def _nearer_end(rows: Sequence[Row], zone: tuple[float, float]) -> str:
    limits = [*zone, *(x for row in rows for x in (row.interval.low, row.interval.high))]
    return "right" if sum(zone) > min(limits) + max(limits) else "left"


def _runs(rows: Sequence[Row]) -> list[dict[str, Any]]:
    """One trace for all rows, since each trace and each dot costs time at every redraw."""
    x: list[float] = []
    y: list[float] = []
    shades: list[str] = []
    for place, row in enumerate(rows):
        if row.runs is not None:
            order, values = thinned(np.arange(len(row.runs), dtype=float), row.runs, _MOST_DOTS // len(rows))
            x += values.tolist()
            y += (place + 0.2 + 0.16 * (order * 0.618 % 1)).round(3).tolist()
            shades += [row.colour] * len(values)
    marker = {"color": shades, "size": 6}
    dots = {"type": "scatter", "mode": "markers", "x": x, "y": y, "marker": marker}
    return [dots | {"opacity": 0.45, "hoverinfo": "x"}] if x else []


def _intervals(rows: dict[int, Row], shade: str, captioned: bool) -> list[dict[str, Any]]:
    def arms(limits: list[tuple[float, float]], thickness: float, cap: float) -> dict[str, Any]:
        lows, highs = np.array(limits).T
        return error_bars(centres, lows, highs, shade) | {"thickness": thickness, "width": cap}

    centres = [row.interval.estimate for row in rows.values()]
    points = {"type": "scatter", "x": centres, "y": list(rows)}
    inner = [row.inner for row in rows.values() if row.inner]
    thick = {**points, "mode": "markers", "marker": {"color": shade}, "hoverinfo": "skip"}
    outer = {
        **points,
        "mode": "markers+text" if captioned else "markers",
        "marker": {"color": [row.colour for row in rows.values()], "size": 12 if captioned else 9},
        "error_x": arms([(row.interval.low, row.interval.high) for row in rows.values()], 2.5, 6),
        "text": [text(row.caption) for row in rows.values()],
        "textposition": "top center",
        "cliponaxis": False,
        "hovertext": [text(f"{row.label}: {row.caption}") for row in rows.values()],
        "hoverinfo": "text",
    }
    return [thick | {"error_x": arms(inner, 7, 0)}, outer] if inner else [outer]
