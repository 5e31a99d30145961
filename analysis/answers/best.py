"""Which scenario is best, and which of the good ones is cheapest."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..messages import InputError
from ..stats.frontier import efficient
from ..stats.inputs import sign_of
from ..stats.intervals import Interval, exactly
from ..stats.selection import BestComparison, McbMethod, mcb
from ..stats.two_stage import TwoStageSize, two_stage_size
from ..study.study import Study
from .choice import Advice, advice_of
from .estimate import estimates
from .focus import offered

TYPED_COSTS = "Costs that I type"


def first_stage_of(study: Study) -> int | None:
    """The remembered first stage, unless runs have since been taken away."""
    stage = study.settings.first_stage
    return stage if stage and 2 <= stage <= study.pairs().runs.counts.min() else None


def aim_of(study: Study) -> dict[str, Any]:
    """The options that every selection procedure takes."""
    stage = first_stage_of(study)
    return {"indifference": study.indifference, "confidence": study.confidence, "first_stage": stage}


def selection_of(study: Study, method: McbMethod = "robust") -> BestComparison:
    rules: dict[str, Any] = {
        "method": method,
        "skew_guard": study.guarded and method == "robust",
        "look": study.settings.look,
    }
    return mcb(study.pairs(), best=study.best, paired=study.paired, **rules | aim_of(study))


def two_stage_of(study: Study) -> TwoStageSize:
    key = ("two-stage", study.measure, study.paired, *aim_of(study).values())
    return study.data.remember(key, lambda: two_stage_size(study.pairs(), **aim_of(study)))


@dataclass(frozen=True)
class Standings:
    result: BestComparison
    settled: bool  # whether the leader is a safe choice
    two_stage: TwoStageSize | None  # if there is an indifference zone
    means: dict[str, float]
    runs: dict[str, int]
    contenders: tuple[list[str], list[str]]  # by the textbook, and under the guard
    advice: Advice | None


def standings_of(study: Study) -> Standings:
    result, pairs = selection_of(study, study.views.best.method), study.pairs()
    means, runs = (dict(zip(pairs.names, x.tolist(), strict=True)) for x in (pairs.means, pairs.runs.counts))
    settled = result.is_safe(result.contenders[0], study.indifference)
    plain, guarded = (
        (
            result
            if guard == study.guarded and result.method == "robust"
            else selection_of(study.with_settings(skew_guard=guard))
        )
        for guard in (False, True)
    )
    both = [
        [x.contenders[0]] if x.is_safe(x.contenders[0], study.indifference) else x.contenders
        for x in (plain, guarded)
    ]
    size = two_stage_of(study) if study.indifference else None
    return Standings(result, settled, size, means, runs, (both[0], both[1]), advice_of(study))


def counterparts(study: Study) -> list[str]:
    return [TYPED_COSTS, *(name for name in study.data.measures if name != study.measure)]


def counterpart_of(study: Study) -> str:
    options = counterparts(study)
    costs = [] if study.settings.costs else [x for x in options[1:] if "cost" in x.casefold()]
    return offered(options, study.views.best.traded_against, *costs)


@dataclass(frozen=True)
class TradeOff:
    against: str
    costs: dict[str, Interval]  # of the scenarios that have one, best mean first
    gains: dict[str, Interval]
    selection: BestComparison
    efficient: list[str]  # in order of cost
    safe: list[str]
    pick: str | None  # the cheapest of those


def trade_off_of(study: Study) -> TradeOff:
    against, result = counterpart_of(study), selection_of(study)
    if against == TYPED_COSTS:
        sign, costs = 1.0, {name: exactly(cost) for name, cost in study.settings.costs.items()}
    else:
        sign = -sign_of(study.best_of(against))
        costs = {name: one.bounds for name, one in estimates(study, against).items()}
    costs = {name: costs[name] for name in result.ranking if name in costs}
    if len(costs) < 2:
        raise InputError("Give at least two scenarios a cost, or choose a second measure.")
    gains = {name: one.bounds for name, one in estimates(study).items()}
    x, y = (np.array([of[name].estimate for name in costs]) for of in (costs, gains))
    front = np.flatnonzero(efficient(sign_of(study.best) * y, sign * x))
    names, safe = list(costs), [name for name in costs if result.is_safe(name, study.indifference)]
    pick = min(safe, key=lambda name: sign * costs[name].estimate, default=None)
    by_cost = [names[i] for i in front[np.argsort(x[front])]]
    return TradeOff(against, costs, gains, result, by_cost, safe, pick)
