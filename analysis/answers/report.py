"""The analyses of a report: each that applies to the study, in order."""

from collections.abc import Callable
from contextlib import suppress

from ..messages import InputError
from ..study.study import Study
from .best import standings_of, trade_off_of
from .estimate import averages_of, normality_of
from .factors import regression_of, response_of
from .families import comparisons_of, several_measures_of
from .plans import CONTENDERS, NextRuns, next_runs_of
from .profile import profile_of
from .replications import run_counts_of
from .two_scenarios import difference_of, random_numbers_of
from .warm_up import moving_average_of
from .within_runs import long_run_of


def analyses_of(study: Study) -> list[object]:
    wanted: list[Callable[[Study], object]] = [
        standings_of,
        comparisons_of if len(study.data.scenarios) > 2 else difference_of,
        *([several_measures_of] if study.views.compare.measures else []),
        trade_off_of,
        next_runs_of,
        averages_of,
        *([profile_of] if study.views.profile.in_report else []),
        *([long_run_of] if study.batched() else []),
        run_counts_of,
        response_of,
        regression_of,
        *([moving_average_of] if study.run_is != "bounded" else []),
        random_numbers_of,
        normality_of,
    ]
    answers = []
    for answer_of in wanted:
        with suppress(InputError):  # it does not apply to this data
            answer = answer_of(study)
            # A plan with nothing left to run only repeats the first analysis, unless a procedure was chosen.
            if not (isinstance(answer, NextRuns) and answer.plan.finished and answer.procedure == CONTENDERS):
                answers.append(answer)
    return answers
