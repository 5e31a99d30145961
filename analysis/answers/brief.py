"""What the brief can say: a choice, one scenario's average, what differs, or why it can say none of these."""

from dataclasses import dataclass

from ..messages import InputError
from ..model.choosing.doubting import doubts_of_data, fault_in
from ..model.doubts import Doubt, DoubtKind
from ..model.long_runs import steady_state_of
from ..stats.inputs import Floats
from ..stats.intervals import Interval
from ..study.study import Study
from .decision import Decision, decision_of
from .estimate import estimates, require_values
from .replications import RunCounts, run_counts_of
from .start_up import StartUp, distorts, start_up_of

MOST_OTHERS = 3


@dataclass(frozen=True)
class Withheld:
    doubt: Doubt | StartUp


@dataclass(frozen=True)
class Description:
    """Nobody has said what is to be decided."""

    means: dict[str, float]


@dataclass(frozen=True)
class OneScenario:
    name: str
    values: Floats
    interval: Interval
    counts: RunCounts | str | None  # or why there is no count; None for one long run


@dataclass(frozen=True)
class Conclusion:
    answer: Withheld | Description | OneScenario | Decision
    start_up: StartUp | None = None


def other_measures(study: Study) -> list[str]:
    """Those picked or, failing that, those to which the analyst has given a direction."""
    aim = study.aim
    rest = [
        x for x in study.data.measures if x not in ((*aim.measures, aim.cost) if aim else (study.measure,))
    ]
    picked = [name for name in study.views.brief.other_measures if name in rest]
    return (picked or [name for name in rest if name in study.settings.best])[:MOST_OTHERS]


def conclusion_of(study: Study) -> Conclusion:
    data, measures = study.data, study.aim.measures if study.aim else [study.measure]
    try:
        if study.aim:
            decision = decision_of(study)
            return Conclusion(
                Withheld(decision.doubt) if decision.doubt else decision, start_up_of(study, measures)
            )
        require_values(study)
        start_up = start_up_of(study, measures)
        if data.scenarios[1:] and not (fault_in(data) or data.questions_on(study.measure)):
            return Conclusion(Description({name: x.mean for name, x in estimates(study).items()}), start_up)
        if doubt := next(doubts_of_data(data, measures), start_up if distorts(study, start_up) else None):
            return Conclusion(Withheld(doubt), start_up)
        return Conclusion(_one_scenario(study.with_settings(skew_guard=True)), start_up)
    except InputError as problem:
        return Conclusion(Withheld(fault_in(data) or Doubt(DoubtKind.UNANSWERABLE, str(problem))))


def _one_scenario(study: Study) -> OneScenario:
    ((name, one),) = estimates(study).items()
    if study.batched():
        run = steady_state_of(study.data, study.measure, study.data.runs[0])
        return OneScenario(name, one.values, run.interval(study.confidence), None)
    if one.interval is None:
        raise InputError("There is one run, which shows nothing of how results vary. Make at least ten.")
    try:
        return OneScenario(name, one.values, one.interval, run_counts_of(study))
    except InputError as no_target:
        return OneScenario(name, one.values, one.interval, str(no_target))
