"""The measure slot by slot, over the run or over the day."""

import math
from dataclasses import dataclass

from ..messages import InputError
from ..model.ensembles import extent_of
from ..model.profiles import Slots, slots_of
from ..stats.inputs import Floats
from ..study.study import Study
from .focus import drawn

_USUAL_SLOTS = 24


@dataclass(frozen=True)
class Profile:
    slots: dict[str, Slots]  # of the scenarios drawn
    limits: dict[str, tuple[Floats, Floats]]
    width: float
    period: float | None


def slot_width(study: Study) -> float:
    view = study.views.profile
    if view.width:
        return view.width
    if view.period:
        return view.period / _USUAL_SLOTS
    extent = extent_of(study.data, study.measure)
    rough = extent.width_for(_USUAL_SLOTS)
    scale = 10.0 ** math.floor(math.log10(rough))
    return rough if extent.step else next(x * scale for x in (1, 2, 5, 10) if x * scale >= rough)


def profile_of(study: Study) -> Profile:
    width, period = slot_width(study), study.views.profile.period or None
    every = slots_of(study.data, study.measure, width, period)
    if not (filled := [name for name, x in every.items() if len(x.starts)]):
        raise InputError(f"“{study.measure}” has no records in any slot. Choose another measure.")
    slots, guard = {name: every[name] for name in drawn(study, filled)}, study.settings.skew_guard
    limits = {name: x.limits(study.confidence, skew_guard=guard) for name, x in slots.items()}
    return Profile(slots, limits, width, period)
