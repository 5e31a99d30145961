"""The runs that the decision, or a selection procedure, asks for next. None goes to a scenario ruled out."""

from dataclasses import dataclass
from typing import get_args

from ..messages import InputError
from ..stats.pairwise import Pairwise
from ..stats.procedures import RunPlan, kn_plan, ocba_plan, rinott_plan
from ..study.study import Study
from ..study.views import Procedure
from .best import procedure_options, two_stage_of
from .decision import Decision, best_on_measure, decision_of, direction_of
from .estimate import Estimate, estimates

CONTENDERS, TWO_STAGE, RINOTT, KN, OCBA = get_args(Procedure)


@dataclass(frozen=True)
class NextRuns:
    procedure: Procedure
    decision: Decision  # that the runs are to settle
    additional: dict[str, int]
    still_in: set[str]
    estimates: dict[str, Estimate]  # the likeliest first
    first_new: dict[str, int]  # the replication to begin with, where there are runs to make
    plans: list[RunPlan]  # the procedure's own, for each condition that is still open


def next_runs_of(study: Study, procedure: Procedure | None = None) -> NextRuns:
    procedure = procedure or study.views.best.procedure
    study.comparable()  # says what is needed if there is nothing to compare
    decision = decision_of(study, None if procedure == CONTENDERS else best_on_measure(study))
    if study.batched(decision.aim.measures[0]):
        raise InputError(
            "A plan needs at least two runs of each scenario, to see how they vary. Make ten to start with."
        )
    choice, plans = decision.choice, []
    additional, still_in = choice.more_runs, set(choice.status) - set(choice.ruled_out)
    if procedure != CONTENDERS:
        groups = [x for x in study.pairs_by_condition().values() if len(still_in & set(x.names)) > 1]
        plans = [_plan(study, procedure, x, still_in, len(groups)) for x in groups]
        additional = dict.fromkeys(additional, 0) | {
            x: n for plan in plans for x, n in plan.additional.items()
        }
        still_in -= {name for plan in plans for name in plan.additional if name not in plan.survivors}
    found = estimates(study, decision.aim.measures[0])
    order = dict.fromkeys([*choice.candidates, *choice.behind, *choice.status])
    ranked = {name: found[name] for name in order if name in found}
    first_new = {name: number for name, number in _next_labels(study).items() if additional.get(name)}
    return NextRuns(procedure, decision, additional, still_in, ranked, first_new, plans)


def _plan(
    study: Study, procedure: Procedure, pairs: Pairwise, still_in: set[str], conditions: int
) -> RunPlan:
    best, options = direction_of(study), procedure_options(study)
    out = [name for name in pairs.names if name not in still_in]
    match procedure:
        case "ocba":
            budget = max(study.views.best.budget // conditions, 1)
            return ocba_plan(pairs, best=best, budget=budget, ruled_out=out)
        case "rinott":
            return rinott_plan(pairs, best=best, ruled_out=out, **options)
        case "kn":
            return kn_plan(pairs, best=best, paired=study.paired, ruled_out=out, **options)
    size, scores = two_stage_of(study, pairs), pairs.scores(1 if best == "max" else -1)
    more = {name: runs if name in still_in else 0 for name, runs in size.additional.items()}
    alive = tuple(name for name in pairs.names if name in still_in)
    leader = max(alive, key=lambda name: scores[pairs.names.index(name)])
    return RunPlan(more, alive, leader, not any(more.values()), size.first_stage, size.notes)


def _next_labels(study: Study) -> dict[str, int]:
    """After the excluded runs too, whose seeds must not come again."""
    return {
        study.shaping.names.get(name, name): max((x for x in own if isinstance(x, int)), default=len(own)) + 1
        for name, own in study.experiment.replications.items()
    }
