"""The runs that a study is advised to make next. None while a doubt comes first, such as the warm-up."""

from ..study.study import Study
from .choice import advice_of, aim_in_brief


def runs_in_brief(study: Study) -> dict[str, int]:
    advice = advice_of(study, aim) if (aim := aim_in_brief(study)) else None
    return advice.runs_now if advice else {}


def runs_in_plan(study: Study) -> dict[str, int]:
    """Those of the recommended plan, which follows the measure on the page."""
    return advice.runs_now if (advice := advice_of(study)) else {}
