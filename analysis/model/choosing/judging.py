"""The scenarios of one condition, judged round by round."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ...messages import InputError, quoted
from ...stats.choice import Judgement
from ...stats.contest import Contest
from ...stats.inputs import padded, run_matrix, sign_of
from ...stats.ranges import Means
from ...stats.rivalry import Rivalry
from ..ceilings import ceiling_of
from ..experiment import Experiment
from ..long_runs import comparable, is_batched
from ..rounds import only_round, round_numbers, up_to_round
from .question import Asked, costs_of, option_of, scenarios_by_condition


def judgement_of(
    data: Experiment, question: Asked, names: Sequence[str], alpha: float, look: int
) -> Judgement:
    """Each earlier round is judged just as it was at the time, so that what it showed stays shown."""
    earlier, unrecorded = None, max(look - data.last_round, 0)
    for number in round_numbers(data):
        then = up_to_round(data, number)
        try:
            if then is not data and is_batched(then, question.measures[0]):
                continue  # batches of one run are no sample of the runs that followed
            contest = _contest(then, question, names, only_round(data, number) if earlier else None)
        except InputError:
            if then is data:
                raise
            continue  # it had too few runs to show anything
        conditions = len(scenarios_by_condition(then, question.conditions))
        earlier = Judgement(contest, alpha / conditions, earlier, 1 + unrecorded)
    assert earlier is not None
    return earlier


def _judged(data: Experiment, measures: Sequence[str], names: Sequence[str]) -> list[str]:
    samples = [comparable(data, measure) for measure in measures]
    return [name for name in names if all(name in own for own in samples)]


def _means(data: Experiment, measure: str, names: list[str]) -> Means:
    def summarised() -> Means:
        samples = comparable(data, measure)
        return Means(padded([samples[name].to_numpy() for name in names]), ceiling_of(data, measure))

    return data.remember(("means", measure, tuple(names)), summarised)


def _rivalry(data: Experiment, goal: str, names: list[str], paired: bool) -> Rivalry:
    samples = comparable(data, goal)
    rivalry = Rivalry(run_matrix({name: samples[name] for name in names}, paired=paired), paired=paired)
    rivalry.scores(1)  # refuses runs that do not pair up
    return rivalry


def _baseline(data: Experiment, question: Asked, names: list[str]) -> int | None:
    """Under conditions, the scenario that has the baseline's settings."""
    if question.baseline is None:
        return None
    option = partial(option_of, data, conditions=question.conditions)
    alike = [x for x in names if option(x) == option(question.baseline)] if question.conditions else []
    return next((names.index(x) for x in (question.baseline, *alike) if x in names), None)


def _latest(new: Experiment, measures: list[str], names: list[str]) -> dict[str, tuple[np.ndarray, Means]]:
    found, places = {}, {name: place for place, name in enumerate(names)}
    for measure in measures:
        if not is_batched(new, measure) and (grown := _judged(new, [measure], names)):
            found[measure] = np.array([places[name] for name in grown]), _means(new, measure, grown)
    return found


def _contest(data: Experiment, question: Asked, every: Sequence[str], new: Experiment | None) -> Contest:
    goal, rivalry = question.goal, None
    if not (names := _judged(data, question.measures, every)):
        raise InputError(
            f"A choice needs at least two runs with a value for {quoted(question.measures)}: a single run "
            "shows nothing of how runs vary. Add more replications; ten of each is a good start."
        )
    if question.kind != "cheapest" and len(names) > 1:
        paired = question.paired and not is_batched(data, goal)
        key = "rivalry", goal, paired, tuple(names)
        rivalry = data.remember(key, partial(_rivalry, data, goal, names, paired))
    baseline = _baseline(data, question, names)
    if question.kind == "helps" and (baseline is None or rivalry is None):
        each = ", under each condition" if question.conditions else ""
        raise InputError(
            f"Whether a change helps needs two runs or more of “{question.baseline}” and of another scenario"
            f"{each}. Add them, or choose another baseline."
        )
    costs = costs_of(data, question.costs or {}) if question.kind == "cheapest" else None
    return Contest(
        kind=question.kind,
        names=names,
        means={measure: _means(data, measure, names) for measure in question.measures},
        limits=question.limits,
        goal=goal,
        sign=sign_of(question.best),
        rivalry=rivalry,
        costs=None if costs is None else np.array([costs[name] for name in names]),
        baseline=baseline,
        indifference=question.indifference,
        latest=_latest(new, question.measures, names) if new else {},
    )
