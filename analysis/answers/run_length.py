"""Whether the cut matters, and whether to make more runs or longer ones."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ..messages import InputError
from ..model.ensembles import extent_of
from ..model.long_runs import is_an_average, values_between
from ..stats.intervals import Interval, Summary, mean_interval, summarise
from ..study.study import Study
from .focus import scenario_of

ENOUGH_RUNS, ENOUGH_WARM_UPS = 10, 10
_CUTS, _LENGTHS = 21, (0.25, 0.5, 0.75, 1.0)
Limit = Literal["few runs", "length does not help", "long warm-up", "none"]


def _summaries(study: Study, name: str, windows: list[tuple[float | None, float | None]]) -> list[Summary]:
    def work() -> list[Summary]:
        samples = [values_between(study.data, study.measure, name, *window) for window in windows]
        if min(map(len, samples)) < 2:
            raise InputError(
                f"This needs at least two runs of {name} with records all along their length. For a single "
                "run, see “One long run” on the Estimate page."
            )
        return [summarise(values) for values in samples]

    return study.data.remember(("windows", study.measure, name, *windows), work)


@dataclass(frozen=True)
class CutEffect:
    scenario: str
    by_cut: dict[float, Interval]
    cut: float  # today's
    drift: float  # the most by which a later cut moves the estimate


def cut_effect_of(study: Study) -> CutEffect:
    data, name, extent = study.data, scenario_of(study), extent_of(study.data, study.measure)
    chosen = data.cut or extent.start
    cuts = np.unique([*np.linspace(extent.start, (extent.start + extent.end) / 2, _CUTS), chosen])
    found = _summaries(study, name, [(cut, data.horizon) for cut in cuts])
    by_cut = {cut: mean_interval(x, confidence=study.confidence) for cut, x in zip(cuts, found, strict=True)}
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
    quarter, *_, whole = found = _summaries(study, name, [(data.cut, x) for x in (*ends[:-1], data.horizon)])
    widths = {
        n: [mean_interval(replace(x, mean=0, n=n), confidence=study.confidence).half_width for x in found]
        for n in (whole.n, 2 * whole.n, 4 * whole.n)
    }
    wasted = (start - extent.start) / (extent.end - extent.start)
    limits: dict[Limit, bool] = {
        "few runs": whole.n < ENOUGH_RUNS,
        "length does not help": whole.sd >= 0.85 * quarter.sd,  # four times the length should halve it
        "long warm-up": wasted > 1 / ENOUGH_WARM_UPS,
        "none": True,
    }
    return RunLength(name, ends, widths, wasted, next(limit for limit, holds in limits.items() if holds))
