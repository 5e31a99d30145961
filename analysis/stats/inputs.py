"""Checks on what callers pass, and the matching of runs across scenarios."""

import math
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral, Real
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..messages import InputError, count, listing, require_choice

Floats = NDArray[np.float64]
Samples = Mapping[str, Any]
Best = Literal["max", "min"]


def alpha_of(confidence: float) -> float:
    if not (isinstance(confidence, Real) and 0 < confidence < 1):
        meant = confidence / 100 if isinstance(confidence, Real) and 50 <= confidence < 100 else 0.95
        raise InputError(
            f"The confidence is {confidence!r}. Give a fraction between 0 and 1, such as {meant:g}."
        )
    return 1 - confidence


def level_at(confidence: float, look: int) -> float:
    """Adding runs and looking again gives chance more tries, so look r gets α/r²."""
    if not (isinstance(look, Integral) and 1 <= look <= 1000):
        raise InputError(
            f"The look is {look!r}. Give 1 for the first runs, 2 once more were added, and so on."
        )
    return confidence if look == 1 and alpha_of(confidence) else 1 - alpha_of(confidence) / look**2


def is_binary(values: Floats) -> bool:
    """Whether it is yes/no output. An amount that was zero in every run is not."""
    zeros, ones = values == 0, values == 1
    return bool(zeros.any() and ones.any() and (zeros | ones | np.isnan(values)).all())


def sign_of(best: Best) -> int:
    require_choice("best", best, ("max", "min"))
    return 1 if best == "max" else -1


def check_indifference(indifference: float, *, needed: bool = False) -> None:
    if not (math.isfinite(indifference) and indifference >= 0):
        raise InputError(f"The indifference zone is {indifference}. Give zero or a positive amount.")
    if needed and indifference == 0:
        raise InputError(
            "A run count needs an indifference zone above zero: no number of runs separates an exact tie. "
            "Give the smallest difference that would change your decision."
        )


def as_floats(values: ArrayLike, what: str = "The sample") -> Floats:
    """One dimension of numbers, where NaN stands for a missing value."""
    array = _flat(values, what)
    if np.isinf(array).any():
        raise InputError(
            f"{what} has an infinite value at position {np.isinf(array).argmax() + 1}, so it has no mean. "
            "Correct that run or leave it out."
        )
    return array


def _flat(values: ArrayLike, what: str) -> Floats:
    try:
        # Taking .values first spares pandas' slow conversion when there are a thousand Series.
        array = np.asarray(getattr(values, "values", values), dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{what} holds something that is not a number. Give one number a run.") from None
    if array.ndim != 1:
        raise InputError(f"{what} is not a flat sequence. Give one number a run.")
    return array


def present(values: ArrayLike, what: str = "The sample") -> tuple[Floats, tuple[str, ...]]:
    """At least two values that are not missing, and a note on any that are."""
    array = as_floats(values, what)
    kept = array[~np.isnan(array)]
    require_two_runs(len(kept), what)
    missing = len(array) - len(kept)
    return kept, (f"{what} has {count(missing, 'missing value')}, left out.",) if missing else ()


def require_two_runs(runs: int, what: str) -> None:
    if runs < 2:
        raise InputError(
            f"{what} has {count(runs, 'run')} with a value, which shows nothing of how runs vary. "
            "Make at least two replications; ten is a good start."
        )


def labels_of(values: Any) -> NDArray[Any]:
    """A Series' index, or positions from 0 as pandas would give them."""
    index = getattr(values, "index", None)
    return np.arange(len(values)) if index is None or callable(index) else np.asarray(index.values)


@dataclass(frozen=True, eq=False)
class RunMatrix:
    """Scenarios by runs, with NaN where a scenario lacks a run."""

    names: tuple[str, ...]
    labels: tuple[Hashable, ...]
    values: Floats
    notes: tuple[str, ...]

    @cached_property
    def counts(self) -> NDArray[np.int64]:
        return (~np.isnan(self.values)).sum(axis=1)

    def complete(self) -> Floats:
        """The runs that every scenario has."""
        values = self.values[:, ~np.isnan(self.values).any(axis=0)]
        if values.shape[1] < 2:
            raise InputError(
                f"The scenarios share {count(values.shape[1], 'replication label')}, too few to pair. "
                "Give matching runs the same label, or treat the scenarios as independent."
            )
        return values


def run_matrix(samples: Samples, *, paired: bool) -> RunMatrix:
    """Paired runs line up by label; independent runs are packed to the left."""
    names = tuple(samples.keys())
    if len(names) < 2:
        raise InputError(
            f"There is {'only one' if names else 'no'} scenario, so nothing to compare. "
            "Add the runs of a second scenario."
        )
    rows = [_flat(samples[name], f"“{name}”") for name in names]
    if np.isinf(np.concatenate(rows)).any():
        rows = [as_floats(samples[name], f"“{name}”") for name in names]  # says which
    matrix = _by_label(names, rows, samples) if paired else _packed(names, rows)
    counts = matrix.counts
    require_two_runs(int(counts.min()), f"“{names[counts.argmin()]}”")
    gaps = [name for name, row, runs in zip(names, rows, counts.tolist(), strict=True) if runs < len(row)]
    notes = (f"Missing values of {listing(gaps)} are left out.",) if gaps else ()
    return RunMatrix(names, matrix.labels, matrix.values, notes + matrix.notes)


def padded(rows: Sequence[Floats]) -> Floats:
    """Side by side, with NaN after the shorter ones."""
    values = np.full((len(rows), max(map(len, rows))), np.nan)
    for target, row in zip(values, rows, strict=True):
        target[: len(row)] = row
    return values


def _packed(names: tuple[str, ...], rows: list[Floats]) -> RunMatrix:
    if np.isnan(np.concatenate(rows)).any():
        rows = [row[~np.isnan(row)] for row in rows]
    values = padded(rows)
    return RunMatrix(names, tuple(range(values.shape[1])), values, ())


def _by_label(names: tuple[str, ...], rows: list[Floats], samples: Samples) -> RunMatrix:
    column_of: dict[Hashable, int] = {}
    placements: list[NDArray[np.intp]] = []
    previous: list[Hashable] | None = None
    for name in names:
        labels = labels_of(samples[name]).tolist()
        if labels == previous:
            placements.append(placements[-1])
            continue
        if len(set(labels)) < len(labels):
            raise InputError(
                f"“{name}” has replication {Counter(labels).most_common(1)[0][0]} more than once, so its "
                "runs cannot be paired. Give each run its own label."
            )
        placements.append(np.array([column_of.setdefault(x, len(column_of)) for x in labels], dtype=np.intp))
        previous = labels
    values = np.full((len(rows), len(column_of)), np.nan)
    for target, columns, row in zip(values, placements, rows, strict=True):
        target[columns] = row
    absent = np.isnan(values)
    partial = absent.any(axis=0) & ~absent.all(axis=0)
    notes: tuple[str, ...] = ()
    if partial.any():
        unmatched = [label for label, column in column_of.items() if partial[column]]
        lacking = [name for name, row in zip(names, absent[:, partial], strict=True) if row.any()]
        notes = (
            f"Unmatched runs: replication {listing(unmatched, most=10)} (not in {listing(lacking)}). "
            "A paired comparison leaves out a run that has no partner.",
        )
    return RunMatrix(names, tuple(column_of), values, notes)
