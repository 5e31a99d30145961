"""The study's question, and its answer. Every page that advises runs takes them from here."""

from dataclasses import dataclass

from ..messages import InputError
from ..model.choosing import Asked, Choice, answer
from ..model.long_runs import is_an_average, values_between
from ..study.study import Aim, Study
from .estimate import summaries
from .warm_up import settling_of

_BIAS_THAT_MATTERS = 0.5  # standard errors


def asked_of(study: Study, aim: Aim) -> Asked:
    costs = aim.cost or study.settings.costs or dict.fromkeys(study.data.scenarios, 0.0)
    return Asked(
        kind=aim.kind,
        goal=aim.goal,
        best=study.best_of(aim.goal),
        targets=aim.targets,
        costs=costs if aim.kind == "cheapest" else None,
        conditions=aim.conditions,
        baseline=None if aim.kind == "cheapest" else study.baseline,
        indifference=study.settings.indifference.get(aim.goal, 0.0),
        paired=study.with_settings(measure=aim.measures[0]).paired,
    )


def choice_of(study: Study, aim: Aim) -> Choice:
    asked, level = asked_of(study, aim), (study.confidence, study.settings.look)
    return study.data.remember(("choice", repr(asked), level), lambda: answer(study.data, asked, *level))


def aim_in_brief(study: Study) -> Aim | None:
    """The study's own, if there is anything to decide."""
    aim = study.settings.aim
    return aim if aim and (aim.targets or study.data.scenarios[1:]) else None


def working_aim(study: Study) -> Aim:
    """The study's own, unless the analyst is looking at a measure that it does not concern."""
    aim = study.settings.aim
    return aim if aim and study.measure in aim.measures else Aim("best", study.measure)


@dataclass(frozen=True)
class StartUp:
    """Start-up bias that is still in a measure."""

    measure: str
    warm_up: float | None  # None if it never settles


@dataclass(frozen=True)
class Advice:
    aim: Aim
    more_runs: dict[str, int]
    first: str | StartUp | None  # a doubt to settle before that, as the brief has it

    @property
    def runs_now(self) -> dict[str, int]:
        return {} if self.first else self.more_runs


def advice_of(study: Study, aim: Aim | None = None) -> Advice | None:
    """By default for the working aim. The brief says why there may be none."""
    aim = aim or working_aim(study)
    try:
        choice = choice_of(study, aim)
        start_up = start_up_of(study, aim.measures) if study.run_is == "long run" else None
    except InputError:
        return None
    distorting = start_up if start_up and start_up.warm_up else None
    return Advice(aim, choice.more_runs, next(iter(choice.doubts), distorting))


def start_up_of(study: Study, measures: list[str]) -> StartUp | None:
    """The longest warm-up whose removal would move an estimate, unless runs are bounded periods."""
    data = study.data
    parts = [x for name in measures for x in data.parts_of(name) if data.has_series(x)]
    parts = [x for x in parts if data.series_of(x).kind != "total" and not data.definition(x).during]
    if study.run_is == "bounded" or (study.batched(measures[0]) and not data.scenarios[1:]):
        return None
    found = [
        _start_up(study, x)
        for x in parts
        if is_an_average(data, x) or data.definition(x).operator == "quantile"
    ]
    return max(filter(None, found), key=lambda x: x.warm_up or 0, default=None)


def _start_up(study: Study, measure: str) -> StartUp | None:
    def look() -> StartUp | None:
        data, settling = study.data, settling_of(study, measure)
        warm_up = max(settling.warm_ups.values(), default=0)
        known = summaries(study, measure)
        for name in data.samples(measure) if warm_up > (data.cut or 0) else ():
            later = values_between(data, measure, name, warm_up, data.horizon)
            if name not in known or (
                len(later)
                and abs(later.mean() - known[name].mean)
                > _BIAS_THAT_MATTERS * known[name].variance_of_mean ** 0.5
            ):
                return StartUp(measure, warm_up)
        return StartUp(measure, None) if settling.unsettled else None

    return study.data.remember(("start-up", measure), look)
