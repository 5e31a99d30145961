"""Whether the runs are what the methods assume."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..model.long_runs import steady_state_of
from ..stats.assumptions import FEW_RUNS, past_the_guard, skewed, trending
from ..stats.rare import is_mostly_one_value
from ..stats.variances import variances_differ
from ..study.study import Study
from .estimate import run_values


@dataclass(frozen=True)
class Checks:
    skewed: list[str]
    past_the_guard: list[str]
    drifting: list[str]
    mostly_one_value: list[str]
    fewest_runs: int  # of the scenarios that have an interval
    lacking: dict[str, int]  # runs with no value


def checks_of(study: Study) -> Checks:
    def check() -> Checks:
        values = run_values(study)
        blank = np.isnan(study.data.per_run(study.measure))
        lacking = Counter(run.scenario for run, none in zip(study.data.runs, blank, strict=True) if none)
        lopsided = [] if study.is_binary() else skewed(values)
        return Checks(
            lopsided,
            past_the_guard(values, lopsided),
            trending(values),
            [] if study.is_binary() else [name for name, x in values.items() if is_mostly_one_value(x)],
            min((len(x) for x in values.values() if len(x) > 1), default=FEW_RUNS),
            dict(lacking),
        )

    return study.data.remember(("checks", study.measure), check)


def vary_unalike(study: Study) -> bool:
    key = ("variances", study.measure, study.paired)
    return study.data.remember(key, lambda: variances_differ(study.pairs()))


def too_short(study: Study) -> list[str]:
    """The scenarios whose single run is too short for its batches to be trusted."""
    runs = [run for run in study.data.runs if run.scenario in study.comparable()]
    return [run.scenario for run in runs if steady_state_of(study.data, study.measure, run).doubt]
