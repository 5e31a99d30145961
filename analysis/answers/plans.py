"""The runs that each selection procedure asks for next."""

from dataclasses import dataclass
from typing import get_args

from ..messages import InputError
from ..stats.procedures import RunPlan, kn_plan, ocba_plan, rinott_plan
from ..study.study import Study
from ..study.views import Procedure
from .best import aim_of, selection_of, two_stage_of
from .choice import Advice, advice_of, choice_of, working_aim
from .estimate import Estimate, estimates

CONTENDERS, TWO_STAGE, RINOTT, KN, OCBA = get_args(Procedure)


def _recommended(study: Study) -> RunPlan:
    choice = choice_of(study, working_aim(study))
    more, parts = choice.more_runs, list(choice.by_condition.values()) or [choice]
    if not any(more.values()) and any(part.candidates and not part.pick for part in parts):
        tied = "No number of runs separates a tie. Set an indifference zone in the sidebar."
        raise InputError(next(iter(choice.doubts), tied))
    leader = choice.pick or next(iter(choice.candidates), "")
    return RunPlan(more, choice.candidates, leader, not any(more.values()), 0, choice.doubts)


def _run_plan(study: Study, procedure: Procedure) -> RunPlan:
    view, pairs = study.views.best, study.pairs()
    if study.batched():
        raise InputError(
            "A plan needs at least two runs of each scenario, to see how they vary. Make ten to start with."
        )
    match procedure:
        case "ocba":
            return ocba_plan(pairs, best=study.best, budget=max(view.budget, 1))
        case "rinott":
            return rinott_plan(pairs, best=study.best, **aim_of(study))
        case "kn":
            return kn_plan(pairs, best=study.best, paired=study.paired, **aim_of(study))
        case "two-stage":
            size, leader = two_stage_of(study), selection_of(study).ranking[0]
            more = size.additional
            return RunPlan(more, tuple(more), leader, not any(more.values()), size.first_stage, size.notes)
    return _recommended(study)


@dataclass(frozen=True)
class NextRuns:
    procedure: Procedure
    plan: RunPlan
    estimates: dict[str, Estimate]  # best mean first
    first_new: dict[str, int]  # the replication to begin with, where there are runs to make
    advice: Advice | None


def next_runs_of(study: Study, procedure: Procedure | None = None) -> NextRuns:
    procedure = procedure or study.views.best.procedure
    plan, found = _run_plan(study, procedure), estimates(study)
    names = sorted(
        [x for x in plan.additional if x in found],
        key=lambda name: found[name].mean,
        reverse=study.best == "max",
    )
    first_new = {
        name: max((x for x in labels if isinstance(x, int)), default=len(labels)) + 1
        for name, labels in study.data.replications.items()
        if plan.additional.get(name)
    }
    return NextRuns(procedure, plan, {name: found[name] for name in names}, first_new, advice_of(study))
