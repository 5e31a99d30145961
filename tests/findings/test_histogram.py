import numpy as np
import pytest

from analysis.figures.histogram import histogram

EDGES, TITLES = np.array([0.0, 1, 3, 4]), ("wait", "share")
PERCENTS = {"A": np.array([20.0, 0, 80]), "B": np.array([0.0, 55, 45])}
COLOURS = dict.fromkeys(PERCENTS, "#0072B2")


def heights_at(places, trace):
    """A stepped line keeps its height until its next point."""
    assert trace["line"]["shape"] == "hv"
    return trace["y"][np.searchsorted(trace["x"], places) - 1]


def test_the_outline_encloses_the_bars_and_nothing_else():
    traces = histogram(EDGES, PERCENTS, COLOURS, TITLES, overlaid=True)["data"]
    for trace, heights in zip(traces, PERCENTS.values(), strict=True):
        assert heights_at([0.5, 2, 3.5], trace) == pytest.approx(heights)
        assert np.diff(trace["x"]) @ trace["y"][:-1] == pytest.approx(np.diff(EDGES) @ heights)


def test_each_row_is_read_against_its_own_numbers_below_its_own_name():
    plot = histogram(EDGES, PERCENTS, COLOURS, TITLES)
    up, names = plot["layout"]["yaxis"], plot["layout"]["annotations"]
    places, numbers = np.reshape(up["tickvals"], (2, 2)), np.array(up["ticktext"], float).reshape(2, 2)
    for row, (name, heights) in enumerate(PERCENTS.items()):
        trace = plot["data"][row]
        assert np.interp(heights_at([0.5, 2, 3.5], trace), places[row], numbers[row]) == pytest.approx(
            heights
        )
        assert set(map(tuple, trace["customdata"])) <= set(zip(EDGES, EDGES[1:], heights, strict=False))
        assert names[row]["text"] == name
        assert trace["y"].max() <= names[row]["y"] < (places[row - 1][0] if row else up["range"][1])
