"""Many comparisons whose intervals hold together."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError, require_choice
from ..phrases import quoted
from .inputs import Floats, Samples, alpha_of, check_indifference
from .pairwise import Pairwise, pairwise, t_upper_many
from .two_sample import Comparison, Method

Adjustment = Literal["bonferroni", "none"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Family:
    """Intervals for names[first] − names[second], kept as arrays because there may be half a million."""

    names: tuple[str, ...]
    first: NDArray[np.intp]
    second: NDArray[np.intp]
    estimates: Floats
    errors: Floats
    degrees: Floats
    half_widths: Floats
    confidence: float
    individual_confidence: float
    method: Method
    indifference: float
    notes: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.estimates)

    @property
    def lows(self) -> Floats:
        return self.estimates - self.half_widths

    @property
    def highs(self) -> Floats:
        return self.estimates + self.half_widths

    def unadjusted_half_widths(self, rows: NDArray[np.intp]) -> Floats:
        """What each of these intervals would be if it were the only one."""
        return t_upper_many((1 - self.confidence) / 2, self.degrees[rows]) * self.errors[rows]

    @cached_property
    def intervals(self) -> dict[tuple[str, str], Comparison]:
        lows, highs = self.lows, self.highs
        return {
            (self.names[i], self.names[j]): Comparison(
                estimate=float(self.estimates[row]),
                low=float(lows[row]),
                high=float(highs[row]),
                confidence=self.individual_confidence,
                method=self.method,
                standard_error=float(self.errors[row]),
                degrees=float(self.degrees[row]),
                indifference=self.indifference,
            )
            for row, (i, j) in enumerate(zip(self.first, self.second, strict=True))
        }


def compare_many(
    samples: Samples | Pairwise,
    *,
    baseline: str | None = None,
    paired: bool = True,
    confidence: float = 0.95,
    adjust: Adjustment | None = "bonferroni",
    indifference: float = 0,
) -> Family:
    """Each scenario minus the baseline or, without one, each minus every later one."""
    alpha = alpha_of(confidence)
    adjust = adjust or "none"
    require_choice("adjust", adjust, ("bonferroni", "none"))
    check_indifference(indifference)
    pairs = pairwise(samples, paired=paired)
    first, second = _pairs_to_compare(pairs.names, baseline)
    errors = pairs.errors[first, second]
    degrees = np.broadcast_to(pairs.degrees, pairs.errors.shape)[first, second]
    method: Method = "paired" if paired else "welch"
    each = alpha if adjust == "none" else alpha / len(first)
    return Family(
        names=pairs.names,
        first=first,
        second=second,
        estimates=pairs.differences[first, second],
        errors=errors,
        degrees=degrees,
        half_widths=t_upper_many(each / 2, degrees) * errors,
        confidence=confidence,
        individual_confidence=1 - each,
        method=method,
        indifference=indifference,
        notes=pairs.runs.notes,
    )


def _pairs_to_compare(names: tuple[str, ...], baseline: str | None) -> tuple[NDArray[np.intp], ...]:
    if baseline is None:
        return np.triu_indices(len(names), 1)
    if baseline not in names:
        raise InputError(f"The baseline “{baseline}” is not a scenario. Choose from {quoted(names)}.")
    others = np.delete(np.arange(len(names)), names.index(baseline))
    return others, np.full(len(others), names.index(baseline))
