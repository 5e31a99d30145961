"""The skew guard: each arm of an interval grows by the first Edgeworth term, times 1.5."""

from typing import Any

import numpy as np

from .inputs import Floats

_ROWS_AT_ONCE = 32
# The skewness assumed from a coefficient of variation. Tuned on the benchmark's tuning queue alone.
_NONE_BELOW, _SLOPE, _MOST_ASSUMED = 0.07, 8, 2.5
_FAR_FROM_ZERO = 7  # standard deviations


def guarded(t: Any, lean: Any) -> Any:
    """An arm, in standard errors. `lean` is the skewness of the estimate towards that side."""
    return t + lean * (2 * t * t + 1) / 4


def lean_for(t: Any, arm: Any) -> Any:
    """The lean at which the guard gives this arm."""
    return (arm - t) * 4 / (2 * t * t + 1)


def _ratio(top: Any, bottom: Any) -> Floats:
    return np.asarray(top / np.where(bottom > 0, bottom, np.inf))


def _skewness(cubes: Any, sd: Any, n: Any) -> Floats:
    found = _ratio(n * cubes, (n - 1) * (n - 2) * sd * sd * sd)
    return np.asarray(np.clip(found, -np.sqrt(n), np.sqrt(n)))


def _assumed(sd: Any, mean: Any) -> Floats:
    """For values all of one sign. A few runs that missed the long tail look symmetric."""
    return np.clip(_SLOPE * (_ratio(sd, np.abs(mean)) - _NONE_BELOW), 0, _MOST_ASSUMED)


def skews(values: Floats) -> tuple[Floats, Floats]:
    """The skewness to allow for below and above, for each row of runs. NaN is a missing run."""
    n, lowest, highest = (~np.isnan(values)).sum(axis=1), np.nanmin(values, axis=1), np.nanmax(values, axis=1)
    scale = np.where(highest > lowest, highest - lowest, 1)
    offsets = (values - lowest[:, None]) / scale[:, None]
    centres = np.nanmean(offsets, axis=1)
    residuals = np.nan_to_num(offsets - centres[:, None])
    sd = np.sqrt((residuals * residuals).sum(axis=1) / (n - 1))
    own = _skewness((residuals * residuals * residuals).sum(axis=1), sd, n)
    assumed = _assumed(sd, centres + lowest / scale)
    return np.maximum(-own, assumed * (highest <= 0)), np.maximum(own, assumed * (lowest >= 0))


def running_skews(values: Floats) -> Floats:
    """The mean of the two sides' skewness, as it stood after 2, 3, … runs."""
    scale, n = np.ptp(values) or 1, np.arange(2.0, len(values) + 1)
    x = (values - values.mean()) / scale
    sums, squares, cubes = (np.cumsum(x**power)[1:] for power in (1, 2, 3))
    means = sums / n
    sd = np.sqrt(np.maximum(squares - sums * means, 0) / (n - 1))
    own = _skewness(cubes - 3 * means * squares + 2 * sums * means**2, sd, n)
    assumed = _assumed(sd, means + values.mean() / scale)
    below = np.maximum(-own, assumed * (np.maximum.accumulate(values)[1:] <= 0))
    return np.asarray(below + np.maximum(own, assumed * (np.minimum.accumulate(values)[1:] >= 0))) / 2


def is_far_from_zero(values: Floats) -> bool:
    """Whether their spread is too small, beside their mean, for the guard to assume much skew."""
    return bool(0 < _FAR_FROM_ZERO * np.std(values - values[0], ddof=1) < abs(values.mean()))


def leans(values: Floats) -> tuple[float, float]:
    """Of one sample's mean, below and above."""
    below, above = skews(values[None])
    return float(below[0] / np.sqrt(len(values))), float(above[0] / np.sqrt(len(values)))


def independent_leans(values: Floats, variances: Floats) -> Floats:
    """[i, j] is the upward lean of row i's mean minus row j's."""
    n = (~np.isnan(values)).sum(axis=1)
    parts = variances / n / ((variances / n).max() or 1)
    below, above = (g / np.sqrt(n) * parts * np.sqrt(parts) for g in skews(values))
    total = parts[:, None] + parts
    return _ratio(above[:, None] + below, total * np.sqrt(total))


def _never_below(highs: Floats, lows: Floats) -> np.ndarray:
    """[i, j] is whether column i of `highs` is at least column j of `lows` in every row."""
    found = np.ones((highs.shape[1], lows.shape[1]), bool)
    for place, (high, low) in enumerate(zip(highs, lows, strict=True)):
        found &= high[:, None] >= low
        if place % 8 == 7 and found.sum() < found.size / 100:
            # Most pairs cross within a few runs, and the rest are quicker one by one.
            first, second = np.nonzero(found)
            found[first, second] = (highs[place:, first] >= lows[place:, second]).all(axis=0)
            break
    return found


def paired_leans(values: Floats) -> Floats:
    """The same for runs in pairs: the larger of the differences' own skew and what either side lends."""
    below, above = skews(values)
    known = ~np.isnan(values)
    complete, mask = bool(known.all()), known.astype(float)
    means = np.nanmean(values, axis=1)
    raw = np.nan_to_num(values - means[:, None])
    scale = np.abs(raw).max() or 1.0
    raw, means = raw / scale, means / scale
    # What a run adds to every scenario cancels in differences; removing it first saves digits.
    x = (raw - raw.sum(axis=0) / np.maximum(mask.sum(axis=0), 1)) * mask
    x2, x3, raw2 = x * x, x * x * x, raw * raw
    highs, lows = (np.where(known, values, fill).T.copy() for fill in (np.inf, -np.inf))
    found, products, mixed = np.empty((len(values), len(values))), x @ x.T, x @ x2.T
    for start in range(0, len(values), _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)

        def sums(of: Floats, rows: slice = rows) -> tuple[Floats, Floats]:
            """Of the row's runs and of the column's, over those that both have."""
            if complete:
                return of[rows].sum(axis=1)[:, None], of.sum(axis=1)
            return of[rows] @ mask.T, mask[rows] @ of.T

        n = float(values.shape[1]) if complete else sums(mask)[0]
        shift = np.subtract(*sums(x)) / n
        squares = np.add(*sums(x2)) - 2 * products[rows]
        cubes = np.subtract(*sums(x3)) + 3 * (mixed[rows] - mixed[:, rows].T)
        cubes += shift * (2 * n * shift * shift - 3 * squares)
        scatter = np.maximum(squares - n * shift * shift, 0)
        sd = np.sqrt(scatter / (n - 1))
        own = _assumed(sd, means[rows, None] - means + shift) * _never_below(highs[:, rows], lows)
        np.maximum(own, _skewness(cubes, sd, n), out=own)
        of_row, of_column = (np.maximum(b - a * a / n, 0) for a, b in zip(sums(raw), sums(raw2), strict=True))
        sides = (
            (of_row - of_column + scatter, of_row, below[rows, None], above[rows, None]),
            (of_row - of_column - scatter, of_column, below, above),
        )
        for twice_shared, spread, down, up in sides:
            correlation = np.clip(_ratio(twice_shared, 2 * np.sqrt(scatter * spread)), -1, 1)
            loan = correlation * correlation * correlation
            np.maximum(own, np.maximum(loan * up, -loan * down), out=own)
        found[rows] = own / np.sqrt(n)
    return found
