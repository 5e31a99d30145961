"""Selection procedures, and the plan of runs that each asks for."""

from ...answers.plans import CONTENDERS, KN, OCBA, RINOTT, TWO_STAGE, NextRuns
from ...figures.intervals import MOST_ROWS, interval_plot
from ...study.study import Study
from .. import wording
from ..brief.phrases import question
from ..brief.sentences import next_step
from ..cautions import data_cautions, worded
from ..estimate.averages import estimate_rows
from ..section import Section, Table, table_of_rows
from .advice import next_runs

PROCEDURES = {
    CONTENDERS: "What the question needs (recommended)",
    TWO_STAGE: "Two stages, the same runs for all",
    RINOTT: "Screen, then Rinott",
    KN: "Drop scenarios as runs come in (KN)",
    OCBA: "Spend a budget of runs (OCBA)",
}
PLAN = "Plan of runs"
_METHODS = {
    CONTENDERS: "A forecast of the runs that will settle the question, for the scenarios that can still "
    "change "
    "the answer. It allows for skew and for the stricter level of the next round. With an indifference zone "
    "it goes in stages, since most rivals drop out early. It asks for at most ten times the runs in hand.",
    TWO_STAGE: "Nelson and Matejcik (1995), valid with or without common random numbers.",
    RINOTT: "Screening of the first stage, then Rinott's (1978) sizes for the survivors, with half of the "
    "chance of an error for each step. It assumes independent runs.",
    KN: "Kim and Nelson (2001), replayed over the runs so far, with variances from the first stage. It is "
    "valid with or without common random numbers, and may stop before a batch of runs is used up.",
    OCBA: "Optimal computing budget allocation (Chen and others 2000) favours scenarios that are close to "
    "the leader or vary a lot. It assumes independent runs, and promises no confidence level.",
}


def _words(study: Study, answer: NextRuns) -> tuple[str, str]:
    decision, procedure, more = answer.decision, answer.procedure, answer.additional
    asked, wanted = f"The question: {question(study, decision.aim)}", any(more.values())
    if decision.doubt and procedure == CONTENDERS:
        meanwhile = f" As things stand, it would take {next_runs(study, more)}." if wanted else ""
        return "One doubt comes before the plan.", f"{worded(study, decision.doubt)}{meanwhile} {asked}"
    if wanted:
        lead = (
            asked if procedure == CONTENDERS else f"This is an alternative to the recommended plan. {asked}"
        )
        how = " Download the plan; when the runs are made, add them on the Data page and come back."
        return f"Run {next_runs(study, more)}.", lead if study.example else lead + how
    if procedure == CONTENDERS:
        return next_step(study, decision.aim, decision.choice), asked
    if not answer.plans:
        return "This procedure has no runs to make.", f"No two scenarios are still in the running. {asked}"
    leaders = [plan.leader for plan in answer.plans]
    own = f"By its own rule, for normal runs, it ends with {wording.rivals(leaders)}."
    if set(leaders) - set(decision.picks):
        own += " The study's decision is stricter, and does not name that yet."
    return "This procedure asks for no more runs.", f"{own} {asked}"


def plan_section(study: Study, answer: NextRuns) -> Section:
    decision, procedure, found = answer.decision, answer.procedure, answer.estimates
    study = study.with_settings(measure=decision.aim.measures[0])
    finding, detail = _words(study, answer)
    shown = estimate_rows(study, dict(list(found.items())[:MOST_ROWS]), with_runs=False)
    cautions = [str(worded(study, decision.doubt))] if decision.doubt and procedure != CONTENDERS else []
    cautions += [*data_cautions(study, compared=True), *(x for plan in answer.plans for x in plan.notes)]
    if study.paired and procedure in (RINOTT, OCBA):
        cautions.append(
            "This procedure assumes independent runs, but the scenarios share random numbers. It then "
            "tends to "
            "ask for more runs than it needs."
        )
    if study.settings.skew_guard and procedure != CONTENDERS:
        cautions.append("This procedure cannot allow for skew. The recommended plan does.")
    same_seeds = ", the same for the same replication of each scenario" if study.paired else ""
    unlike = (
        " The runs are unequal, so the order is by those that they share."
        if decision.choice.on_shared_runs
        else ""
    )
    return Section(
        title=PLAN,
        finding=finding,
        tone="clear" if decision.picks and not any(answer.additional.values()) else "open",
        detail=detail,
        basis=_basis(study, answer),
        figures=(interval_plot(shown, wording.axis_title(study)),),
        caption=f"Each scenario's average so far, with its own interval.{unlike}"
        + wording.shown_of(len(shown), len(found), "the leading"),
        tables=(_table(study, answer),),
        cautions=tuple(cautions),
        method=f"{_METHODS[procedure]} A scenario that is ruled out gets no runs. New runs need new "
        f"seeds{same_seeds}.",
    )


def _basis(study: Study, answer: NextRuns) -> str:
    if answer.procedure == OCBA:
        return wording.plain_basis(study, "no confidence level is promised")
    if answer.procedure == CONTENDERS:
        guarded = study.with_settings(skew_guard=True)
        return wording.basis(guarded, wording.round_of_runs(study), measures=answer.decision.aim.measures)
    stage = f"first stage of {answer.plans[0].first_stage} runs" if answer.plans else ""
    return wording.basis(study, stage, guard=False)


def _table(study: Study, answer: NextRuns) -> Table:
    rows = [
        {
            "Scenario": name,
            **{f"Factor {factor}": x for factor, x in study.data.factors.get(name, {}).items() if x != name},
            "Still in": "yes" if name in answer.still_in else "no",
            "Runs so far": len(one.values),
            "More to run": answer.additional[name],
            "First new replication": answer.first_new.get(name),
        }
        for name, one in answer.estimates.items()
    ]
    return table_of_rows(PLAN, rows)
