"""Many comparisons whose intervals hold together."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..messages import InputError, count, level, nearest, require_choice
from .critical import tukey_quantile
from .display import Display, Displayable
from .inputs import Floats, Samples, alpha_of, check_indifference
from .intervals import cells_of
from .pairwise import Pairwise, pairwise
from .pooled import pooled
from .quantiles_of_t import t_upper_many
from .skew import guarded
from .two_sample import Comparison, Method

Adjustment = Literal["bonferroni", "sidak", "dunnett", "tukey", "none"]


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Family(Displayable):
    """Intervals for names[first] − names[second], kept as arrays because there may be half a million."""

    names: tuple[str, ...]
    first: NDArray[np.intp]
    second: NDArray[np.intp]
    estimates: Floats
    errors: Floats
    degrees: Floats
    below: Floats  # the arms
    above: Floats
    leans: tuple[Floats, Floats] | None  # under the skew guard
    confidence: float
    individual_confidence: float
    method: Method
    indifference: float
    notes: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.estimates)

    @property
    def places(self) -> NDArray[np.intp]:
        return np.arange(len(self))

    @property
    def real(self) -> NDArray[np.bool_]:
        """Whether each interval excludes zero."""
        return (self.lows > 0) | (self.highs < 0)

    @property
    def half_widths(self) -> Floats:
        return (self.below + self.above) / 2

    @property
    def lows(self) -> Floats:
        return self.estimates - self.below

    @property
    def highs(self) -> Floats:
        return self.estimates + self.above

    def unadjusted_arms(self, rows: NDArray[np.intp]) -> Floats:
        """Below and above, if each of these intervals were the only one."""
        t = t_upper_many((1 - self.confidence) / 2, self.degrees[rows])
        leans = np.array([x[rows] for x in self.leans]) if self.leans else np.zeros((2, len(rows)))
        return np.minimum(guarded(t, leans) * self.errors[rows], [self.below[rows], self.above[rows]])

    @cached_property
    def intervals(self) -> dict[tuple[str, str], Comparison]:
        pairs = enumerate(zip(self.first.tolist(), self.second.tolist(), strict=True))
        return {(self.names[i], self.names[j]): self._interval(row) for row, (i, j) in pairs}

    def interval_of(self, name: str) -> Comparison:
        """For this scenario minus the baseline."""
        compared = [self.names[place] for place in self.first.tolist()]
        if name not in compared:
            raise InputError(f"There is no interval for “{name}”. {nearest(name, map(str, compared))}")
        return self._interval(compared.index(name))

    def labelled(self) -> Iterator[tuple[str, Comparison]]:
        """One at a time, each under a label such as “New − Current”."""
        for row in range(len(self)):
            yield f"{self.names[self.first[row]]} − {self.names[self.second[row]]}", self._interval(row)

    def _display(self) -> Display:
        title = (
            f"{count(len(self), 'difference')}, each at {level(self.individual_confidence)}; "
            f"{self.real.sum():,} clear of zero"
        )
        rows = ((label, *cells_of(x), x.verdict) for label, x in self.labelled())
        return Display(
            title, ("difference", "estimate", "low", "high", "verdict"), rows, len(self), self.notes
        )

    def _interval(self, row: int) -> Comparison:
        estimate = float(self.estimates[row])
        return Comparison(
            estimate=estimate,
            low=estimate - float(self.below[row]),
            high=estimate + float(self.above[row]),
            confidence=self.individual_confidence,
            method=self.method,
            standard_error=float(self.errors[row]),
            degrees=float(self.degrees[row]),
            indifference=self.indifference,
            leans=(float(self.leans[0][row]), float(self.leans[1][row])) if self.leans else (0, 0),
        )


def compare_many(
    samples: Samples | Pairwise,
    *,
    baseline: str | None = None,
    paired: bool = True,
    confidence: float = 0.95,
    adjust: Adjustment | None = "bonferroni",
    indifference: float = 0,
    skew_guard: bool = False,
) -> Family:
    """Each scenario minus the baseline or, without one, each minus every later one."""
    adjust = adjust or "none"
    require_choice("adjust", adjust, get_args(Adjustment))
    check_indifference(indifference)
    pairs = pairwise(samples, paired=paired)
    first, second = _pairs_to_compare(pairs.names, baseline)
    if adjust == "dunnett" and baseline is None:
        raise InputError(
            "Dunnett's intervals compare with a baseline. Name one, or use 'tukey' for all pairs."
        )
    return family_of(pairs, (first, second), confidence, adjust, indifference, skew_guard=skew_guard)


def family_of(
    pairs: Pairwise,
    compared: tuple[NDArray[np.intp], NDArray[np.intp]],
    confidence: float,
    adjust: Adjustment,
    indifference: float,
    *,
    skew_guard: bool,
) -> Family:
    """For the scenarios at the first places, less those at the second."""
    (first, second), alpha, paired = compared, alpha_of(confidence), pairs.paired
    method: Method = "paired" if paired else "welch"
    if adjust in ("dunnett", "tukey"):
        common, method = pooled(pairs), "paired" if paired else "pooled"
        pairs, errors, degrees = common.pairs, common.errors[first, second], np.array([common.degrees])
        if adjust == "dunnett":
            quantiles = np.array([common.dunnett(int(pairs.runs.counts[second[0]]), confidence, 2)])
        else:
            quantiles = np.array([tukey_quantile(len(pairs.names), common.degrees, confidence)])
        each = float(2 * special.stdtr(common.degrees, -quantiles[0]))
    else:
        errors = pairs.errors[first, second]
        degrees = pairs.degrees[first, second] if pairs.degrees.ndim else pairs.degrees[None]
        shares = {
            "none": alpha,
            "bonferroni": alpha / len(first),
            "sidak": -math.expm1(math.log(confidence) / len(first)),
        }
        each = shares[adjust]
        quantiles = t_upper_many(each / 2, degrees)
    leans = (pairs.leans[second, first], pairs.leans[first, second]) if skew_guard else None
    below = above = quantiles * errors
    if leans and adjust in ("dunnett", "tukey") and not pairs.binary:
        below, above = (guarded(quantiles, lean) * errors for lean in leans)
    elif leans:
        arms = pairs.guarded_arms(each / 2)
        below, above = arms[second, first], arms[first, second]
    return Family(
        names=pairs.names,
        first=first,
        second=second,
        estimates=pairs.differences[first, second],
        errors=errors,
        degrees=np.broadcast_to(degrees, errors.shape),
        below=below,
        above=above,
        leans=leans,
        confidence=confidence,
        individual_confidence=1 - each,
        method=method,
        indifference=indifference,
        notes=pairs.runs.notes,
    )


def joint_level(confidences: Sequence[float], *, independent: bool = False) -> float:
    """The least chance that all of these intervals hold together; exactly that, if they are independent."""
    alphas = [alpha_of(confidence) for confidence in confidences]
    return math.prod(confidences) if independent else max(1 - sum(alphas), 0.0)


def _pairs_to_compare(names: tuple[str, ...], baseline: str | None) -> tuple[NDArray[np.intp], ...]:
    if baseline is None:
        return np.triu_indices(len(names), 1)
    if baseline not in names:
        raise InputError(f"The baseline “{baseline}” is not a scenario. {nearest(baseline, map(str, names))}")
    others = np.delete(np.arange(len(names)), names.index(baseline))
    return others, np.full(len(others), names.index(baseline))
