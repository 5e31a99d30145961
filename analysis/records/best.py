"""The analyses of the Best page, below the decision."""

from functools import partial

from ..answers.best import Standings, standings_of
from ..answers.decision import decision_if_any
from ..answers.plans import CONTENDERS, next_runs_of
from ..answers.trade_off import TradeOff, trade_off_of
from ..findings.best.plans import plan_section
from ..findings.best.selection import selection_section
from ..findings.best.trade_off import trade_off_section
from ..study.study import Study
from .record import Numbers, Record


def _of_selection(study: Study, answer: Standings) -> Numbers:
    parts = answer.by_condition.values()
    sizes = [part.two_stage.additional for part in parts if part.two_stage]
    return {
        "The best": {name: x for part in parts for name, x in part.result.intervals.items()},
        "More runs (two-stage)": {name: more for size in sizes for name, more in size.items()},
    }


def _of_trade_off(study: Study, answer: TradeOff) -> Numbers:
    trails = {name: answer.decision.choice.shortfalls.get(name) for name in answer.costs}
    return {"Trade-off": answer.costs, "Trails the best by at most": trails}


def _has_a_plan(study: Study) -> bool:
    """One with nothing left to run would only repeat the decision, unless a procedure was chosen."""
    decision = decision_if_any(study)
    return study.views.best.procedure != CONTENDERS or bool(
        decision and any(decision.choice.more_runs.values())
    )


SELECTION = Record("MCB", standings_of, selection_section, _of_selection, "best")
TRADE_OFF = Record("Trade-off", trade_off_of, trade_off_section, _of_trade_off, "best")
PLAN = Record(
    "Plan of runs",
    next_runs_of,
    plan_section,
    lambda _, x: {"Plan of runs": x.additional},
    "best",
    _has_a_plan,
)
RECOMMENDED_PLAN = Record("Runs to decide", partial(next_runs_of, procedure=CONTENDERS), plan_section)
