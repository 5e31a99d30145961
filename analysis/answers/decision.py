"""The study's one decision. It heads Best, the Brief and every export, and gives all advice on runs."""

from dataclasses import dataclass

from ..messages import InputError
from ..model.choosing.choice import Choice
from ..model.choosing.choose import answer
from ..model.choosing.question import Asked
from ..model.doubts import Doubt
from ..stats.inputs import Best
from ..study.study import Aim, Study
from .start_up import StartUp, distorts, start_up_of


class NeedsDirection(InputError):
    """Nobody has said which way is better."""

    def __init__(self, measure: str) -> None:
        super().__init__(f"Say whether smaller or larger is better for “{measure}”.")
        self.measure = measure


def direction_of(study: Study, measure: str | None = None) -> Best:
    if best := study.best_of(measure or study.measure):
        return best
    raise NeedsDirection(measure or study.measure)


@dataclass(frozen=True)
class Decision:
    aim: Aim
    choice: Choice
    doubt: Doubt | StartUp | None  # to be settled before anything is recommended

    @property
    def picks(self) -> list[str]:
        return [] if self.doubt else self.choice.picks

    @property
    def runs_now(self) -> dict[str, int]:
        return {} if self.doubt else self.choice.more_runs


def choice_of(study: Study, aim: Aim) -> Choice:
    costs = aim.cost or study.settings.costs or dict.fromkeys(study.data.scenarios, 0.0)
    # A scenario is kept as today's only if the analyst has said that it is.
    today = study.baseline if study.settings.baseline == study.baseline else None
    asked = Asked(
        kind=aim.kind,
        goal=aim.goal,
        best=direction_of(study, aim.goal) if aim.goal else "min",
        targets=aim.targets,
        costs=costs if aim.kind == "cheapest" else None,
        conditions=aim.conditions,
        baseline={"helps": study.baseline, "best": today, "cheapest": None}[aim.kind],
        indifference=study.settings.indifference.get(aim.goal, 0.0),
        paired=study.is_paired(aim.measures[0]),
    )
    level = study.confidence, study.look
    return study.data.remember(("choice", repr(asked), level), lambda: answer(study.data, asked, *level))


def decision_of(study: Study, aim: Aim | None = None) -> Decision:
    aim = aim or study.aim
    if aim is None:
        study.comparable()  # says what is needed if there is nothing to compare
        raise NeedsDirection((study.settings.aim and study.settings.aim.goal) or study.measure)
    choice = choice_of(study, aim)
    start_up = start_up_of(study, aim.measures) if study.run_is == "long run" else None
    return Decision(
        aim, choice, next(iter(choice.withheld_for), start_up if distorts(study, start_up) else None)
    )


def decision_if_any(study: Study) -> Decision | None:
    """The brief says why there may be none."""
    try:
        return decision_of(study) if study.aim else None
    except InputError:
        return None


def best_on_measure(study: Study) -> Aim:
    """The study's question if it is this one, or else this one within its targets and conditions."""
    aim = study.settings.aim
    return Aim("best", study.measure, aim.targets if aim else (), conditions=study.conditions)


def runs_to_make(study: Study) -> dict[str, int]:
    """None while a doubt comes first, such as the warm-up."""
    decision = decision_if_any(study)
    return decision.runs_now if decision else {}
