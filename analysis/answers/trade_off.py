"""The measure against a cost or a second measure, and the cheapest of the scenarios that are good enough."""

from dataclasses import dataclass

import numpy as np

from ..messages import InputError
from ..stats.frontier import efficient
from ..stats.inputs import sign_of
from ..stats.intervals import Interval, exactly
from ..study.study import Study
from .decision import Decision, best_on_measure, decision_of, direction_of
from .estimate import estimates
from .focus import offered

TYPED_COSTS = "Costs that I type"


def counterparts(study: Study) -> list[str]:
    return [TYPED_COSTS, *(name for name in study.data.measures if name != study.measure)]


def counterpart_of(study: Study) -> str:
    options = counterparts(study)
    costs = [] if study.settings.costs else [x for x in options[1:] if "cost" in x.casefold()]
    return offered(options, study.views.best.traded_against, *costs)


@dataclass(frozen=True)
class TradeOff:
    against: str
    costs: dict[str, Interval]  # of the scenarios that have one, the best on the measure first
    gains: dict[str, Interval]
    decision: Decision  # on which is best on the measure
    frontiers: list[list[str]]  # each condition's efficient scenarios, in order of cost
    safe: list[str]
    cheapest: list[str]  # of those, under each condition


def trade_off_of(study: Study) -> TradeOff:
    study.comparable()  # says what is needed if there is nothing to compare
    against, decision = counterpart_of(study), decision_of(study, best_on_measure(study))
    if against == TYPED_COSTS:
        sign, costs = 1.0, {name: exactly(cost) for name, cost in study.settings.costs.items()}
    else:
        sign = -sign_of(direction_of(study, against))
        costs = {name: one.bounds for name, one in estimates(study, against).items()}
    behind = decision.choice.behind
    costs = {name: costs[name] for name in behind if name in costs}
    if len(costs) < 2:
        raise InputError("Give at least two scenarios a cost, or choose a second measure.")
    safe = [] if decision.doubt else [name for name in costs if name in decision.choice.safe]
    frontiers, cheapest = [], []
    for part in decision.choice.parts:
        names = [name for name in part.behind if name in costs]
        x, y = np.array([costs[name].estimate for name in names]), np.array([behind[name] for name in names])
        front = np.flatnonzero(efficient(-y, sign * x))
        frontiers.append([names[i] for i in front[np.argsort(x[front])]])
        cheapest += sorted((x for x in names if x in safe), key=lambda x: sign * costs[x].estimate)[:1]
    gains = {name: one.bounds for name, one in estimates(study).items()}
    return TradeOff(against, costs, gains, decision, list(filter(None, frontiers)), safe, cheapest)
