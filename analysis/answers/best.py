"""Multiple comparisons with the best and screening, as a method's result. Who has won is in `decision.py`."""

from dataclasses import dataclass
from typing import Any

from ..stats.pairwise import Pairwise
from ..stats.selection import BestComparison, mcb
from ..stats.two_stage import TwoStageSize, two_stage_size
from ..study.study import Study
from .decision import Decision, decision_if_any, direction_of


def first_stage_of(study: Study) -> int | None:
    """The remembered first stage, unless runs have since been taken away."""
    stage = study.settings.first_stage
    return stage if stage and 2 <= stage <= min(map(len, study.comparable().values())) else None


def procedure_options(study: Study) -> dict[str, Any]:
    """Those that every selection procedure takes. The conditions share the chance of an error."""
    conditions = len(study.pairs_by_condition())
    confidence = 1 - (1 - study.confidence) / conditions if conditions > 1 else study.confidence
    return {
        "indifference": study.indifference,
        "confidence": confidence,
        "first_stage": first_stage_of(study),
    }


def two_stage_of(study: Study, pairs: Pairwise) -> TwoStageSize:
    options = procedure_options(study)
    key = ("two-stage", pairs, *options.values())
    return study.data.remember(key, lambda: two_stage_size(pairs, **options))


@dataclass(frozen=True)
class Selection:
    """Among the scenarios of one condition."""

    result: BestComparison
    two_stage: TwoStageSize | None  # if there is an indifference zone
    means: dict[str, float]
    runs: dict[str, int]
    behind: dict[str, float]  # the leader; if paired, on the runs that the two share


@dataclass(frozen=True)
class Standings:
    by_condition: dict[tuple[str, ...], Selection]
    decision: Decision | None


def standings_of(study: Study) -> Standings:
    groups = study.pairs_by_condition().items()
    return Standings({key: _selection(study, pairs) for key, pairs in groups}, decision_if_any(study))


def _selection(study: Study, pairs: Pairwise) -> Selection:
    method, best = study.views.best.method, direction_of(study)
    rules: dict[str, Any] = {"method": method, "skew_guard": study.guarded and method == "robust"}
    result = mcb(pairs, best=best, paired=study.paired, look=study.look, **rules | procedure_options(study))
    scores = pairs.scores(1 if best == "max" else -1)
    means, runs, behind = (
        dict(zip(pairs.names, x.tolist(), strict=True))
        for x in (pairs.means, pairs.runs.counts, scores.max() - scores)
    )
    return Selection(result, two_stage_of(study, pairs) if study.indifference else None, means, runs, behind)
