"""Selection procedures, and the plan of runs that each asks for."""

from collections.abc import Mapping

from ...answers.choice import working_aim
from ...answers.plans import CONTENDERS, KN, OCBA, RINOTT, TWO_STAGE, NextRuns
from ...figures.intervals import MOST_ROWS, interval_plot
from ...messages import count, level, listing
from ...model.names import spoken
from ...study.study import Study
from .. import wording
from ..brief.phrases import question
from ..cautions import data_cautions
from ..estimate.averages import estimate_rows
from ..section import Section, table_of_rows

PROCEDURES = {
    CONTENDERS: "What the question needs (recommended)",
    TWO_STAGE: "Two stages, the same runs for all",
    RINOTT: "Screen, then Rinott",
    KN: "Drop scenarios as runs come in (KN)",
    OCBA: "Spend a budget of runs (OCBA)",
}
PLAN = "Plan of runs"
_METHODS = {
    CONTENDERS: "A forecast of the runs that will settle the brief's question, for the scenarios that need "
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


def next_runs(study: Study, additional: Mapping[str, int]) -> str:
    """Such as “35 more replications of B and C”."""
    todo: dict[int, list[str]] = {}
    for name, more in additional.items():
        todo.setdefault(more, []).append(spoken(study.data, name))
    everyone = len(todo) == 1 and len(additional) > 2
    todo.pop(0, None)
    scenarios = sum(map(len, todo.values()))
    if len(todo) > 1 and scenarios > 3:
        return f"{sum(additional.values()):,} more replications in all, of {scenarios:,} scenarios"
    (most, names), *rest = sorted(todo.items(), reverse=True)
    first = (
        "every scenario"
        if everyone
        else f"each of {scenarios:,} scenarios"
        if scenarios > 3
        else listing(names)
    )
    return "; ".join(
        [f"{count(most, 'more replication')} of {first}", *(f"{n:,} of {listing(x)}" for n, x in rest)]
    )


def plan_section(study: Study, answer: NextRuns) -> Section:
    plan, procedure, found = answer.plan, answer.procedure, answer.estimates
    within = f", or within {wording.zone(study)} of it" if study.indifference else ""
    asked = f"The question: {question(study, working_aim(study))}"
    if plan.finished and procedure == CONTENDERS:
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
        tone="clear" if plan.finished else "open",
        detail=detail,
        basis=wording.basis(study, f"first stage of {plan.first_stage} runs" * staged)
        if procedure != OCBA
        else "no confidence level is promised",
        figures=(interval_plot(shown, wording.axis_title(study)),),
        caption="Each scenario's average so far, with its own interval."
        + wording.shown_of(len(shown), len(found), "the best"),
        tables=(table_of_rows(PLAN, rows),),
        cautions=(
            *data_cautions(study, compared=True),
            *plan.notes,
            *([dependent] if study.paired and procedure in (RINOTT, OCBA) else []),
        ),
        method=f"{_METHODS[procedure]} New runs need new "
        f"seeds{', the same for the same replication of each scenario' * study.paired}.",
    )
