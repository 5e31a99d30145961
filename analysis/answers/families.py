"""Many comparisons that hold together: against the baseline, of all pairs, or on several measures."""

from dataclasses import dataclass
from typing import Any, get_args

import numpy as np

from ..messages import InputError
from ..model.choosing.question import option_of, scenarios_by_condition
from ..stats.families import Adjustment, Family, compare_many, family_of, joint_level
from ..stats.inputs import alpha_of, sign_of
from ..study.study import Study
from .focus import offered, pair_of

MOST_COMPARED = 6


def adjustments(study: Study, *, all_pairs: bool) -> list[Adjustment]:
    """Dunnett's rule needs one baseline for all."""
    unfit = ["dunnett"] if all_pairs else ["tukey", "dunnett"] if own_baselines(study) else ["tukey"]
    return [name for name in get_args(Adjustment) if name not in unfit]


def adjustment_of(study: Study, *, all_pairs: bool) -> Adjustment:
    return offered(adjustments(study, all_pairs=all_pairs), study.views.compare.adjustment)


def own_baselines(study: Study) -> dict[str, str]:
    """Each scenario's baseline under its own condition. Empty unless every condition has one."""
    if not study.conditions:
        return {}
    known, today = study.comparable(), option_of(study.data, pair_of(study)[1], study.conditions)
    found: dict[str, str] = {}
    for every in scenarios_by_condition(study.data, study.conditions).values():
        names = [name for name in every if name in known]
        alike = [name for name in names if option_of(study.data, name, study.conditions) == today]
        if names and not alike:
            return {}
        found |= {name: alike[0] for name in names if name != alike[0]}
    return found


@dataclass(frozen=True)
class Comparisons:
    family: Family
    all_pairs: bool
    adjustment: Adjustment
    joint_level: float  # at which the intervals are sure to hold together
    ranking: np.ndarray  # places in the family's names, the best or else the highest first
    real: tuple[int, int]  # how many differences are, by the textbook and under the guard


def comparisons_of(study: Study, *, all_pairs: bool = False) -> Comparisons:
    adjustment, confidence = adjustment_of(study, all_pairs=all_pairs), study.confidence
    base = None if all_pairs else pair_of(study)[1]
    plain, guarded = (
        _family(study.with_settings(skew_guard=guard), base, adjustment) for guard in (False, True)
    )
    family = guarded if study.guarded else plain
    joint = joint_level([confidence] * min(len(family), 5000)) if adjustment == "none" else confidence
    ranking = np.argsort(-study.pairs().scores(sign_of(study.ranked_by or "max")), kind="stable")
    return Comparisons(
        family, all_pairs, adjustment, joint, ranking, (int(plain.real.sum()), int(guarded.real.sum()))
    )


def _family(study: Study, baseline: str | None, adjust: Adjustment = "bonferroni") -> Family:
    if baseline is not None and (own := own_baselines(study)):
        places = {name: place for place, name in enumerate(study.pairs().names)}
        first, second = (np.array([places[name] for name in side]) for side in (own, own.values()))
        options = study.confidence, adjust, study.indifference
        return family_of(study.pairs(), (first, second), *options, skew_guard=study.guarded)
    shared: dict[str, Any] = {"paired": study.paired, "confidence": study.confidence, "adjust": adjust}
    return compare_many(
        study.pairs(), baseline=baseline, indifference=study.indifference, skew_guard=study.guarded, **shared
    )


def weights_of(study: Study) -> dict[str, float]:
    """The measures compared, each with its part in the chance of an error."""
    view, measures = study.views.compare, study.data.measures
    picked = [name for name in view.measures if name in measures][:MOST_COMPARED]
    usual = list(dict.fromkeys([study.measure, *measures]))[:2]
    return {name: max(view.weights.get(name, 1.0), 0.01) for name in picked or usual}


@dataclass(frozen=True)
class SeveralMeasures:
    families: dict[str, Family]  # by measure
    unadjusted: tuple[float, float]  # the joint level without adjustment: at worst, and if independent
    real: tuple[int, int]  # as in Comparisons


def several_measures_of(study: Study) -> SeveralMeasures:
    weights, base, alpha = weights_of(study), pair_of(study)[1], alpha_of(study.confidence)
    if len(study.data.measures) < 2:
        raise InputError("The data has one measure. Add another to compare on several at once.")
    each = {
        name: study.with_settings(measure=name, confidence=1 - alpha * weight / sum(weights.values()))
        for name, weight in weights.items()
    }
    both = [
        {name: _family(own.with_settings(skew_guard=x), base) for name, own in each.items()}
        for x in (False, True)
    ]
    plain, guarded = (sum(int(x.real.sum()) for x in own.values()) for own in both)
    families = both[study.settings.skew_guard]
    levels = [study.confidence] * sum(map(len, families.values()))
    return SeveralMeasures(
        families, (joint_level(levels), joint_level(levels, independent=True)), (plain, guarded)
    )
