"""A grid of coloured cells with names on both axes."""

from collections.abc import Sequence
from itertools import chain

from ..stats.inputs import Floats
from .base import NEUTRAL, Figure, faded, figure, named_ticks, text

_SCALE = [[0, "#D55E00"], [0.5, faded(NEUTRAL, 0.2)], [1, "#0072B2"]]
_VERDICTS = {"colorscale": _SCALE, "zmin": -1, "zmax": 1, "showscale": False}


def heat_map(
    cells: Floats,
    columns: Sequence[str],
    rows: Sequence[str],
    titles: tuple[str, str],
    captions: Sequence[Sequence[str]],
    *,
    verdicts: bool = False,
) -> Figure:
    """`verdicts` run from −1, worse, to 1, better. Captions are printed if there is room, else on hover."""
    roomy = max(cells.shape) <= 10
    literal = {caption: text(caption) for caption in set(chain(*captions))}
    trace = {
        "type": "heatmap",
        "z": cells,
        "text": [[literal[caption] for caption in row] for row in captions],
        "texttemplate": "%{text}" if roomy else "",
        "hoverinfo": "x+y+text",
        "hoverongaps": False,
        **dict.fromkeys(("xgap", "ygap"), 2 if roomy else 1),
        **(_VERDICTS if verdicts else {"colorscale": "Cividis", "showscale": True}),
    }
    font = {"tickfont": {"size": 12 if len(rows) <= 25 else 10}}
    return figure(
        [trace],
        *titles,
        height=130 + len(rows) * (44 if len(rows) <= 6 else 26 if len(rows) <= 20 else 14),
        xaxis={**named_ticks(columns, 20), **font},
        yaxis={**named_ticks(rows, 60, lines=1), **font, "autorange": "reversed"},
    )
