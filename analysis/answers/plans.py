"""The runs that each selection procedure asks for next."""

from dataclasses import dataclass
from typing import get_args

from ..messages import InputError
from ..stats.decision import choice_level
from ..stats.planning import runs_to_decide
from ..stats.procedures import RunPlan, kn_plan, ocba_plan, rinott_plan
from ..stats.selection import BestComparison
from ..stats.two_stage import ADVISED_FIRST_STAGE
from ..study.study import Study
from ..study.views import Procedure
from .best import aim_of, selection_of, two_stage_of
from .estimate import Estimate, estimates

CONTENDERS, TWO_STAGE, RINOTT, KN, OCBA = get_args(Procedure)


def contenders_plan(study: Study, result: BestComparison) -> RunPlan | None:
    """None when no number of runs would decide."""
    pairs = study.pairs()
    names, counts = result.contenders, dict(zip(pairs.names, pairs.runs.counts.tolist(), strict=True))
    finished, additional = result.is_safe(names[0], study.indifference), dict.fromkeys(counts, 0)
    if not finished:
        # It aims at the brief's stricter level, so that one round of runs can settle both pages.
        tail = (1 - choice_level(study.confidence)) / (len(counts) - 1)
        total = runs_to_decide(pairs, names[0], names[1:], zone=study.indifference, tail=tail)
        if total is None:
            return None
        fewest = min(counts[name] for name in names)
        # A forecast from a handful of runs is wild, so those are first brought up to a sound base.
        total = total if fewest >= ADVISED_FIRST_STAGE else min(total, 2 * ADVISED_FIRST_STAGE)
        additional |= {name: max(max(total, fewest + 5) - counts[name], 0) for name in names}
    return RunPlan(additional, tuple(names), names[0], finished, min(counts.values()))


def _run_plan(study: Study) -> RunPlan:
    view, pairs = study.views.best, study.pairs()
    if study.batched():
        raise InputError(
            "A plan needs at least two runs of each scenario, to see how they vary. Make ten to start with."
        )
    match view.procedure:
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
    if plan := contenders_plan(study, selection_of(study)):
        return plan
    raise InputError(
        "The leaders are tied, and no number of runs separates a tie. Set an indifference zone in the "
        "sidebar."
    )


@dataclass(frozen=True)
class NextRuns:
    procedure: Procedure
    plan: RunPlan
    estimates: dict[str, Estimate]  # best mean first
    first_new: dict[str, int]  # the replication to begin with, where there are runs to make


def next_runs_of(study: Study) -> NextRuns:
    plan, found = _run_plan(study), estimates(study)
    names = sorted(plan.additional, key=lambda name: found[name].mean, reverse=study.best == "max")
    first_new = {
        name: max((x for x in labels if isinstance(x, int)), default=len(labels)) + 1
        for name, labels in study.data.replications.items()
        if plan.additional.get(name)
    }
    return NextRuns(study.views.best.procedure, plan, {name: found[name] for name in names}, first_new)


def with_first_stage(study: Study) -> Study:
    """Before more runs are added: fix the first stage and the pairing on which today's plan rests."""
    if study.paired:
        study = study.choose(paired=True)  # or runs of only some scenarios would turn it off
    runs = min(map(len, study.data.replications.values()))
    if study.choices.first_stage or runs < 2:
        return study
    most = ADVISED_FIRST_STAGE if study.views.best.procedure == KN else runs
    return study.choose(first_stage=min(runs, most))
