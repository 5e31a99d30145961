"""Runs on a common grid of cells, which is how they can be averaged moment by moment."""

import math
from dataclasses import dataclass

import numpy as np

from ..messages import InputError
from ..stats.inputs import Floats
from ..stats.traces import cell_means, evenly_spaced, rate_of
from ..stats.warmup import ensemble_mean
from .experiment import Experiment
from .shaping import clock_origin

MOST_CELLS = 20_000


@dataclass(frozen=True)
class Extent:
    start: float
    end: float
    step: float  # the spacing of the records when it is even, else 0
    records: int  # in a typical run

    def width_for(self, cells: int) -> float:
        """A width that gives about this many cells, but no more than there are records to fill."""
        width = (self.end - self.start) / max(1, min(cells, self.records // (1 if self.step else 2)))
        return max(1, round(width / self.step)) * self.step if self.step else width or 1.0


@dataclass(frozen=True, eq=False)
class Ensemble:
    """One scenario's mean over runs, cell by cell. A running count never settles, so it gives its rate."""

    edges: Floats
    means: Floats  # NaN where no run has a value
    runs: np.ndarray  # how many runs have a value in each cell
    lengths: tuple[float, ...]  # where each run ends

    @property
    def centres(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2


def extent_of(data: Experiment, measure: str) -> Extent:
    def survey() -> Extent:
        parts = [part for part in data.stretches(measure, whole=True).values() if len(part.times)]
        if not parts:
            raise InputError(f"“{measure}” has no records before the horizon. Set a later horizon.")
        times = max(parts, key=lambda part: len(part.times)).times
        return Extent(
            start=clock_origin(data),
            end=max(part.end for part in parts),
            step=float(np.diff(times).mean()) if evenly_spaced(times) else 0.0,
            records=int(np.median([len(part.times) for part in parts])),
        )

    return data.remember(("extent", measure), survey)


def ensembles(data: Experiment, measure: str, width: float) -> dict[str, Ensemble]:
    return data.remember(("ensembles", measure, width), lambda: _ensembles(data, measure, width))


def _ensembles(data: Experiment, measure: str, width: float) -> dict[str, Ensemble]:
    extent = extent_of(data, measure)
    span = extent.end - extent.start
    if not width > 0 or span / width > MOST_CELLS:
        raise InputError(
            f"That makes more than {MOST_CELLS:,} cells. Give a width of at least {span / MOST_CELLS:.3g}."
        )
    # Evenly spaced records each start a cell, the last one too; rounding must not move them across an edge.
    cells = max(1, math.ceil((span + extent.step / 2) / width - 1e-9))
    edges = extent.start + width * np.arange(cells + 1.0) - 1e-6 * extent.step
    edges[-1] = max(edges[-1], extent.end)
    rows: dict[str, list[Floats]] = {}
    ends: dict[str, list[float]] = {}
    is_count = data.running(measure) == "count"
    for run, part in data.stretches(measure, whole=True).items():
        if len(part.times):
            rows.setdefault(run.scenario, []).append(cell_means(rate_of(part) if is_count else part, edges))
            ends.setdefault(run.scenario, []).append(part.end)
    found = {}
    for name, means in rows.items():
        runs = (~np.isnan(means)).sum(axis=0)
        used = int(np.flatnonzero(runs).max(initial=0)) + 1
        found[name] = Ensemble(edges[: used + 1], ensemble_mean(means)[:used], runs[:used], tuple(ends[name]))
    return found
