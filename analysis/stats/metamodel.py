"""Regression of scenario means on factors, valid under unequal variances and shared random numbers.

Every coefficient, residual and prediction is a weighted sum of the scenario means. Paired runs give one such
sum for each replication, and so a t interval; independent runs give Welch's.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal, get_args

import numpy as np

from ..messages import InputError, require_choice
from .inputs import Floats, Samples, alpha_of
from .intervals import Interval
from .pairwise import Pairwise, pairwise
from .quantiles_of_t import t_upper_many
from .skew import guarded, skews

Model = Literal["linear", "interactions", "quadratic"]
Setting = Mapping[str, float | str]
# A term multiplies these: a number's distance from its centre, or whether a named level is the one.
Part = tuple[str, float | str]
MOST_TERMS = 300


@dataclass(frozen=True, eq=False)
class Metamodel:
    pairs: Pairwise
    settings: Sequence[Setting]
    terms: dict[str, tuple[Part, ...]]
    left_out: tuple[str, ...]  # terms that these scenarios cannot tell from others
    design: Floats
    solver: Floats  # turns scenario means into coefficients
    skew_guard: bool = False

    def coefficients(self, confidence: float = 0.95) -> dict[str, Interval]:
        return dict(zip(self.terms, _intervals(self, self.solver, confidence), strict=True))

    def residuals(self, confidence: float = 0.95) -> dict[str, Interval]:
        """They hold together, so one that excludes zero shows lack of fit. Empty for a saturated model."""
        k = len(self.design)
        if k == len(self.terms):
            return {}
        weights = np.eye(k) - self.design @ self.solver
        weights[np.abs(weights) < 1e-12] = 0
        return dict(
            zip(
                self.pairs.names,
                _intervals(self, weights, 1 - alpha_of(confidence) / k, far_tail=True),
                strict=True,
            )
        )

    def misfits(self, confidence: float = 0.95) -> list[str]:
        noise = 1e-9 * np.abs(self.pairs.means).max()
        return [name for name, x in self.residuals(confidence).items() if x.low > noise or x.high < -noise]

    def predict(self, setting: Setting, confidence: float = 0.95) -> Interval:
        for factor in self.settings[0]:
            if factor not in setting and any(
                part[0] == factor for term in self.terms.values() for part in term
            ):
                raise InputError(f"The setting lacks “{factor}”. Give one such as {dict(self.settings[0])}.")
        return _intervals(self, self._weights(setting)[None], confidence)[0]

    def extrapolates(self, setting: Setting) -> bool:
        """Outside a factor's range, or in a corner where the model has more leverage than at any scenario."""
        for name, value in setting.items():
            tried = [own[name] for own in self.settings]
            if value not in tried and (isinstance(value, str) or not min(tried) <= value <= max(tried)):  # type: ignore[operator]
                return True
        weights = self._weights(setting)
        return bool(weights @ weights > 1.001 * np.einsum("ij,ji->i", self.design, self.solver).max())

    def _weights(self, setting: Setting) -> Floats:
        return np.array([_value(term, setting) for term in self.terms.values()]) @ self.solver


def metamodel(
    samples: Samples | Pairwise,
    factors: Mapping[str, Setting],
    *,
    model: Model = "linear",
    paired: bool = True,
    skew_guard: bool = False,
) -> Metamodel:
    """`factors` gives each scenario's settings. Numbers are centred on the middle of their range."""
    require_choice("model", model, get_args(Model))
    pairs = pairwise(samples, paired=paired)
    if missing := [name for name in pairs.names if not factors.get(name)]:
        raise InputError(f"“{missing[0]}” has no factor settings. Give them for every scenario.")
    settings = [factors[name] for name in pairs.names]
    if odd := [name for name in pairs.names if settings[0].keys() - factors[name].keys()]:
        raise InputError(f"“{odd[0]}” and “{pairs.names[0]}” have different factors. Give all the same ones.")
    wanted = _terms(settings, model)
    if len(wanted) > MOST_TERMS:
        raise InputError(
            f"That model has {len(wanted):,} terms, and the limit is {MOST_TERMS}. Choose a simpler one."
        )
    terms, columns, basis = {}, [], np.empty((0, len(settings)))
    for name, term in wanted.items():
        column = np.array([_value(term, setting) for setting in settings])
        new = column - basis.T @ (basis @ column)
        if np.linalg.norm(new) > 1e-7 * np.linalg.norm(column):
            terms[name] = term
            columns.append(column)
            basis = np.vstack([basis, new / np.linalg.norm(new)])
    design = np.column_stack(columns)
    sizes = np.linalg.norm(design, axis=0)
    solver = np.linalg.pinv(design / sizes) / sizes[:, None]
    return Metamodel(
        pairs,
        settings,
        terms,
        tuple(name for name in wanted if name not in terms),
        design,
        solver,
        skew_guard,
    )


