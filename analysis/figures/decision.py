"""The brief's one chart: results against the target and, where there is one, against the cost."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..messages import abridged
from ..stats.inputs import Floats
from ..stats.intervals import Interval
from .base import NEUTRAL, Figure, colour, error_bars, faded, figure, rule, text
from .intervals import Row, interval_plot

_HEIGHT, _MOST_LABELLED = 310, 8
_SYMBOLS = {"meets": "circle", "fails": "x", "unsure": "circle-open", "": "circle"}


@dataclass(frozen=True)
class Point:
    name: str
    interval: Interval
    caption: str = ""
    status: str = ""
    picked: bool = False
    cost: float = 0
    group: str = ""  # its condition
    runs: Floats | None = None


@dataclass(frozen=True)
class Picture:
    """All that a chart needs, on the page or on a slide."""

    points: Sequence[Point]
    title: str
    cost_title: str = ""
    limits: Sequence[tuple[float, str]] = ()
    percent: bool = False
    dots: str = ""  # follows the title where single runs are drawn

    @property
    def groups(self) -> dict[str, list[Point]]:
        found: dict[str, list[Point]] = {}
        for point in sorted(self.points, key=lambda point: point.cost):
            found.setdefault(point.group, []).append(point)
        return {name: found[name] for name in dict.fromkeys(point.group for point in self.points)}

    @property
    def span(self) -> tuple[float, float]:
        """A very long arm runs off the chart, rather than flatten the rest."""
        marks = [x.interval.estimate for x in self.points] + [value for value, _ in self.limits]
        room = np.ptp(marks) or abs(marks[0]) or 1
        low = max(min(*marks, *(x.interval.low for x in self.points)), min(marks) - 0.5 * room)
        high = min(max(*marks, *(x.interval.high for x in self.points)), max(marks) + 0.5 * room)
        return low - 0.08 * room, high + 0.08 * room


def decision_plot(picture: Picture) -> Figure:
    plot = _against_cost(picture) if picture.cost_title else _in_rows(picture)
    layout = plot["layout"]
    layout |= {"height": _HEIGHT, "font": {"size": 14}}
    layout["shapes"] = [rule(x, label, across=bool(picture.cost_title)) for x, label in picture.limits]
    for axis in ("xaxis", "yaxis"):
        layout[axis]["tickfont"] = {"size": 14}
    layout["yaxis" if picture.cost_title else "xaxis"] |= {"tickformat": ".1~%"} if picture.percent else {}
    return plot


def _in_rows(picture: Picture) -> Figure:
    chosen, roomy = any(point.picked for point in picture.points), len(picture.points) <= 4
    names = abridged([point.name for point in picture.points], 48 if roomy else 24)
    rows = [
        Row(
            name if roomy or x.runs is None else f"{name}: {x.caption}",  # a range is in the scorecard
            x.interval,
            colour(0) if x.picked or not chosen else NEUTRAL,
            x.caption * roomy,
            x.runs,
        )
        for name, x in zip(names, picture.points, strict=True)
    ]
    plot = interval_plot(rows, picture.title, label_width=24 if roomy else 48)
    plot["layout"]["xaxis"]["title"]["text"] = text(picture.title + picture.dots, 34)  # it has half a page
    return plot


def _against_cost(picture: Picture) -> Figure:
    groups, traces = picture.groups, list[dict[str, Any]]()
    for place, (name, points) in enumerate(groups.items()):
        means, lows, highs = np.array(
            [(x.interval.estimate, x.interval.low, x.interval.high) for x in points]
        ).T
        named = len(groups) == 1 and len(points) <= _MOST_LABELLED
        trace = {
            "type": "scatter",
            "mode": "lines+markers+text",
            "name": text(name),
            "x": [x.cost for x in points],
            "y": means,
            "error_y": error_bars(means, lows, highs, faded(colour(place), 0.6)),
            "line": {"color": faded(colour(place), 0.5), "width": 1.5},
            "marker": {
                "color": colour(place),
                "opacity": 1,  # Plotly fades markers that differ in size
                "size": [20 if x.picked else 11 for x in points],
                "symbol": ["star" if x.picked else _SYMBOLS[x.status] for x in points],
                "line": {"width": [2 * (x.status == "unsure") for x in points]},
            },
            "text": [(text(x.name, 16) if len(groups) == 1 and (named or x.picked) else "") for x in points],
            "textposition": "top right",
            "cliponaxis": False,
            "hovertext": [text(f"{x.name}: {x.caption}") for x in points],
            "hoverinfo": "text",
        }
        traces.append(trace)
    costs = sorted({x.cost for x in picture.points})
    width = costs[-1] - costs[0]
    ticks = {"tickvals": costs} if len(costs) <= 8 and np.diff(costs).min() > width / 12 else {}
    xaxis = ticks | {
        "range": [costs[0] - 0.08 * width, costs[-1] + (0.3 if len(groups) == 1 else 0.08) * width]
    }
    layout = {"xaxis": xaxis, "yaxis": {"range": picture.span}, "showlegend": len(groups) > 1}
    return figure(traces, picture.cost_title, picture.title, **layout)
