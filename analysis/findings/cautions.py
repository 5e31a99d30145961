"""What could make a finding wrong, said beside it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum, auto

from ..answers.checks import checks_of, too_short, vary_unalike
from ..answers.estimate import run_values
from ..answers.start_up import StartUp, start_up_of
from ..messages import InputError, listing
from ..model.choosing.doubting import fault_in
from ..model.doubts import Doubt, DoubtKind
from ..model.long_runs import COMPARED_BATCHES
from ..stats.assumptions import FEW_RUNS
from ..study.study import Study
from . import digits, wording
from .fairness import percentile_cautions, ratio_cautions, unlike_ground
from .section import Section, Tone

FEWEST_GUARDED = 5
UNALIKE = "vary by different amounts, but this method assumes that they vary alike."
_OUT_OF_OUR_HANDS = re.compile(r"(?i)demand|arriv|weather|traffic|season|(?<![a-z])load(?![a-z])")


class CautionKind(Enum):
    READING = auto()
    NARROW_RANGES = auto()
    UNLIKE_GROUND = auto()
    START_UP = auto()
    ODD_RUNS = auto()
    LEFT_OUT = auto()
    STAND_INS = auto()


@dataclass(frozen=True)
class Caution:
    kind: CautionKind
    text: str


def cautions_of(study: Study, *, compared: bool = False) -> Iterator[Caution]:
    """The weightiest first."""
    data, measure = study.data, study.measure

    def each(kind: CautionKind, texts: Sequence[str]) -> list[Caution]:
        return [Caution(kind, text) for text in texts]

    if study.outdated:
        yield Caution(CautionKind.READING, f"{study.outdated} Read its files again.")
    yield from each(CautionKind.NARROW_RANGES, data.copied_runs)
    if compared and (start_up := _distorting(study)):
        yield Caution(CautionKind.START_UP, str(worded(study, start_up)))
    yield from each(CautionKind.UNLIKE_GROUND, [*unlike_ground(study, measure), *ratio_cautions(study)])
    yield from each(CautionKind.ODD_RUNS, data.far_runs(measure))
    yield from each(CautionKind.NARROW_RANGES, [*percentile_cautions(study), *shape_cautions(study)])
    yield from each(CautionKind.ODD_RUNS, drift_cautions(study))
    if data.warnings:
        more = f" The Data page has {len(data.warnings) - 1} more." if data.warnings[1:] else ""
        yield Caution(CautionKind.READING, data.warnings[0] + more)
    if lacking := [f"{runs} of {name}" for name, runs in checks_of(study).lacking.items()]:
        blank = f"Some runs have no value for this measure, and may be the worst: {listing(lacking)}."
        yield Caution(CautionKind.LEFT_OUT, blank)
    enough = study.comparable() if compared else data.replications
    if single := [name for name in data.scenarios if name not in enough]:
        few = f"Not compared, having fewer than two runs with a value: {listing(single)}."
        yield Caution(CautionKind.LEFT_OUT, few)
    yield from each(CautionKind.STAND_INS, data.pair_notes)
    if compared and study.batched():
        yield Caution(
            CautionKind.STAND_INS,
            f"There is one run of each scenario, so {COMPARED_BATCHES} batch means of each stand in for "
            "replications.",
        )
        yield from each(CautionKind.NARROW_RANGES, short_runs(too_short(study)))


def _distorting(study: Study) -> StartUp | None:
    with suppress(InputError):  # it has no records to look at
        found = start_up_of(study, [study.measure])
        return found if found and found.warm_up else None
    return None


def data_cautions(study: Study, *, compared: bool = False) -> tuple[str, ...]:
    return tuple(caution.text for caution in cautions_of(study, compared=compared))


def comparison_tone(study: Study, *, shown: bool) -> Tone:
    """A difference that may come from blank runs, serving fewer or the start-up must not look settled."""
    doubtful = checks_of(study).lacking or unlike_ground(study, study.measure) or _distorting(study)
    return "clear" if shown and not doubtful else "open"


def condition_cautions(study: Study) -> list[str]:
    """A name settles nothing, but it can prompt the analyst to."""
    factors = dict.fromkeys(name for own in study.data.factors.values() for name in own)
    likely = [x for x in factors if _OUT_OF_OUR_HANDS.search(x)] if len(factors) > 1 else []
    if study.conditions or not likely:
        return []
    return [
        f"This takes {listing(likely)} to be yours to choose. If not, make it a condition in the question."
    ]


def target_cautions(study: Study) -> list[str]:
    """A share is typed as a percentage, and 0.9 may have been meant for 90%."""
    notes = []
    for limit in (x for target in (study.aim.targets if study.aim else ()) for x in target.limits):
        lowest = min((x.mean() for x in run_values(study, limit.measure).values()), default=0)
        if study.is_share(limit.measure) and 0 < limit.value <= 0.01 and lowest > 20 * limit.value:
            typed, meant = (digits.as_typed(scale * limit.value) for scale in (100, 10_000))
            notes.append(
                f"The target for {study.label(limit.measure)} is {typed}%. If you meant {meant}%, type "
                f"{meant}."
            )
    return notes


def qualified(study: Study, section: Section) -> Section:
    """A finding that rests on faulty data must not look settled."""
    if (fault := fault_in(study.data)) is None or section.tone == "problem":
        return section
    detail = f"Do not rely on this: the data has a problem. {section.detail}"
    cautions = tuple(dict.fromkeys([str(fault), *section.cautions]))
    return replace(section, tone="problem", detail=detail, cautions=cautions)


def shape_cautions(study: Study) -> list[str]:
    checks = checks_of(study)
    if checks.mostly_one_value:
        remedy = "" if study.guarded else ", and turn on “Allow for skew”"
        return [
            f"Most runs of {listing(checks.mostly_one_value, most=2)} gave the same value for "
            f"{study.label()}, "
            f"so a rare large run could still move its average. Make runs until ten or more differ{remedy}."
        ]
    if study.guarded and checks.fewest_runs < FEWEST_GUARDED:
        return [
            f"With {checks.fewest_runs} runs, ranges may miss more often than stated. Ten would be safer."
        ]
    if study.guarded and (hidden := checks.past_the_guard):
        return [
            f"So few runs can hide the skew of {study.label()} ({listing(hidden, most=2)}), so ranges "
            f"may miss more often than stated. {'Thirty' if checks.skewed else 'Ten'} would be safer."
        ]
    if checks.skewed and not study.guarded:
        return [
            f"Runs are few and skewed ({listing(checks.skewed, most=2)}), so these ranges miss more often "
            "than stated. Turn on “Allow for skew”."
        ]
    if checks.fewest_runs < FEW_RUNS and not study.guarded:
        return [
            f"{checks.fewest_runs} runs are too few to check for skew, so ranges may miss more often than "
            "stated. “Allow for skew” is safer."
        ]
    return []


def drift_cautions(study: Study) -> list[str]:
    if not (drifting := checks_of(study).drifting):
        return []
    return [
        f"The results of {listing(drifting, most=3)} drift from the first run to the last. Check that the "
        "model is reset between runs, and that the rows were not sorted."
    ]


def worded(study: Study, doubt: Doubt | StartUp) -> Doubt:
    if isinstance(doubt, Doubt):
        return doubt
    label = study.label(doubt.measure)
    opening = (
        "The runs stand for the long run, but" if study.run_is else "If the runs stand for the long run,"
    )
    if not doubt.warm_up:
        return Doubt(
            DoubtKind.START_UP, f"{opening} they may be too short: {label} has not settled by their end."
        )
    remedy = f"Remove the warm-up, up to {wording.moment(study, doubt.warm_up)}."
    return Doubt(DoubtKind.START_UP, f"{opening} their start distorts {label}.", remedy)


def guard_cautions(changed: bool, textbook: str, guarded: str) -> tuple[str, ...]:
    """Where the method decides the verdict."""
    said = f"The textbook method {textbook}. Allowing for the skew of these runs, {guarded}."
    return (said,) if changed else ()


def pooling_cautions(study: Study) -> list[str]:
    """For methods that take all scenarios to vary alike."""
    return [f"The scenarios {UNALIKE} Use the recommended one."] if vary_unalike(study) else []


def short_runs(names: Sequence[str]) -> list[str]:
    warning = (
        f"The single run of {listing(names)} is too short to be trusted, so the intervals may be too narrow. "
        "Make longer runs, or several of each."
    )
    return [warning] if names else []
