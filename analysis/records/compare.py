"""The analyses of the Compare page."""

from functools import partial

from ..answers.families import Comparisons, SeveralMeasures, comparisons_of, several_measures_of
from ..answers.two_scenarios import Difference, RandomNumbers, by_eye_of, difference_of, random_numbers_of
from ..findings.compare.by_eye import by_eye_section, random_numbers_section
from ..findings.compare.families import family_section
from ..findings.compare.several_measures import measures_section
from ..findings.compare.two_scenarios import two_scenario_section
from ..study.study import Study
from .record import Numbers, Record


def _of_family(study: Study, answer: Comparisons) -> Numbers:
    return {"Comparisons": {name: x for (name, _), x in answer.family.intervals.items()}}


def _of_difference(study: Study, answer: Difference) -> Numbers:
    change = {"percent": answer.percent, "F": answer.variances.ratio if answer.variances else None}
    return {"Difference": {" − ".join(answer.pair): answer.result, **change}}


def _of_measures(study: Study, answer: SeveralMeasures) -> Numbers:
    return {
        f"Several measures: {measure}": {name: x for (name, _), x in family.intervals.items()}
        for measure, family in answer.families.items()
    }


def _of_pairing(study: Study, answer: RandomNumbers) -> Numbers:
    return {"Common random numbers": {**vars(answer.effect), "variance_saved": answer.effect.variance_saved}}


def _has_many(study: Study) -> bool:
    return len(study.data.scenarios) > 2


AGAINST_BASELINE = Record(
    "Against the baseline", comparisons_of, family_section, _of_family, "compare", _has_many
)
TWO_SCENARIOS = Record(
    "Two scenarios",
    difference_of,
    two_scenario_section,
    _of_difference,
    "compare",
    lambda x: not _has_many(x),
)
ALL_PAIRS = Record("All pairs", partial(comparisons_of, all_pairs=True), family_section, settings="compare")
BY_EYE = Record("By eye", by_eye_of, by_eye_section)
RANDOM_NUMBERS = Record("Random numbers", random_numbers_of, random_numbers_section, _of_pairing)
SEVERAL_MEASURES = Record(
    "Several measures",
    several_measures_of,
    measures_section,
    _of_measures,
    "compare",
    lambda study: bool(study.views.compare.measures),
)
