"""The numbers of a report, without its words."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import msgspec
import numpy as np
import pandas as pd

from ..answers.best import Standings, TradeOff
from ..answers.brief import (
    MOST_OTHERS,
    Description,
    OneScenario,
    Recommendation,
    conclusion_of,
    other_measures,
)
from ..answers.estimate import Averages, Normality
from ..answers.factors import Regression, Response
from ..answers.families import Comparisons, SeveralMeasures
from ..answers.focus import pair_of
from ..answers.plans import NextRuns
from ..answers.profile import Profile
from ..answers.replications import RunCounts
from ..answers.report import analyses_of
from ..answers.two_scenarios import Difference, RandomNumbers
from ..answers.warm_up import MovingAverage
from ..answers.within_runs import LongRun
from ..messages import InputError
from ..model.experiment import Experiment
from ..model.profiles import Slots
from ..model.shaping import Shaping
from ..stats.decision import decide
from ..stats.intervals import Interval
from ..study.migrations import with_implied_aim
from ..study.study import Settings, Study

Numbers = Mapping[str, Interval | float | tuple[float, float, float] | None]


def report_numbers(data: Experiment, **settings: Any) -> pd.DataFrame:
    """Every analysis that a report of this data holds. `settings` are the `choices` of a study file."""
    try:
        choices = msgspec.convert(settings, Settings)
    except msgspec.ValidationError as fault:
        raise InputError(f"The settings are not those of a study: {fault}.") from None
    study = Study(data, Shaping(warm_up=data.cut or 0, margin=0, horizon=data.horizon), choices)
    study, rows = study if "aim" in settings else with_implied_aim(study), []
    for answer in (conclusion_of(study).answer, *analyses_of(study)):
        for table, numbers in _tables(study, answer).items():
            for row, x in numbers.items():
                limits = (x.estimate, x.low, x.high) if isinstance(x, Interval) else x
                rows += [] if x is None else [(table, row, *np.broadcast_to(np.array(limits, float), 3))]
    return pd.DataFrame(rows, columns=["table", "row", "estimate", "low", "high"])


def _tables(study: Study, answer: object) -> dict[str, Numbers]:
    match answer:
        case Recommendation(choice=choice) if not choice.doubts:
            tables: dict[str, Numbers] = {f"Brief: {name}": x for name, x in choice.ranges.items()}
            more = choice.more_runs if any(choice.more_runs.values()) else {}
            tables |= {"Brief: gain": choice.gains, "Brief: more runs": more}
            return tables | _against_baseline(study)
        case Description():
            return {"Brief: averages": answer.means} | _against_baseline(study)
        case OneScenario(counts=x):
            added = x.recommended[x.row] - x.runs[x.row] if isinstance(x, RunCounts) else 0
            return {"Brief": {"average": answer.interval, "more runs": added}}
        case Standings(result=result, two_stage=size):
            return {"The best": result.intervals, "More runs (two-stage)": size.additional if size else {}}
        case Comparisons(family=family):
            return {"Comparisons": {name: x for (name, _), x in family.intervals.items()}}
        case Difference(pair=(name, base), variances=test):
            change = {"percent": answer.percent, "F": test.ratio if test else None}
            return {"Difference": {f"{name} − {base}": answer.result, **change}}
        case SeveralMeasures(families=families):
            each = {measure: family.intervals.items() for measure, family in families.items()}
            return {f"Several measures: {m}": {name: x for (name, _), x in own} for m, own in each.items()}
        case TradeOff(costs=costs):
            trails = {name: answer.selection.shortfall(name) for name in costs}
            return {"Trade-off": costs, "Trails the best by at most": trails}
        case NextRuns():
            return {"Plan of runs": answer.plan.additional}
        case Averages():
            return {"Estimates": {name: x.interval or x.mean for name, x in answer.estimates.items()}}
        case Profile():
            return {f"Profile: {name}": _by_slot(x, study.confidence) for name, x in answer.slots.items()}
        case LongRun():
            return {
                "One long run": {answer.run.scenario: answer.recommended, "batch means": answer.classical}
            }
        case RunCounts():
            counts = zip(answer.measures, answer.scenarios, answer.exact, answer.conservative, strict=True)
            named = {
                (name if m == study.measure else f"{m}: {name}"): (n, n, most) for m, name, n, most in counts
            }
            return {"Runs needed": named}
        case Response(across=str()):
            return {"Heat map": {f"{row}, {column}": x for (row, column), (x, _) in answer.cells.items()}}
        case Regression():
            fit = {"prediction": answer.prediction, **answer.residuals}
            return {"Coefficients": answer.coefficients, "Metamodel": fit}
        case MovingAverage():
            return {"Suggested warm-up": answer.settling.warm_ups}
        case RandomNumbers(effect=x):
            return {"Common random numbers": {**vars(x), "variance_saved": x.variance_saved}}
        case Normality():
            return {"Skewness": answer.skewness}
    return {}


def _against_baseline(study: Study) -> dict[str, Numbers]:
    """The leader's gain on the chosen measure, and what else changes with it, holding together."""
    rest = [name for name in study.data.measures if name != study.measure]
    others: dict[str, Any] = {}
    for name in other_measures(study) or rest[:MOST_OTHERS]:
        with suppress(InputError):  # it has too few values
            others |= {name: study.pairs(name)} if study.pairs(name).names == study.pairs().names else {}
    rules = {"confidence": study.confidence, "indifference": study.indifference, "look": study.settings.look}
    with suppress(InputError):
        aim: dict[str, Any] = {
            "baseline": pair_of(study)[1],
            "best": study.best,
            "paired": study.paired,
            **rules,
        }
        x = decide(study.pairs(), others=others, skew_guard=True, **aim)
        return {"Brief": {"difference": x.difference, "percent": x.percent, **x.others}}
    return {}


def _by_slot(slots: Slots, confidence: float) -> Numbers:
    rows = zip(slots.starts, slots.means, slots.half_widths(confidence), strict=True)
    return {f"{start:g}": (mean, mean - margin, mean + margin) for start, mean, margin in rows}
