"""The shape of a sample."""

from collections.abc import Mapping

import numpy as np

from .inputs import Floats

Histogram = tuple[Floats, dict[str, Floats]]


def shared_histograms(
    values: Mapping[str, Floats], bins: int, weights: Mapping[str, Floats] | None = None
) -> Histogram:
    """Edges that serve all samples, and each sample's percent in each bin."""
    low, high = min(x.min() for x in values.values()), max(x.max() for x in values.values())
    if high - low < bins and all((x[:5000] % 1 == 0).all() for x in values.values()) and abs(high) < 1e12:
        edges = np.arange(low - 0.5, high + 1)  # bins between whole numbers would be empty
    else:
        margin = 0 if high - low > 1e-9 * abs(high) else max(abs(high) * 1e-3, 1e-12)
        edges = np.linspace(low - margin, high + margin, bins + 1)
    percents = {}
    for name, x in values.items():
        sizes = np.histogram(
            x, len(edges) - 1, (edges[0], edges[-1]), weights=weights[name] if weights else None
        )[0]
        percents[name] = 100 * sizes / (sizes.sum() or 1)
    return edges, percents


def skewness(values: Floats) -> float:
    """The adjusted sample skewness; zero when there is nothing to measure it by."""
    n, spread = len(values), float(np.ptp(values))
    if n < 3 or not spread:
        return 0.0
    scaled = (values - values.mean()) / spread
    squares = scaled * scaled
    return float(n / ((n - 1) * (n - 2)) * (squares @ scaled) / (squares.sum() / (n - 1)) ** 1.5)
