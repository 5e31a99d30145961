"""What could make a finding wrong, said beside it."""

from collections.abc import Sequence
from dataclasses import replace

from ..answers.checks import checks_of, too_short, vary_unalike
from ..answers.choice import StartUp
from ..messages import listing
from ..model.long_runs import COMPARED_BATCHES
from ..stats.assumptions import FEW_RUNS
from ..study.study import Study
from . import wording
from .fairness import definition_cautions, unlike_ground
from .section import Section

FEWEST_GUARDED = 5
UNALIKE = "vary by different amounts, but this method assumes that they vary alike."


def data_cautions(study: Study, *, compared: bool = False) -> tuple[str, ...]:
    data = study.data
    notes = [f"{study.outdated} Read its files again."] * bool(study.outdated)
    notes += [*data.copied_runs, *unlike_ground(study, study.measure), *definition_cautions(study)]
    notes += [*data.far_runs(study.measure), *assumption_cautions(study)]
    if data.warnings:
        more = f" The Data page has {len(data.warnings) - 1} more." if data.warnings[1:] else ""
        notes.append(data.warnings[0] + more)
    if lacking := [f"{runs} of {name}" for name, runs in checks_of(study).lacking.items()]:
        notes.append(f"Some runs have no value for this measure, and do not count: {listing(lacking)}.")
    if compared:
        enough = study.comparable()
        if single := [name for name in data.scenarios if name not in enough]:
            notes.append(f"Not compared, having fewer than two runs with a value: {listing(single)}.")
    notes += data.pair_notes
    if compared and study.batched():
        notes.append(
            f"There is one run of each scenario, so {COMPARED_BATCHES} batch means of each stand in for "
            "replications."
        )
        notes += short_runs(too_short(study))
    return tuple(notes)


def qualified(study: Study, section: Section) -> Section:
    """A finding that rests on faulty data must not look settled."""
    if not set(study.data.problems) & set(section.cautions):
        return section
    return replace(
        section, tone="problem", detail=f"Do not rely on this: the data has a problem. {section.detail}"
    )


def assumption_cautions(study: Study) -> list[str]:
    checks, notes = checks_of(study), []
    if checks.mostly_one_value:
        notes.append(
            f"Most runs of {listing(checks.mostly_one_value, most=2)} gave the same value for "
            f"{study.label()}, so ranges miss more often than stated. Make runs until ten or more differ."
        )
    elif study.guarded and checks.fewest_runs < FEWEST_GUARDED:
        notes.append(f"With {checks.fewest_runs} runs, ranges may miss more often than stated. Make ten.")
    elif study.guarded and (hidden := checks.past_the_guard):
        notes.append(
            f"So few runs can hide the skew of {study.label()} ({listing(hidden, most=2)}), so ranges "
            f"may miss more often than stated. Make {'thirty' if checks.skewed else 'ten'}."
        )
    elif checks.skewed and not study.guarded:
        notes.append(
            f"Runs are few and skewed ({listing(checks.skewed, most=2)}), so these ranges miss more often "
            "than stated. Turn on “Allow for skew”."
        )
    elif checks.fewest_runs < FEW_RUNS and not study.guarded:
        notes.append(
            f"{checks.fewest_runs} runs are too few to check for skew, so ranges may miss more often than "
            "stated. “Allow for skew” is safer."
        )
    if checks.drifting:
        notes.append(
            f"The results of {listing(checks.drifting, most=3)} drift from the first run to the last. Check "
            "that the model is reset between runs, and that the rows were not sorted."
        )
    return notes


def start_up_words(study: Study, start_up: StartUp) -> str:
    label = study.label(start_up.measure)
    words = f"they may be too short: {label} has not settled by their end."
    if start_up.warm_up:
        cut = wording.moment(study, start_up.warm_up)
        words = f"their start distorts {label}. Remove the warm-up, up to {cut}."
    return (
        f"The runs stand for the long run, but {words}"
        if study.run_is
        else f"If the runs stand for the long run, {words}"
    )


def guard_cautions(changed: bool, textbook: str, guarded: str) -> tuple[str, ...]:
    """Where the method decides the verdict."""
    return (f"The textbook method {textbook}. Allowing for the skew of these runs, {guarded}.",) * changed


def pooling_cautions(study: Study) -> list[str]:
    """For methods that take all scenarios to vary alike."""
    return [f"The scenarios {UNALIKE} Use the recommended one."] if vary_unalike(study) else []


def short_runs(names: Sequence[str]) -> list[str]:
    warning = (
        f"The single run of {listing(names)} is too short to be trusted, so the intervals may be too narrow. "
        "Make longer runs, or several of each."
    )
    return [warning] if names else []
