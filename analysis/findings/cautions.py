"""What could make a finding wrong, said beside it."""

from dataclasses import replace

from ..messages import listing
from ..model.long_runs import COMPARED_BATCHES, steady_state_of
from ..stats.assumptions import skewed, trending
from ..stats.variances import variances_differ
from ..study.study import Study
from .section import Section

FEW_RUNS = 10


def data_cautions(study: Study, *, compared: bool = False) -> tuple[str, ...]:
    data, samples = study.data, study.samples()
    notes = [*data.copied_runs, *data.far_runs(study.measure), *assumption_cautions(study)]
    if data.warnings:
        more = f" The Data page has {len(data.warnings) - 1} more." if data.warnings[1:] else ""
        notes.append(data.warnings[0] + more)
    lacking = [
        f"{len(labels) - len(samples.get(name, ()))} of {name}"
        for name, labels in data.replications.items()
        if len(samples.get(name, ())) < len(labels)
    ]
    if lacking:
        notes.append(f"Some runs have no value for this measure, and do not count: {listing(lacking)}.")
    if compared and (single := [name for name in data.scenarios if name not in study.comparable()]):
        notes.append(f"Not compared, having fewer than two runs with a value: {listing(single)}.")
    if compared and study.is_binary():
        notes.append(
            "Each run gave 0 or 1. Comparisons are then rough unless each scenario has five or more of both."
        )
    if compared and study.batched():
        notes.append(
            f"There is one run of each scenario, so {COMPARED_BATCHES} batch means of each stand in for "
            "replications."
        )
        notes += short_runs(study)
    return tuple(notes)


def qualified(study: Study, section: Section) -> Section:
    """A finding that rests on faulty data must not look settled."""
    if not set(study.data.problems) & set(section.cautions):
        return section
    return replace(
        section, tone="problem", detail=f"Do not rely on this: the data has a problem. {section.detail}"
    )


def assumption_cautions(study: Study) -> list[str]:
    def check() -> list[str]:
        values, notes = {name: x.to_numpy() for name, x in study.samples().items()}, []
        if not study.is_binary() and (names := skewed(values)):
            notes.append(
                f"Runs are few and skewed ({listing(names, most=2)}), so ranges may miss more often than "
                "stated. More runs help."
            )
        fewest = min((len(x) for x in values.values() if len(x) > 1), default=FEW_RUNS)
        if fewest < FEW_RUNS and not notes:
            notes.append(
                f"{fewest} runs are too few to check for skew, so ranges may miss more often than stated."
            )
        if names := trending(values):
            notes.append(
                f"The results of {listing(names, most=3)} drift from the first run to the last. Check that "
                "the model is reset between runs, and that the rows were not sorted."
            )
        return notes

    return study.data.remember(("assumptions", study.measure), check)


def pooling_cautions(study: Study) -> list[str]:
    """For methods that take all scenarios to vary alike."""
    differ = study.data.remember(
        ("variances", study.measure, study.paired), lambda: variances_differ(study.pairs())
    )
    warning = (
        "The scenarios vary by different amounts, but this method assumes that they vary alike. Use the "
        "recommended one."
    )
    return [warning] if differ else []


def short_runs(study: Study) -> list[str]:
    """A warning if single runs are too short for their batches to be trusted."""
    runs = [run for run in study.data.runs if run.scenario in study.comparable()]
    short = [run.scenario for run in runs if steady_state_of(study.data, study.measure, run).doubt]
    warning = (
        f"The single run of {listing(short)} is too short to be trusted, so the intervals may be too narrow. "
        "Make longer runs, or several of each."
    )
    return [warning] if short else []
