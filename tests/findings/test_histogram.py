import numpy as np
import pytest

from analysis.figures.histogram import histogram


def test_the_outline_encloses_the_bars_and_nothing_else():
    edges, heights = np.array([0.0, 1, 3, 4]), np.array([20.0, 0, 80])
    (trace,) = histogram(edges, {"A": heights}, {"A": "#0072B2"}, ("wait", "share"))["data"]
    x, y = trace["x"], trace["y"]
    assert np.interp([0.5, 2, 3.5], x, y) == pytest.approx(heights)
    assert np.diff(x) @ (y[1:] + y[:-1]) / 2 == pytest.approx(100)
