"""Two figures as one, which a browser draws sooner than it does both."""

from .base import NEUTRAL, Figure, text

_TITLE_WIDTH = 42  # letters
_BASE_LINE = {"showline": True, "linecolor": NEUTRAL}  # or two axes would read as one


def stacked(upper: Figure, lower: Figure) -> Figure:
    """Over one horizontal axis. The lower one's horizontal rules are kept."""
    top, bottom = upper["layout"], lower["layout"]
    layout = bottom | {
        "height": top["height"] + bottom["height"],
        "yaxis": bottom["yaxis"] | {"domain": [0, 0.42]},
        "yaxis2": top["yaxis"] | {"domain": [0.5, 1]},
    }
    return {"data": [*(trace | {"yaxis": "y2"} for trace in upper["data"]), *lower["data"]], "layout": layout}


def beside(left: Figure, right: Figure, titles: tuple[str, str]) -> Figure:
    """Each has its own horizontal axis, with one of `titles`. Equal vertical axes are drawn once."""
    first, second = left["layout"], right["layout"]
    shared = first["yaxis"] == second["yaxis"]
    up, gap = ("y", 0.03) if shared else ("y2", 0.07)
    layout = first | {"height": max(first["height"], second["height"])}
    panels = ("xaxis", first, [0, 0.5 - gap], "y"), ("xaxis2", second, [0.5 + gap, 1], up)
    for (name, own, domain, anchor), words in zip(panels, titles, strict=True):
        title = own["xaxis"]["title"] | {"text": text(words, _TITLE_WIDTH)}
        layout[name] = own["xaxis"] | {"domain": domain, "anchor": anchor, "title": title, **_BASE_LINE}
    if not shared:
        layout["yaxis2"] = second["yaxis"] | {"anchor": "x2"}
    moved = [shape | {"xref": "x2"} for shape in second.get("shapes", [])]  # vertical rules and bands
    layout["shapes"] = [*first.get("shapes", []), *moved]
    traces = [trace | {"xaxis": "x2", "yaxis": up} for trace in right["data"]]
    return {"data": [*left["data"], *traces], "layout": layout}
