"""What is asked of an experiment, and whether it can be."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real

from ...messages import InputError, nearest, quoted
from ...stats.contest import Kind, Limit
from ...stats.inputs import Best, check_indifference, sign_of
from ..aims import Target
from ..experiment import Experiment


@dataclass(frozen=True, kw_only=True)
class Asked:
    kind: Kind
    goal: str = ""
    best: Best = "min"
    targets: Sequence[Target] = ()
    costs: Mapping[str, float] | str | None = None
    conditions: Sequence[str] = ()
    baseline: str | None = None
    indifference: float = 0
    paired: bool = False

    @property
    def limits(self) -> list[Limit]:
        return [limit for target in self.targets for limit in target.limits]

    @property
    def measures(self) -> list[str]:
        return list(dict.fromkeys(filter(None, [self.goal, *(x.measure for x in self.targets)])))

    @property
    def directions(self) -> list[tuple[str, int]]:
        """Each measure with the way in which it is wanted: 1 for larger, −1 for smaller."""
        goal = [(self.goal, sign_of(self.best))] if self.goal else []
        return list(dict.fromkeys([*goal, *((x.measure, x.sign) for x in self.limits)]))


def scenarios_by_condition(data: Experiment, conditions: Sequence[str]) -> dict[tuple[str, ...], list[str]]:
    groups: dict[tuple[str, ...], list[str]] = {}
    for name in data.scenarios:
        groups.setdefault(tuple(data.factors.get(name, {}).get(x, "") for x in conditions), []).append(name)
    return groups


def option_of(data: Experiment, scenario: str, conditions: Sequence[str]) -> tuple[tuple[str, str], ...]:
    """What can be chosen of a scenario."""
    return tuple((name, x) for name, x in data.factors.get(scenario, {}).items() if name not in conditions)


def check_question(data: Experiment, question: Asked) -> None:
    if not all(isinstance(target, Target) for target in question.targets):
        raise InputError('Each of the targets must be a Target, such as Target("wait", at_most=3).')
    if not (question.targets if question.kind == "cheapest" else question.goal):
        raise InputError("Say what is to be decided: a goal, or targets with a cost for each scenario.")
    check_indifference(question.indifference)
    for measure in question.measures:
        data.per_run(measure)  # refuses an unknown name
    factors = dict.fromkeys(name for own in data.factors.values() for name in own)
    for condition in question.conditions:
        if condition not in factors:
            raise InputError(f"There is no factor “{condition}”. {nearest(condition, factors)}")
    if question.conditions and factors.keys() <= set(question.conditions):
        raise InputError("Every factor is a condition, which leaves nothing to choose. Make one a choice.")
    if isinstance(question.costs, str) and question.costs in question.conditions:
        raise InputError(f"“{question.costs}” is both the cost and a condition. Make it one of them.")
    if question.baseline is not None and question.baseline not in data.replications:
        raise InputError(
            f"There is no scenario “{question.baseline}”. {nearest(question.baseline, data.scenarios)}"
        )


def costs_of(data: Experiment, costs: Mapping[str, float] | str) -> dict[str, float]:
    if isinstance(costs, str) and costs in data.numeric_factors:
        return data.numeric_factors[costs]
    if isinstance(costs, str) and costs not in data.measures:
        raise InputError(
            f"There is no numeric factor “{costs}”. {nearest(costs, [*data.numeric_factors, *data.measures])}"
        )
    given = {name: x.mean() for name, x in data.samples(costs).items()} if isinstance(costs, str) else costs
    lacking = [
        x for x in data.scenarios if not (isinstance(cost := given.get(x), Real) and math.isfinite(cost))
    ]
    if lacking:
        unknown = [name for name in given if name not in data.replications]
        suggestion = f" “{unknown[0]}” is no scenario. {nearest(unknown[0], lacking)}" if unknown else ""
        raise InputError(f"There is no cost for {quoted(lacking)}. Give every scenario one.{suggestion}")
    return {name: float(given[name]) for name in data.scenarios}
