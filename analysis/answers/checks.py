"""Whether the runs are what the methods assume."""

from dataclasses import dataclass

from ..model.long_runs import steady_state_of
from ..stats.assumptions import skewed, trending
from ..stats.variances import variances_differ
from ..study.study import Study
from .estimate import run_values

FEW_RUNS = 10


@dataclass(frozen=True)
class Checks:
    skewed: list[str]
    drifting: list[str]
    fewest_runs: int  # of the scenarios that have an interval
    lacking: dict[str, int]  # runs with no value


def checks_of(study: Study) -> Checks:
    def check() -> Checks:
        values = run_values(study)
        lacking = {name: len(x) - len(values.get(name, ())) for name, x in study.data.replications.items()}
        return Checks(
            [] if study.is_binary() else skewed(values),
            trending(values),
            min((len(x) for x in values.values() if len(x) > 1), default=FEW_RUNS),
            {name: runs for name, runs in lacking.items() if runs},
        )

    return study.data.remember(("checks", study.measure), check)


def vary_unalike(study: Study) -> bool:
    key = ("variances", study.measure, study.paired)
    return study.data.remember(key, lambda: variances_differ(study.pairs()))


def too_short(study: Study) -> list[str]:
    """The scenarios whose single run is too short for its batches to be trusted."""
    runs = [run for run in study.data.runs if run.scenario in study.comparable()]
    return [run.scenario for run in runs if steady_state_of(study.data, study.measure, run).doubt]
