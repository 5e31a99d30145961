"""One simulated study, and whether each method's claim about it is true."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

import analysis
from analysis.stats.assumptions import skewed
from analysis.stats.decision import Outcome
from analysis.stats.inputs import Floats
from analysis.stats.pairwise import Pairwise, pairwise
from analysis.stats.variances import variances_differ

LEVEL = 100.0  # the baseline's mean, far enough from zero for percentages


@dataclass(frozen=True)
class Setup:
    common: bool  # random numbers, with a correlation of 0.6
    unequal: bool  # the best scenario has four times the standard deviation
    skewed: bool  # exponential noise
    runs: int
    scenarios: int


class Trial:
    """The last scenario is the best, and the first is the baseline."""

    def __init__(self, setup: Setup, random: np.random.Generator) -> None:
        self.setup, self.random = setup, random
        self.names = [f"s{i}" for i in range(setup.scenarios)]
        self.spreads = np.append(np.ones(setup.scenarios - 1), 4.0 if setup.unequal else 1.0)
        self.zone = 1.5 * self.spreads[-1] / np.sqrt(setup.runs)
        self.noise = self._draw(setup.runs)

    def _draw(self, runs: int) -> Floats:
        shape, shared = (self.setup.scenarios, runs), 0.6 * self.setup.common
        if self.setup.skewed:
            # Gamma variables add up, so this is exponential with or without the shared part.
            noise = self.random.gamma(shared, size=runs) + self.random.gamma(1 - shared, size=shape) - 1
        else:
            noise = np.sqrt(shared) * self.random.normal(size=runs) + np.sqrt(
                1 - shared
            ) * self.random.normal(size=shape)
        return self.spreads[:, None] * noise

    def truth(self, lead: float) -> dict[str, float]:
        return dict.fromkeys(self.names, LEVEL) | {self.names[-1]: LEVEL + lead}

    def samples(self, lead: float, runs: dict[str, int] | int = 0) -> dict[str, Floats]:
        """With the best ahead by `lead`. Asking for more runs extends the same study."""
        counts = runs if isinstance(runs, dict) else dict.fromkeys(self.names, runs or self.setup.runs)
        if (more := max(counts.values()) - self.noise.shape[1]) > 0:
            self.noise = np.hstack([self.noise, self._draw(more)])
        return {
            name: mean + row[: counts[name]]
            for (name, mean), row in zip(self.truth(lead).items(), self.noise, strict=True)
        }

    @cached_property
    def level(self) -> Pairwise:
        """All scenarios equal, and paired as the page would pair them."""
        return pairwise(self.samples(0), paired=self.setup.common)

    @cached_property
    def warned_of_skew(self) -> bool:
        return bool(skewed(self.samples(0)))

    @cached_property
    def warned_of_variances(self) -> bool:
        return variances_differ(self.level)


def _covers(interval: Any, truth: float) -> bool:
    return interval is None or bool(interval.low - 1e-9 <= truth <= interval.high + 1e-9)


def _mean(trial: Trial) -> bool:
    return _covers(analysis.mean_interval(trial.samples(0)["s0"]), LEVEL)


def _two(method: Any) -> Callable[[Trial], bool]:
    return lambda trial: _covers(analysis.compare(*trial.samples(0).values(), method=method), 0)


def _percent(trial: Trial) -> bool:
    base, other = trial.samples(10).values()
    return _covers(
        analysis.percent_change(other, base, method="paired" if trial.setup.common else "welch"), 10
    )


def _family(adjust: Any, baseline: str | None) -> Callable[[Trial], bool]:
    return lambda trial: (
        not analysis.compare_many(
            trial.level, baseline=baseline, paired=trial.setup.common, adjust=adjust
        ).real.any()
    )


def _screening(trial: Trial) -> bool:
    return trial.names[-1] in analysis.screen(trial.level, paired=trial.setup.common).survivors


def _mcb_covers(result: Any, trial: Trial, lead: float) -> bool:
    return all(_covers(x, lead if name == trial.names[-1] else -lead) for name, x in result.intervals.items())


def _mcb(method: Any) -> Callable[[Trial], bool]:
    # A best that is far ahead leaves no limit clipped at zero, which is the hardest case.
    return lambda trial: _mcb_covers(
        analysis.mcb(trial.samples(50), paired=trial.setup.common, method=method), trial, 50
    )


def _two_stage(trial: Trial) -> bool:
    total = analysis.two_stage_size(trial.samples(trial.zone), indifference=trial.zone).total
    result = analysis.mcb(
        trial.samples(trial.zone, total),
        method="two-stage",
        indifference=trial.zone,
        first_stage=trial.setup.runs,
    )
    return (
        not result.descriptive
        and result.ranking[0] == trial.names[-1]
        and _mcb_covers(result, trial, trial.zone)
    )


def _followed(procedure: Any) -> Callable[[Trial], bool]:
    def picks_the_best(trial: Trial) -> bool:
        counts = dict.fromkeys(trial.names, trial.setup.runs)
        while True:
            plan = procedure(
                trial.samples(trial.zone, counts), indifference=trial.zone, first_stage=trial.setup.runs
            )
            if plan.finished:
                return bool(plan.leader == trial.names[-1])
            counts = {name: runs + plan.additional[name] for name, runs in counts.items()}

    return picks_the_best


def _metamodel(trial: Trial) -> Any:
    factors = {name: {"x": float(place)} for place, name in enumerate(trial.names)}
    return analysis.metamodel(trial.level, factors, paired=trial.setup.common)


def _decision(trial: Trial) -> bool:
    lead, paired = 2 * trial.zone, trial.setup.common
    truth, other = trial.truth(lead), Trial(trial.setup, trial.random).level
    decision = analysis.decide(
        trial.samples(lead), baseline="s0", paired=paired, indifference=trial.zone, others={"other": other}
    )
    gain = truth[decision.pick] - LEVEL
    right = (
        trial.names[-1] in decision.selection.candidates
        if decision.outcome == Outcome.TOO_CLOSE
        else gain > 0
    )
    return (
        right
        and _covers(decision.difference, gain)
        and _covers(decision.percent, gain)
        and _covers(decision.others.get("other"), 0)
    )


@dataclass(frozen=True)
class Method:
    is_right: Callable[[Trial], bool]
    two_only: bool = False
    independent: bool = False  # it assumes independent scenarios
    alike: bool = False  # it assumes equal variances

    def assumes(self, setup: Setup) -> bool:
        return not (setup.skewed or (self.independent and setup.common) or (self.alike and setup.unequal))

    def warns(self, trial: Trial) -> bool:
        return (
            trial.warned_of_skew
            or (self.independent and trial.setup.common)
            or (self.alike and trial.warned_of_variances)
        )


METHODS = {
    "t interval": Method(_mean, two_only=True),
    "paired t": Method(_two("paired"), two_only=True),
    "Welch": Method(_two("welch"), two_only=True, independent=True),
    "pooled t": Method(_two("pooled"), two_only=True, independent=True, alike=True),
    "percentage change": Method(_percent, two_only=True),
    "Bonferroni, baseline": Method(_family("bonferroni", "s0")),
    "Bonferroni, all pairs": Method(_family("bonferroni", None)),
    "Šidák, baseline": Method(_family("sidak", "s0")),
    "Šidák, all pairs": Method(_family("sidak", None)),
    "Dunnett": Method(_family("dunnett", "s0"), alike=True),
    "Tukey-Kramer": Method(_family("tukey", None), alike=True),
    "screening": Method(_screening),
    "MCB, robust": Method(_mcb("robust")),
    "MCB, Hsu": Method(_mcb("hsu"), alike=True),
    "MCB, two-stage": Method(_two_stage),
    "screening, then Rinott": Method(_followed(analysis.rinott_plan), independent=True),
    "KN": Method(_followed(analysis.kn_plan)),
    "metamodel coefficient": Method(lambda trial: _covers(_metamodel(trial).coefficients()["x"], 0)),
    "metamodel prediction": Method(
        lambda trial: _covers(_metamodel(trial).predict({"x": len(trial.names) - 1.0}), LEVEL)
    ),
    "metamodel residuals": Method(lambda trial: not _metamodel(trial).misfits()),
    "`decide`, all claims": Method(_decision),
}
