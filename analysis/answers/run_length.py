"""Whether the cut matters, and whether to make more runs or longer ones."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..messages import InputError
from ..model.ceilings import ceiling_of
from ..model.ensembles import extent_of
from ..model.long_runs import is_an_average, values_between
from ..stats.inputs import Floats, alpha_of
from ..stats.intervals import Interval, summarise, t_upper
from ..stats.skew import guarded, skews
from ..study.study import Study
from .estimate import Estimate, interval_of
from .focus import scenario_of

ENOUGH_RUNS, ENOUGH_WARM_UPS = 10, 10
_CUTS, _LENGTHS = 21, (0.25, 0.5, 0.75, 1.0)
Limit = Literal["few runs", "length does not help", "long warm-up", "none"]


def _samples(study: Study, name: str, windows: list[tuple[float | None, float | None]]) -> list[Estimate]:
    def work() -> list[Estimate]:
        samples = [values_between(study.data, study.measure, name, *window) for window in windows]
        if min(map(len, samples)) < 2:
            raise InputError(
                f"This needs at least two runs of {name} with records all along their length. For a single "
                "run, see “One long run” on the Estimate page."
            )
        return [Estimate(values, summarise(values), None) for values in samples]

    return study.data.remember(("windows", study.measure, name, *windows), work)


def _half_width(study: Study, values: Floats, runs: int) -> float:
    """That so many runs would give, if they varied as these do."""
    lean = np.mean(skews(values[None])) / math.sqrt(runs) if study.settings.skew_guard else 0
    t = t_upper(alpha_of(study.confidence) / 2, runs - 1)
    return float(guarded(t, lean) * values.std(ddof=1) / math.sqrt(runs))


@dataclass(frozen=True)
class CutEffect:
    scenario: str
    by_cut: dict[float, Interval]
    cut: float  # today's
    drift: float  # the most by which a later cut moves the estimate


def cut_effect_of(study: Study) -> CutEffect:
    data, name, extent = study.data, scenario_of(study), extent_of(study.data, study.measure)
    if data.running(study.measure) or data.definition(study.measure).operator in ("count", "sum"):
        raise InputError(
            "A total cannot be compared between cuts, since each leaves it another span. The Welch "
            "plot shows "
            "whether it has settled."
        )
    chosen = data.cut or extent.start
    cuts = np.unique([*np.linspace(extent.start, (extent.start + extent.end) / 2, _CUTS), chosen])
    found = _samples(study, name, [(cut, data.horizon) for cut in cuts])
    top = ceiling_of(data, study.measure)
    by_cut = {cut: interval_of(study, x.values, top, x.summary) for cut, x in zip(cuts, found, strict=True)}
    drift = max(abs(x.estimate - by_cut[chosen].estimate) for cut, x in by_cut.items() if cut >= chosen)
    return CutEffect(name, by_cut, chosen, drift)


@dataclass(frozen=True)
class RunLength:
    scenario: str
    ends: list[float]
    half_widths: dict[int, list[float]]  # at each end, for today's runs and twice and four times as many
    wasted: float  # the share of a run that is warm-up
    limit: Limit  # what decides between more runs and longer ones


def run_length_of(study: Study) -> RunLength:
    data, name, extent = study.data, scenario_of(study), extent_of(study.data, study.measure)
    if not is_an_average(data, study.measure):
        raise InputError(
            "This measure changes its meaning with the length of a run. Choose an average or a share."
        )
    start = data.cut or extent.start
    ends = [start + share * (extent.end - start) for share in _LENGTHS]
    found = [x.values for x in _samples(study, name, [(data.cut, x) for x in (*ends[:-1], data.horizon)])]
    quarter, whole = summarise(found[0]), summarise(found[-1])
    widths = {n: [_half_width(study, x, n) for x in found] for n in (whole.n, 2 * whole.n, 4 * whole.n)}
    wasted = (start - extent.start) / (extent.end - extent.start)
    limits: dict[Limit, bool] = {
        "few runs": whole.n < ENOUGH_RUNS,
        "length does not help": whole.sd >= 0.85 * quarter.sd,  # four times the length should halve it
        "long warm-up": wasted > 1 / ENOUGH_WARM_UPS,
        "none": True,
    }
    return RunLength(name, ends, widths, wasted, next(limit for limit, holds in limits.items() if holds))
