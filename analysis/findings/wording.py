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
    return "larger is better" if study.best_of(measure or study.measure) == "max" else "smaller is better"


def subject(study: Study) -> str:
    return f"{study.label()} ({direction(study)})"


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


def data_basis(study: Study) -> list[str]:
    """What the analyst has taken out of the data."""
    data, shaping, parts = study.data, study.shaping, []
    if any(map(data.has_series, data.parts_of(study.measure))):
        uncut = "whole periods" if study.run_is == "bounded" else "no warm-up removed"
        parts.append(f"warm-up removed up to {moment(study, data.cut)}" if data.cut else uncut)
        if data.horizon is not None:
            parts.append(f"runs end at {moment(study, data.horizon)}")
    elif data.cut:
        parts.append("the warm-up cut does not apply to this per-run result")
    if shaping.excluded:
        parts.append(f"runs excluded: {len(shaping.excluded)}")
    if shaping.hidden:
        parts.append(f"scenarios hidden: {len(shaping.hidden)}")
    return parts


def basis(study: Study, *more: str, guard: bool = False) -> str:
    """`guard` says that the finding follows the switch for the skew guard."""
    skew = "allowing for skew" * (guard and study.settings.skew_guard and not study.is_binary())
    return plain_basis(study, f"{level(study.confidence)} confidence", *filter(None, (*more, skew)))


def plain_basis(study: Study, *more: str) -> str:
    """For a finding that claims no confidence."""
    return " · ".join([*more, *data_basis(study)])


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


def is_better(study: Study, difference: float, measure: str | None = None) -> bool:
    return (difference > 0) == (study.best_of(measure or study.measure) == "max")


def shown_of(shown: int, total: int, which: str = "") -> str:
    return f" The chart shows {f'{which} {shown}'.strip()} of {total:,}." if shown < total else ""


def rivals(names: Sequence[str]) -> str:
    """Their names if these are quick to read, else how many they are."""
    return listing(names) if len(names) <= 3 and sum(map(len, names)) <= 60 else f"{len(names):,} scenarios"
