"""What the brief can say: a recommendation, one scenario's average, or why it can say neither."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from ..messages import InputError, Question
from ..model.fairness import Uneven, averages_unlike_spans, run_lengths, unserved
from ..model.long_runs import steady_state_of
from ..stats.decision import Decision, Outcome, choice_level, decide, outcome_of
from ..stats.inputs import Floats
from ..stats.intervals import Interval
from ..stats.planning import replications_needed
from ..stats.procedures import RunPlan
from ..study.study import Study
from .best import selection_of
from .checks import too_short
from .estimate import estimates, require_values
from .focus import pair_of
from .plans import contenders_plan

LEVELS = (0.5, 0.8, 0.9, 0.95, 0.99, 0.999)
MOST_OTHERS, _USUAL_PRECISION = 3, 0.05


@dataclass(frozen=True)
class Withheld:
    reason: str = ""
    too_short: Sequence[str] = ()  # scenarios whose one run is
    questions: Sequence[Question] = ()
    serving_fewer: tuple[Uneven, str, str] | None = None  # the shares, the leader, and one that serves more
    lengths: Uneven | None = None


@dataclass(frozen=True)
class OneScenario:
    name: str
    values: Floats
    interval: Interval
    target: float | None  # a half-width, unless the runs are enough
    more_runs: int  # to meet it; none if there is one long run


@dataclass(frozen=True)
class Recommendation:
    decision: Decision
    baseline: str
    plan: RunPlan | None  # if it is too close to call, and more runs could tell
    by_level: dict[float, str | None]  # the pick at other levels of confidence, or None if too close
    safe_alone: bool  # whether the pick is safe when nothing else is claimed


def other_measures(study: Study) -> list[str]:
    """Those picked or, failing that, those to which the analyst has given a direction, then the first."""
    rest = [name for name in study.data.measures if name != study.measure]
    picked = [name for name in study.views.brief.other_measures if name in rest]
    return (picked or [name for name in rest if name in study.choices.best] or rest)[:MOST_OTHERS]


def decision_of(study: Study) -> Decision:
    others = {}
    for measure in other_measures(study):
        with suppress(InputError):  # it has too few values
            if study.pairs(measure).names == study.pairs().names and not study.data.questions_on(measure):
                others[measure] = study.pairs(measure)
    aim = partial(decide, best=study.best, confidence=study.confidence, indifference=study.indifference)
    return aim(study.pairs(), baseline=pair_of(study)[1], paired=study.paired, others=others)


def conclusion_of(study: Study) -> Withheld | OneScenario | Recommendation:
    require_values(study)
    if problems := study.data.problems:
        return Withheld(problems[0])
    if questions := study.data.questions_on(study.measure):
        return Withheld(questions=questions)
    try:
        if len(study.data.scenarios) == 1:
            return _one_scenario(study)
        if study.batched() and (short := too_short(study)):
            return Withheld(too_short=short)
        if averages_unlike_spans(study.data, study.measure):
            return Withheld(lengths=run_lengths(study.data, study.measure))
        answer = _recommendation(study)
        if study.best == "min" and (shares := unserved(study.data, study.measure)):
            pick, fullest = answer.decision.pick, shares.extremes[0]
            return (
                Withheld(serving_fewer=(shares, pick, fullest)) if shares.exceeds(pick, fullest) else answer
            )
        return answer
    except InputError as problem:
        return Withheld(str(problem))


def _one_scenario(study: Study) -> OneScenario:
    ((name, one),) = estimates(study).items()
    interval, more = one.interval, 0
    if study.batched():
        interval = steady_state_of(study.data, study.measure, study.data.runs[0]).interval(study.confidence)
        if not interval.reliable:
            raise InputError(
                "There is one run, and it is too short to trust. Make it longer, or make several."
            )
    if interval is None:
        raise InputError("There is one run, which shows nothing of how results vary. Make at least ten.")
    target = study.indifference or _USUAL_PRECISION * abs(interval.estimate)
    if not interval.half_width > target > 0:
        return OneScenario(name, one.values, interval, None, 0)
    if one.summary:
        needed = replications_needed(one.summary, half_width=target, confidence=study.confidence)
        more = max(needed.exact - needed.runs, 1)
    return OneScenario(name, one.values, interval, target, more)


def _recommendation(study: Study) -> Recommendation:
    decision, base, zone = decision_of(study), pair_of(study)[1], study.indifference

    def pick_at(confidence: float) -> str | None:
        outcome, pick = outcome_of(
            selection_of(study.choose(confidence=choice_level(confidence))), base, zone
        )
        return None if outcome == Outcome.TOO_CLOSE else pick

    key = ("picks", study.measure, study.paired, study.best, zone, base)
    by_level = study.data.remember(key, lambda: {confidence: pick_at(confidence) for confidence in LEVELS})
    if decision.outcome != Outcome.TOO_CLOSE:
        return Recommendation(decision, base, None, by_level, safe_alone=True)
    plan = None if study.batched() else contenders_plan(study, decision.selection)
    if plan and not zone and max(plan.additional.values()) > 1000:
        plan = None
    return Recommendation(decision, base, plan, by_level, selection_of(study).is_safe(decision.pick, zone))
