"""The runs that a study is advised to make next."""

from contextlib import suppress

from ..messages import InputError
from ..study.study import Study
from .brief import Recommendation, conclusion_of
from .choice import choice_of, working_aim


def runs_in_brief(study: Study) -> dict[str, int]:
    """None while its next step is something else, such as to remove the warm-up."""
    conclusion = conclusion_of(study)
    answer, distorted = conclusion.answer, conclusion.biased and study.run_is == "long run"
    if not isinstance(answer, Recommendation) or answer.choice.doubts or distorted:
        return {}
    return answer.choice.more_runs


def runs_in_plan(study: Study) -> dict[str, int]:
    """Those of the recommended plan, which follows the measure on the page."""
    with suppress(InputError):
        return choice_of(study, working_aim(study)).more_runs
    return {}
