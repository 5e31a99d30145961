"""The phrases that findings share, so that every page says a thing in the same way."""

from collections.abc import Sequence

from ..figures.base import colour
from ..messages import level, listing
from ..model.series import Run
from ..study.study import Study
from . import digits

PAIRINGS = {
    "paired": "runs paired by replication",
    "independent": "independent runs",
    "batches": "batch means of one run each",
}


def direction(study: Study, measure: str | None = None) -> str:
    """Empty until somebody has said."""
    return {"max": "larger is better", "min": "smaller is better", None: ""}[
        study.best_of(measure or study.measure)
    ]


def subject(study: Study) -> str:
    return f"{study.label()} ({direction(study)})" if study.best else study.label()


def axis_title(study: Study, measure: str | None = None) -> str:
    unit = study.unit(measure)
    return f"{study.label(measure)} ({unit})" if unit else study.label(measure)


def amount(study: Study, text: str, measure: str | None = None) -> str:
    return digits.with_unit(text, study.unit(measure))


def gap(study: Study, text: str, measure: str | None = None) -> str:
    return digits.with_unit(text, study.unit(measure), difference=True)


def zone(study: Study) -> str:
    return gap(study, digits.number(study.indifference))


def moment(study: Study, time: float) -> str:
    """A place on the run's clock, with its unit where the clock's name gives one."""
    clock = study.data.time_label
    if clock == "observation number":
        return f"observation {digits.number(time)}"
    unit = study.data.clock_unit
    return f"{digits.number(time)} {unit}" if unit else f"{clock.strip('[]')} = {digits.number(time)}"


def data_basis(study: Study, measures: Sequence[str] = ()) -> list[str]:
    """What the analyst has taken out of the data."""
    data, shaping, parts = study.data, study.shaping, []
    measures = measures or [study.measure]
    within = [any(map(data.has_series, data.parts_of(name))) for name in measures]
    if data.cut and any(map(data.keeps_warm_up, measures)):
        parts.append("a running share or mean keeps its warm-up")
        within = [x for x, name in zip(within, measures, strict=True) if not data.keeps_warm_up(name)]
    if any(within):
        uncut = "whole periods" if study.run_is == "bounded" else "no warm-up removed"
        parts.append(f"warm-up removed up to {moment(study, data.cut)}" if data.cut else uncut)
        if data.horizon is not None:
            parts.append(f"runs end at {moment(study, data.horizon)}")
    if data.cut and not all(within):
        parts.append("the warm-up cut does not apply to a per-run result")
    known = study.experiment.replications
    if excluded := [1 for name, label in shaping.excluded if label in known.get(name, ())]:
        parts.append(f"runs excluded: {len(excluded)}")
    if hidden := [name for name in shaping.hidden if name in known]:
        parts.append(f"scenarios hidden: {len(hidden)}")
    return parts


def basis(study: Study, *more: str, guard: bool = True, measures: Sequence[str] = ()) -> str:
    """`guard` is false for a method that has no form which allows for skew, or has one of its own."""
    skew = "allowing for skew" if guard and study.settings.skew_guard and not study.is_binary() else ""
    return plain_basis(study, f"{level(study.confidence)} confidence", *more, skew, measures=measures)


def plain_basis(study: Study, *more: str, measures: Sequence[str] = ()) -> str:
    """For a finding that claims no confidence."""
    return " · ".join([*filter(None, more), *data_basis(study, measures)])


def round_of_runs(study: Study) -> str:
    return f"round {study.look} of runs" if study.look > 1 else ""


def pairing(study: Study) -> str:
    return PAIRINGS[study.pairing]


def colours(study: Study) -> dict[str, str]:
    numbers = study.scenario_numbers
    return study.data.remember("colours", lambda: {name: colour(i) for name, i in numbers().items()})


def run_name(run: Run) -> str:
    return f"{run.scenario}, run {run.replication}"


def series_title(study: Study) -> str:
    """For the series itself, whatever number is made of it."""
    made = study.data.definition(study.measure)
    return axis_title(study) if made.operator == "mean" else " − ".join((made.source, *made.minus))


def side_of(study: Study, difference: float) -> str:
    """Better or worse or, where scenarios cannot be ranked, higher or lower."""
    if study.ranked_by is None:
        return "higher" if difference > 0 else "lower"
    return "better" if (difference > 0) == (study.ranked_by == "max") else "worse"


def first_ones(study: Study) -> str:
    """Those that a chart keeps when it has no room for all."""
    return "the best" if study.ranked_by else "the highest"


def shown_of(shown: int, total: int, which: str = "") -> str:
    return f" The chart shows {f'{which} {shown}'.strip()} of {total:,}." if shown < total else ""


def rivals(names: Sequence[str]) -> str:
    """Their names if these are quick to read, else how many they are."""
    return listing(names) if len(names) <= 3 and sum(map(len, names)) <= 60 else f"{len(names):,} scenarios"
