"""The phrases that findings share, so that every page says a thing in the same way."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from ..figures.base import colour
from ..messages import InputError, level, listing
from ..study.study import Study
from . import digits

MOST_CURVES = 8
Option = TypeVar("Option", bound=str)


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
    unit = clock.rpartition("(")[2].removesuffix(")") if clock.endswith(")") else ""
    return f"{digits.number(time)} {unit}" if unit else f"{clock.strip('[]')} = {digits.number(time)}"


def data_basis(study: Study) -> list[str]:
    """What the analyst has taken out of the data."""
    data, shaping, parts = study.data, study.shaping, []
    if data.has_series(study.measure):
        parts.append(f"warm-up removed up to {moment(study, data.cut)}" if data.cut else "no warm-up removed")
        if data.horizon is not None:
            parts.append(f"runs end at {moment(study, data.horizon)}")
    elif data.cut:
        parts.append("the warm-up cut does not apply to this per-run result")
    if shaping.excluded:
        parts.append(f"runs excluded: {len(shaping.excluded)}")
    if shaping.hidden:
        parts.append(f"scenarios hidden: {len(shaping.hidden)}")
    return parts


def basis(study: Study, *more: str) -> str:
    return " · ".join([f"{level(study.confidence)} confidence", *filter(None, more), *data_basis(study)])


def pairing(study: Study) -> str:
    if study.batched():
        return "batch means of one run each"
    return "runs paired by replication" if study.paired else "independent runs"


def colours(study: Study) -> dict[str, str]:
    return study.data.remember(
        "colours", lambda: {name: colour(i) for name, i in study.scenario_numbers().items()}
    )


def chosen(study: Study, key: str, options: Sequence[Option], default: str = "") -> Option:
    """A page's choice, unless the data no longer offers it."""
    if not options:
        raise InputError(
            f"No run has a value for “{study.measure}”. Choose another measure or a shorter warm-up."
        )
    choice = study.control(key, "")
    wanted = next(x for x in (choice, default, options[0]) if x in options)
    return options[options.index(wanted)]


def scenario(study: Study) -> str:
    """The one in view, on pages that look at a single scenario."""
    return chosen(study, "scenario", list(study.samples()))


def drawn(study: Study, available: Iterable[str], most: int = MOST_CURVES) -> list[str]:
    """The scenarios on a chart that has room for a few: those picked, or else the first."""
    names, picked = list(available), study.control("scenarios drawn", [])
    return (
        ([name for name in names if name in picked] or names)[:most]
        if len(names) > MOST_CURVES // 2
        else names
    )


def shown_of(shown: int, total: int, which: str = "") -> str:
    return f" The chart shows {f'{which} {shown}'.strip()} of {total:,}." if shown < total else ""


def rivals(names: Sequence[str]) -> str:
    """Their names if these are quick to read, else how many they are."""
    return listing(names) if len(names) <= 3 and sum(map(len, names)) <= 60 else f"{len(names):,} scenarios"
