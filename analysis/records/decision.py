"""The study's decision, which heads Best, the Brief and every export."""

from contextlib import suppress
from typing import Any

from ..answers.brief import (
    MOST_OTHERS,
    Conclusion,
    Description,
    OneScenario,
    Withheld,
    conclusion_of,
    other_measures,
)
from ..answers.decision import Decision, decision_of, direction_of
from ..answers.estimate import estimates
from ..answers.focus import pair_of
from ..answers.replications import RunCounts
from ..answers.start_up import StartUp
from ..findings.best.decision import decision_section
from ..messages import InputError
from ..stats.decision import decide
from ..study.study import Study
from .record import Numbers, Record


def _numbers(study: Study, conclusion: Conclusion) -> Numbers:
    answer = conclusion.answer
    if isinstance(answer, Withheld) and isinstance(answer.doubt, StartUp) and study.aim:
        answer = decision_of(study)  # its ranges are those of the runs as they are, but it has no pick
    match answer:
        case Decision(choice=choice):
            tables: Numbers = {f"Brief: {name}": x for name, x in choice.ranges.items()}
            tables["Brief: pick"] = dict.fromkeys(answer.picks, 1)
            tables["Brief: gain"] = choice.gains
            tables["Brief: more runs"] = choice.more_runs if any(choice.more_runs.values()) else {}
            if study.settings.aim is None:
                tables["Brief: averages"] = {name: x.mean for name, x in estimates(study).items()}
            return tables | _against_baseline(study)
        case Description():
            return {"Brief: averages": answer.means}
        case OneScenario(counts=x):
            added = x.needed[x.row] - x.runs[x.row] if isinstance(x, RunCounts) else 0
            return {"Brief": {"average": answer.interval, "more runs": added}}
    return {}


def _against_baseline(study: Study) -> Numbers:
    """The leader's gain on the chosen measure, and what else changes with it, holding together."""
    if study.ranked_by is None:
        return {}
    rest = [name for name in study.data.measures if name != study.measure]
    others: dict[str, Any] = {}
    for name in other_measures(study) or rest[:MOST_OTHERS]:
        with suppress(InputError):  # it has too few values
            others |= {name: study.pairs(name)} if study.pairs(name).names == study.pairs().names else {}
    with suppress(InputError):
        x = decide(
            study.pairs(),
            baseline=pair_of(study)[1],
            best=direction_of(study),
            paired=study.paired,
            confidence=study.confidence,
            indifference=study.indifference,
            others=others,
            skew_guard=True,
            look=study.look,
        )
        return {"Brief": {"difference": x.difference, "percent": x.percent, **x.others}}
    return {}


DECISION = Record("The decision", conclusion_of, decision_section, _numbers, "brief")
