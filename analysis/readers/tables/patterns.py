"""How unlikely a column's pattern is for a result, which is what marks a setting whatever it is called."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...stats.resolution import has_digits
from ..cells.columns import Column, block_starts, distinct, joint_codes

MOST_ROWS = 200_000
_LONGEST_CYCLE = 40


@dataclass(frozen=True)
class Pattern:
    surprise: float = 0  # −log₁₀ of the chance that results would fall so
    strict: bool = False  # in whole blocks, in a cycle or evenly, and not merely sluggish


def pattern_of(codes: np.ndarray, groups: np.ndarray) -> Pattern:
    """Within groups, such as the scenarios found so far."""
    order = np.argsort(groups, kind="stable")
    codes, groups = codes[order], np.unique(groups[order], return_inverse=True)[1]
    _, firsts, uses = np.unique(
        joint_codes([groups, codes], len(codes)), return_index=True, return_counts=True
    )
    owners, sizes = groups[firsts], np.bincount(groups)
    levels = np.bincount(owners)
    varies = (levels > 1) & (levels < sizes)
    if not varies.any():
        return Pattern()
    alike = np.bincount(owners, uses * (uses - 1.0)) / np.maximum(sizes * (sizes - 1.0), 1)
    found = [
        _repeating(codes, groups, varies, alike, lag)
        for lag in range(1, min(_LONGEST_CYCLE, len(codes) // 2) + 1)
    ]
    if (uses * levels[owners] == sizes[owners]).all():
        chances = (
            special.gammaln(sizes + 1) - levels * special.gammaln(sizes / levels + 1) - sizes * np.log(levels)
        )
        found.append(Pattern(float(-chances[varies].sum() / np.log(10)), True))
    return max(found, key=lambda x: (x.strict and x.surprise > 3, x.surprise))


def _repeating(
    codes: np.ndarray, groups: np.ndarray, varies: np.ndarray, alike: np.ndarray, lag: int
) -> Pattern:
    pairs = (groups[lag:] == groups[:-lag]) & varies[groups[lag:]]
    same = (codes[lag:] == codes[:-lag])[pairs]
    if not same.any():
        return Pattern()
    chance = special.bdtrc(int(same.sum()) - 1, len(same), float(alike[groups[lag:]][pairs].mean()))
    surprise = -np.log10(max(chance, 1e-300) * (1 if lag == 1 else 10))
    if lag > 1:
        return Pattern(float(surprise), bool(same.mean() > 0.97))
    lengths = np.diff(block_starts(joint_codes([groups, codes], len(codes))), append=len(codes))
    return Pattern(
        float(surprise), bool((lengths == 1).mean() < 0.1 or (lengths[lengths > 3].sum() > 0.93 * len(codes)))
    )


def counts_up(column: Column) -> bool:
    """Whether its values are 0 or 1, then each whole number up to the last, in any order."""
    if not (column.numeric and column.whole):
        return False
    values = np.unique(column.values[:MOST_ROWS])
    return len(values) > 1 and values[0] in (0, 1) and values[-1] - values[0] == len(values) - 1


def looks_like_seeds(column: Column) -> bool:
    """Large whole numbers that nobody would choose for a setting."""
    if not (column.numeric and column.whole):
        return False
    values = np.unique(column.values[:MOST_ROWS])
    return len(values) > 1 and bool(
        np.ptp(values) > 1e6 and np.median(np.abs(values)) > 1e6 and (values % 100).any()
    )


def looks_measured(column: Column) -> bool:
    """Fractions with more digits than anybody would choose for a setting."""
    if not column.numeric or column.whole:
        return False
    values = np.unique(column.values[:2000])
    return bool(np.mean([float(f"{x:.4g}") != float(f"{x:.10g}") for x in values]) > 0.7)


def may_be_copied_result(column: Column, rows: np.ndarray, scenario: np.ndarray) -> bool:
    """Runs that share a seed put results in blocks too. But settings are round, or recur across scenarios."""
    if not column.numeric or distinct(scenario) < 2:
        return False
    codes = column.labels.codes[rows]
    if distinct(codes) < 0.8 * distinct(joint_codes([scenario, codes], len(rows))):
        return False
    values = np.unique(column.values[rows])
    return has_digits(values[np.isfinite(values)].tolist())


def restarts(column: Column) -> np.ndarray:
    """The rows at which a count or a clock that otherwise rises begins again. None if it does not rise."""
    values = column.values if column.parsed.content in ("number", "timestamp") else np.empty(0)
    if len(values) < 6 or np.isnan(values).any():
        return np.empty(0, int)
    steps = np.diff(values)
    falls = np.flatnonzero(steps < 0) + 1
    if not len(falls) or len(falls) > len(values) / 3 or (steps > 0).mean() < 0.5:
        return np.empty(0, int)
    lengths, span = np.diff([0, *falls, len(values)]), np.ptp(values)
    # Three rising values in a row are common by chance, unless each block starts on the same one.
    alike = (values[falls] == values[0]).all() and (steps[steps > 0] == steps[0]).all()
    early = (values[falls] <= values.min() + span / 3).all() and np.median(lengths) >= 6
    return falls if (alike and lengths.min() > 1) or (early and lengths.min() > 2) else np.empty(0, int)


def only_rises(column: Column, groups: np.ndarray) -> bool:
    """Within each group, and for long enough that it is no chance."""
    if column.parsed.content not in ("number", "timestamp"):
        return False
    order = np.argsort(groups[:MOST_ROWS], kind="stable")
    steps = np.diff(column.values[order])[np.diff(groups[order]) == 0]
    return len(steps) >= 4 and bool((steps >= 0).all() and (steps > 0).mean() > 0.7)


def group_means(values: np.ndarray, groups: np.ndarray) -> np.ndarray:
    """For each row, the mean of its group."""
    return (np.bincount(groups, values) / np.maximum(np.bincount(groups), 1))[groups]


def correlation(column: Column, groups: np.ndarray) -> float:
    """Of each row with the one before it in its group, in standard errors."""
    values, groups = column.values[:MOST_ROWS], np.unique(groups[:MOST_ROWS], return_inverse=True)[1]
    order = np.argsort(groups, kind="stable")
    order = order[np.isfinite(values[order])]
    values, groups = values[order], groups[order]
    if len(values) < 3 or not np.ptp(values):
        return 0.0
    values = (values - values[0]) / np.ptp(values)
    centred = values - group_means(values, groups)
    spreads = np.sqrt(group_means(centred**2, groups))
    scaled = np.divide(centred, spreads, out=np.zeros(len(values)), where=spreads > 1e-9)
    pairs = (np.diff(groups) == 0) & (spreads[1:] > 1e-9)
    r = float((scaled[1:] * scaled[:-1])[pairs].mean()) if pairs.any() else 0.0
    return r * float(np.sqrt(pairs.sum())) if r > 0.1 else 0.0
