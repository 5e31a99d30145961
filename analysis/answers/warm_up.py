"""Where the start-up transient ends."""

import math
from dataclasses import dataclass

import numpy as np

from ..model.ensembles import Ensemble, Extent, ensembles, extent_of
from ..model.experiment import Experiment
from ..stats.inputs import Floats
from ..stats.warmup import Truncation, mser, welch_average
from ..study.study import Study
from .focus import drawn

MOST_SERIES = 30
_USUAL_CELLS, _ADVICE_CELLS = 200, 500


@dataclass(frozen=True, eq=False)
class Advice:
    warm_up: float  # a time, or a number of observations
    truncation: Truncation
    cuts: Floats  # the time at each value of the criterion


def warm_up_advice(data: Experiment, measure: str) -> dict[str, Advice]:
    """MSER-5 on each scenario's mean over runs, in cells that depend on no unit and no control."""

    def advise(ensemble: Ensemble) -> Advice:
        # Past the end of most runs the mean is noisy, and of the longest-lived runs only.
        filled = ~np.isnan(ensemble.means) & (ensemble.edges[:-1] <= np.median(ensemble.lengths))
        truncation = mser(ensemble.means[filled])
        starts = np.maximum(ensemble.edges[:-1][filled] + 1e-6 * extent.step, 0)
        warm_up = float(f"{starts[truncation.cut]:.12g}") if truncation.cut else 0.0
        return Advice(warm_up, truncation, starts[:: truncation.batch][: len(truncation.criterion)])

    extent = extent_of(data, measure)
    grid = ensembles(data, measure, extent.width_for(_ADVICE_CELLS))
    return data.remember(("advice", measure), lambda: {name: advise(one) for name, one in grid.items()})


@dataclass(frozen=True)
class Settling:
    advice: dict[str, Advice]
    warm_ups: dict[str, float]  # of the scenarios in which one can be told
    slowest: str | None

    @property
    def unsettled(self) -> list[str]:
        return [name for name in self.advice if name not in self.warm_ups]

    @property
    def suggestion(self) -> float | None:
        return None if self.unsettled or self.slowest is None else self.warm_ups[self.slowest]


def settling_of(study: Study, measure: str | None = None) -> Settling:
    measure = measure or study.measure
    advice, extent = warm_up_advice(study.data, measure), extent_of(study.data, measure)
    told = {name: one.warm_up for name, one in advice.items() if one.truncation.reliable}
    tidy = {name: _rounded_up(extent, time) for name, time in told.items()}
    return Settling(advice, tidy, max(told, key=told.__getitem__, default=None))


def _rounded_up(extent: Extent, time: float) -> float:
    """To about a thousandth of the run, which is finer than any suggestion can be."""
    step = 10.0 ** round(math.log10((extent.end - extent.start or 1) / 1000))
    return time if extent.step else float(f"{math.ceil(time / step - 1e-6) * step:.12g}")


@dataclass(frozen=True)
class EverySeries:
    by_measure: dict[str, Settling]  # one measure for each series, the chosen one first
    longest: tuple[float, str, str] | None  # the warm-up, the measure and the scenario that govern
    more_series: bool  # than were checked


def every_series_of(study: Study) -> EverySeries:
    study.data.series_of(study.measure)  # says what is needed if there is none
    kept: dict[object, str] = {}
    for name in filter(study.data.has_series, (study.measure, *study.data.definitions)):
        definition = study.data.definition(name)
        kept.setdefault((definition.source, definition.minus, definition.state), name)
    found = {measure: settling_of(study, measure) for measure in list(kept.values())[:MOST_SERIES]}
    tops = [(x.warm_ups[x.slowest], measure, x.slowest) for measure, x in found.items() if x.slowest]
    return EverySeries(found, max(tops, default=None), len(kept) > MOST_SERIES)


def cell_width(study: Study) -> float:
    extent = extent_of(study.data, study.measure)
    usual = extent.width_for(_USUAL_CELLS)
    return float(study.views.welch.cell_widths.get(study.measure, usual if extent.step else f"{usual:.2g}"))


@dataclass(frozen=True)
class MovingAverage:
    settling: Settling
    ensembles: dict[str, Ensemble]  # of the scenarios drawn
    window: int
    widest_window: int
    smoothed: dict[tuple[str, int], Floats]  # by scenario and window
    ends: tuple[float, float]  # of the shortest run and the longest
    uneven: bool  # whether those are far apart
    empty_cells: int


def moving_average_of(study: Study) -> MovingAverage:
    view, width = study.views.welch, cell_width(study)
    every = ensembles(study.data, study.measure, width)
    shown = {name: every[name] for name in drawn(study, every)}
    widest = max(1, max(len(one.means) for one in shown.values()) // 2)
    window = min(max(max(1, widest // 20) if view.window is None else view.window, 0), widest)
    smoothed = {
        # A scenario of short runs is smoothed as far as it can be.
        (name, size): welch_average(one.means, window=min(size, len(one.means) // 2))
        for name, one in shown.items()
        for size in ((window // 3, window * 2, window) if view.several_windows else (window,))
    }
    first, last = (pick(end for one in shown.values() for end in one.lengths) for pick in (min, max))
    uneven = first < last - max(3 * width, 0.05 * (last - extent_of(study.data, study.measure).start))
    empty = sum(int((one.runs == 0).sum()) for one in shown.values())
    return MovingAverage(settling_of(study), shown, window, widest, smoothed, (first, last), uneven, empty)
