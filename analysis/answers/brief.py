"""What the brief can say: a choice, one scenario's average, what differs, or why it can say none of these."""

from dataclasses import dataclass, replace

from ..messages import InputError
from ..model.choosing import Choice
from ..model.doubting import doubts_of_data
from ..model.long_runs import steady_state_of
from ..stats.inputs import Floats
from ..stats.intervals import Interval
from ..study.study import Aim, Study
from .choice import StartUp, aim_in_brief, choice_of, start_up_of
from .estimate import estimates, require_values
from .replications import RunCounts, run_counts_of

MOST_OTHERS = 3


@dataclass(frozen=True)
class Withheld:
    reason: str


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
class Recommendation:
    aim: Aim
    choice: Choice


@dataclass(frozen=True)
class Conclusion:
    answer: Withheld | Description | OneScenario | Recommendation
    start_up: StartUp | None = None

    @property
    def biased(self) -> bool:
        return bool(self.start_up and self.start_up.warm_up)


def other_measures(study: Study) -> list[str]:
    """Those picked or, failing that, those to which the analyst has given a direction."""
    aim = study.settings.aim
    rest = [
        x for x in study.data.measures if x not in ((*aim.measures, aim.cost) if aim else (study.measure,))
    ]
    picked = [name for name in study.views.brief.other_measures if name in rest]
    return (picked or [name for name in rest if name in study.settings.best])[:MOST_OTHERS]


def conclusion_of(study: Study) -> Conclusion:
    try:
        if aim := aim_in_brief(study):
            return Conclusion(Recommendation(aim, choice_of(study, aim)), start_up_of(study, aim.measures))
        require_values(study)
        if study.data.scenarios[1:] and not (study.data.problems or study.data.questions_on(study.measure)):
            means = {name: x.mean for name, x in estimates(study).items()}
            return Conclusion(Description(means), start_up_of(study, [study.measure]))
        if doubt := next(doubts_of_data(study.data, [study.measure]), None):
            return Conclusion(Withheld(doubt))
        return Conclusion(_one_scenario(study), start_up_of(study, [study.measure]))
    except InputError as problem:
        return Conclusion(Withheld(next(iter(study.data.problems), str(problem))))


def _one_scenario(study: Study) -> OneScenario:
    ((name, one),) = estimates(study.with_settings(skew_guard=True)).items()
    if study.batched():
        run = steady_state_of(study.data, study.measure, study.data.runs[0])
        return OneScenario(name, one.values, run.interval(study.confidence), None)
    if one.interval is None:
        raise InputError("There is one run, which shows nothing of how results vary. Make at least ten.")
    interval = replace(one.interval, low=max(one.interval.low, 0)) if one.values.min() >= 0 else one.interval
    try:
        return OneScenario(name, one.values, interval, run_counts_of(study))
    except InputError as no_target:
        return OneScenario(name, one.values, interval, str(no_target))
