"""Selection procedures, and the plan of runs that each asks for."""

from ...answers.choice import working_aim
from ...answers.plans import CONTENDERS, KN, OCBA, RINOTT, TWO_STAGE, NextRuns
from ...figures.intervals import MOST_ROWS, interval_plot
from ...messages import level
from ...study.study import Study
from .. import wording
from ..brief.phrases import question
from ..cautions import data_cautions
from ..estimate.averages import estimate_rows
from ..section import Section, table_of_rows
from .advice import doubt_of, next_runs

PROCEDURES = {
    CONTENDERS: "What the question needs (recommended)",
    TWO_STAGE: "Two stages, the same runs for all",
    RINOTT: "Screen, then Rinott",
    KN: "Drop scenarios as runs come in (KN)",
    OCBA: "Spend a budget of runs (OCBA)",
}
PLAN = "Plan of runs"
_METHODS = {
    CONTENDERS: "A forecast of the runs that will settle the question, for the scenarios that need "
    "them. It allows for skew and for the stricter level of the next round, and asks for at most ten times "
    "the runs in hand. It is no guarantee.",
    TWO_STAGE: "Nelson and Matejcik (1995), valid with or without common random numbers.",
    RINOTT: "Screening of the first stage, then Rinott's (1978) sizes for the survivors, with half of the "
    "chance of an error for each step. It assumes independent runs.",
    KN: "Kim and Nelson (2001), replayed over the runs so far, with variances from the first stage. It is "
    "valid with or without common random numbers, and may stop before a batch of runs is used up.",
    OCBA: "Optimal computing budget allocation (Chen and others 2000) favours scenarios that are close to "
    "the leader or vary a lot. It assumes independent runs, and promises no confidence level.",
}


def plan_section(study: Study, answer: NextRuns) -> Section:
    plan, procedure, found = answer.plan, answer.procedure, answer.estimates
    within = f", or within {wording.zone(study)} of it" if study.indifference else ""
    asked = f"The question: {question(study, working_aim(study))}"
    doubt = doubt_of(study, answer.advice)
    if doubt and procedure == CONTENDERS:
        finding, detail = "One doubt comes before the plan.", doubt
        if not plan.finished:
            detail += f" As things stand, it would take {next_runs(study, plan.additional)}."
        detail += f" {asked}"
    elif plan.finished and procedure == CONTENDERS:
        finding, detail = "No more runs are needed to choose.", asked
    elif plan.finished:
        finding = f"No more runs are needed: choose {plan.leader} on {wording.subject(study)}."
        detail = f"We are {level(study.confidence)} sure that it is the best{within}."
    else:
        finding = f"Run {next_runs(study, plan.additional)}."
        lead = asked if procedure == CONTENDERS else "This is an alternative to the recommended plan."
        how = " Download the plan; when the runs are made, add them on the Data page and come back."
        detail = lead + how * (not study.example)
    staged, alive = procedure in (TWO_STAGE, RINOTT, KN), set(plan.survivors)
    rows = [
        {
            "Scenario": name,
            **{f"Factor {factor}": x for factor, x in study.data.factors.get(name, {}).items() if x != name},
            "Still in": "yes" if name in alive else "no",
            "Runs so far": len(one.values),
            "More to run": plan.additional[name],
            "First new replication": answer.first_new.get(name),
        }
        for name, one in found.items()
    ]
    shown = estimate_rows(study, dict(list(found.items())[:MOST_ROWS]), with_runs=False)
    dependent = (
        "This procedure assumes independent runs, but the scenarios share random numbers. It then tends to "
        "ask for more runs than it needs."
    )
    return Section(
        title=PLAN,
        finding=finding,
        tone="clear" if plan.finished and not doubt else "open",
        detail=detail,
        basis=wording.basis(study, f"first stage of {plan.first_stage} runs" * staged)
        if procedure != OCBA
        else "no confidence level is promised",
        figures=(interval_plot(shown, wording.axis_title(study)),),
        caption="Each scenario's average so far, with its own interval."
        + wording.shown_of(len(shown), len(found), "the best"),
        tables=(table_of_rows(PLAN, rows),),
        cautions=(
            *[doubt] * (bool(doubt) and procedure != CONTENDERS),
            *data_cautions(study, compared=True),
            *(note for note in plan.notes if note != doubt),
            *([dependent] if study.paired and procedure in (RINOTT, OCBA) else []),
        ),
        method=f"{_METHODS[procedure]} New runs need new "
        f"seeds{', the same for the same replication of each scenario' * study.paired}.",
    )
