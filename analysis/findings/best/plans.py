"""Selection procedures, and the plan of runs that each asks for."""

from ...figures.intervals import MOST_ROWS, interval_plot
from ...messages import InputError, count, level, listing
from ...stats.decision import choice_level
from ...stats.planning import runs_to_decide
from ...stats.procedures import RunPlan, kn_plan, ocba_plan, rinott_plan
from ...stats.selection import BestComparison
from ...stats.two_stage import ADVISED_FIRST_STAGE
from ...study.study import Study
from .. import wording
from ..cautions import data_cautions
from ..estimate.averages import estimate_rows, estimates
from ..section import Section, table_of_rows
from .selection import first_stage_of, selection_of, two_stage_of

CONTENDERS, TWO_STAGE, RINOTT, KN, OCBA = PROCEDURES = (
    "More runs of the contenders (recommended)",
    "Two stages, the same runs for all",
    "Screen, then Rinott",
    "Drop scenarios as runs come in (KN)",
    "Spend a budget of runs (OCBA)",
)
PLAN = "Plan of runs"
_METHODS = {
    CONTENDERS: "A forecast of the runs that will rule out each contender or put it within the "
    "indifference zone "
    "of the leader. It is no guarantee, and judging again after each round makes a wrong pick a little "
    "more likely.",
    TWO_STAGE: "Nelson and Matejcik (1995), valid with or without common random numbers.",
    RINOTT: "Screening of the first stage, then Rinott's (1978) sizes for the survivors, with half of the "
    "chance of an error for each step. It assumes independent runs.",
    KN: "Kim and Nelson (2001), replayed over the runs so far, with variances from the first stage. It is "
    "valid with or without common random numbers, and may stop before a batch of runs is used up.",
    OCBA: "Optimal computing budget allocation (Chen and others 2000) favours scenarios that are close to "
    "the leader or vary a lot. It assumes independent runs, and promises no confidence level.",
}


def procedure_of(study: Study) -> str:
    return wording.chosen(study, "procedure", PROCEDURES)


def budget_of(study: Study) -> int:
    return max(study.control("budget", 200), 1)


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
        total = max(
            total if fewest >= ADVISED_FIRST_STAGE else min(total, 2 * ADVISED_FIRST_STAGE), fewest + 5
        )
        additional |= {name: max(total - counts[name], 0) for name in names}
    return RunPlan(
        additional=additional,
        survivors=tuple(names),
        leader=names[0],
        finished=finished,
        first_stage=min(counts.values()),
    )


def _two_stage_plan(study: Study) -> RunPlan:
    size, leader = two_stage_of(study), selection_of(study).ranking[0]
    return RunPlan(
        additional=size.additional,
        survivors=tuple(size.additional),
        leader=leader,
        finished=not any(size.additional.values()),
        first_stage=size.first_stage,
        notes=size.notes,
    )


def plan_of(study: Study) -> RunPlan:
    procedure, pairs, first_stage = procedure_of(study), study.pairs(), first_stage_of(study)
    if study.batched():
        raise InputError(
            "A plan needs at least two runs of each scenario, to see how they vary. Make ten to start with."
        )
    if procedure == OCBA:
        return ocba_plan(pairs, best=study.best, budget=budget_of(study))
    if procedure == TWO_STAGE:
        return _two_stage_plan(study)
    if procedure == RINOTT:
        return rinott_plan(
            pairs,
            best=study.best,
            indifference=study.indifference,
            confidence=study.confidence,
            first_stage=first_stage,
        )
    if procedure == KN:
        return kn_plan(
            pairs,
            best=study.best,
            paired=study.paired,
            indifference=study.indifference,
            confidence=study.confidence,
            first_stage=first_stage,
        )
    if plan := contenders_plan(study, selection_of(study)):
        return plan
    raise InputError(
        "The leaders are tied, and no number of runs separates a tie. Set an indifference zone in the "
        "sidebar."
    )


def with_first_stage(study: Study) -> Study:
    """Before more runs are added: fix the first stage and the pairing on which today's plan rests."""
    if study.paired:
        study = study.choose(paired=True)  # or runs of only some scenarios would turn it off
    runs = min(map(len, study.data.replications.values()))
    if study.choices.first_stage or runs < 2:
        return study
    return study.choose(first_stage=min(runs, ADVISED_FIRST_STAGE) if procedure_of(study) == KN else runs)


def next_runs(plan: RunPlan) -> str:
    """Such as “35 more replications of B and C”."""
    todo = {name: more for name, more in plan.additional.items() if more}
    if len(set(todo.values())) > 1:
        return (
            f"{sum(todo.values()):,} more replications in all, most of them of "
            f"{max(todo, key=todo.__getitem__)}"
        )
    names = "every scenario" if len(todo) == len(plan.additional) > 2 else listing(todo, most=4)
    return f"{count(max(todo.values()), 'more replication')} of {names}"


def plan_section(study: Study) -> Section:
    plan, procedure, found = plan_of(study), procedure_of(study), estimates(study)
    within = f", or within {wording.zone(study)} of it" if study.indifference else ""
    if plan.finished:
        finding = f"No more runs are needed: choose {plan.leader} on {wording.subject(study)}."
        detail = f"We are {level(study.confidence)} sure that it is the best{within}."
    else:
        finding = f"Run {next_runs(plan)}."
        detail = (
            f"{plan.leader} leads so far on {wording.subject(study)}. Download the plan; when the runs are "
            "made, add them on the Data page and come back."
        )
    staged, alive = procedure in (TWO_STAGE, RINOTT, KN), set(plan.survivors)
    names = sorted(plan.additional, key=lambda name: found[name].mean, reverse=study.best == "max")
    labels = study.data.replications
    rows = [
        {
            "Scenario": name,
            **{
                f"Factor {factor}": value
                for factor, value in study.data.factors.get(name, {}).items()
                if value != name
            },
            "Still in": "yes" if name in alive else "no",
            "Runs so far": len(found[name].values),
            "More to run": plan.additional[name],
            "First new replication": max(
                (x for x in labels[name] if isinstance(x, int)), default=len(labels[name])
            )
            + 1
            if plan.additional[name]
            else None,
        }
        for name in names
    ]
    dependent = (
        "This procedure assumes independent runs, but the scenarios share random numbers. It then tends to "
        "ask for more runs than it needs."
    )
    return Section(
        title=PLAN,
        finding=finding,
        tone="clear" if plan.finished else "open",
        detail=detail,
        basis=wording.basis(study, f"first stage of {plan.first_stage} runs" * staged)
        if procedure != OCBA
        else "no confidence level is promised",
        figures=(
            interval_plot(
                estimate_rows(study, {name: found[name] for name in names[:MOST_ROWS]}, with_runs=False),
                wording.axis_title(study),
            ),
        ),
        caption="Each scenario's average so far, with its own interval."
        + wording.shown_of(min(len(names), MOST_ROWS), len(names), "the best"),
        tables=(table_of_rows(PLAN, rows),),
        cautions=(
            *data_cautions(study, compared=True),
            *plan.notes,
            *([dependent] if study.paired and procedure in (RINOTT, OCBA) else []),
        ),
        method=f"{_METHODS[procedure]} New runs need new "
        f"seeds{', the same for the same replication of each scenario' * study.paired}.",
    )