def _terms(settings: Sequence[Setting], model: Model) -> dict[str, tuple[Part, ...]]:
    mains: dict[str, Part] = {}
    for factor in settings[0]:
        levels = list(dict.fromkeys(setting[factor] for setting in settings))
        if any(isinstance(level, str) for level in levels):
            mains |= {f"{factor} = {level}": (factor, str(level)) for level in levels[1:]}
        else:
            mains[factor] = factor, (min(map(float, levels)) + max(map(float, levels))) / 2
    terms: dict[str, tuple[Part, ...]] = {"(centre)": ()} | {name: (part,) for name, part in mains.items()}
    if model != "linear":
        terms |= {
            f"{a} × {b}": (mains[a], mains[b])
            for a, b in combinations(mains, 2)
            if mains[a][0] != mains[b][0]
        }
    if model == "quadratic":
        terms |= {f"{name}²": (part, part) for name, part in mains.items() if not isinstance(part[1], str)}
    return terms


def _value(term: tuple[Part, ...], setting: Setting) -> float:
    product = 1.0
    for factor, about in term:
        product *= str(setting[factor]) == about if isinstance(about, str) else float(setting[factor]) - about
    return product


def _leans(pairs: Pairwise, weights: Floats) -> Floats:
    """Below and above: what the scenarios lend to each weighted sum or, if more, its own skew run by run."""
    counts = pairs.runs.counts
    spreads = weights * np.sqrt(pairs.variances / counts)
    sizes = np.linalg.norm(spreads, axis=1, keepdims=True)
    parts = (spreads / np.where(sizes > 0, sizes, 1)) ** 3
    sides = np.array(skews(pairs.runs.values)) / np.sqrt(counts)
    lent = sides @ np.maximum(parts, 0).T + sides[::-1] @ np.maximum(-parts, 0).T
    if not pairs.paired:
        return np.asarray(lent)
    sums = weights @ pairs.runs.complete()
    return np.maximum(lent, np.array(skews(sums)) / np.sqrt(sums.shape[1]))


def _intervals(
    fit: Metamodel, weights: Floats, confidence: float, *, far_tail: bool = False
) -> list[Interval]:
    pairs = fit.pairs
    if pairs.paired:
        sums = weights @ pairs.runs.complete()
        centres, runs = sums.mean(axis=1), sums.shape[1]
        variances, degrees = sums.var(axis=1, ddof=1) / runs, np.array([runs - 1.0])
    else:
        counts = pairs.runs.counts
        centres, parts = weights @ pairs.means, weights**2 * (pairs.variances / counts)
        variances = parts.sum(axis=1)
        shares = parts / np.where(variances > 0, variances, 1)[:, None]
        degrees = 1 / np.maximum((shares**2 / (counts - 1)).sum(axis=1), 1 / counts.sum())
        if far_tail:
            # Satterthwaite's degrees run high just when a variance is low by chance, which misleads here.
            degrees = np.array([counts.min() - 1.0])
    leans = _leans(pairs, weights) if fit.skew_guard else np.zeros((2, len(weights)))
    arms = guarded(t_upper_many(alpha_of(confidence) / 2, degrees), leans) * np.sqrt(variances)
    # Where scenarios agree exactly, rounding error must not pass for an effect.
    noise = 1e-12 * (np.abs(weights) @ np.abs(pairs.means))
    centres, arms = (np.where(np.abs(x) > noise, x, 0) for x in (centres, arms))
    return [
        Interval(estimate=centre, low=centre - below, high=centre + above, confidence=confidence)
        for centre, below, above in zip(centres.tolist(), *arms.tolist(), strict=True)
    ]
