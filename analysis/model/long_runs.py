"""A measure over other parts of its runs: later cuts, shorter runs, and batches of one long run."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..messages import InputError
from ..stats.batches import batch_means
from ..stats.inputs import Floats
from ..stats.steady_state import SteadyState, steady_state
from ..stats.traces import cell_means, is_above, reduce
from .experiment import Experiment
from .series import Run

COMPARED_BATCHES = 10
_FEWEST_IN_A_BATCH = 10
_MOST_STATE_CELLS = 200_000


def values_between(
    data: Experiment, measure: str, scenario: str, cut: float | None, end: float | None
) -> Floats:
    """The per-run values that this cut and horizon would give."""
    definition, runs = data.definition(measure), [run for run in data.runs if run.scenario == scenario]
    parts = data.stretches_between(measure, cut, end, runs).values()
    values = np.array([reduce(part, definition.operator, definition.level) for part in parts])
    return values[~np.isnan(values)]


def is_an_average(data: Experiment, measure: str) -> bool:
    """Whether the measure is the mean of something, which is what batches can estimate."""
    return data.has_series(measure) and data.definition(measure).operator in ("mean", "share above")


def is_batched(data: Experiment, measure: str) -> bool:
    """Whether there is one run of each scenario, so that its batches must stand in for replications."""
    return len(data.runs) == len(data.replications) and is_an_average(data, measure)


def long_run(data: Experiment, measure: str, run: Run) -> Floats:
    """One run after its warm-up, as values of equal weight: a state becomes its means over equal times."""
    parts, definition = (
        data.stretches_between(measure, data.cut, data.horizon, [run]),
        data.definition(measure),
    )
    if not is_an_average(data, measure):
        raise InputError(
            f"One run can give an interval for an average or a share, but not for a {definition.operator}. "
            "Choose another measure, or make several replications."
        )
    if run not in parts:
        return np.empty(0)
    part = parts[run]
    if definition.operator == "share above":
        part = replace(part, values=is_above(part, definition.level).astype(float))
    if part.durations is None or not part.durations.any():
        return part.values
    edges = np.linspace(part.times[0], part.end, min(len(part.values), _MOST_STATE_CELLS) + 1)
    means = cell_means(part, edges)
    return means[~np.isnan(means)]


def steady_state_of(data: Experiment, measure: str, run: Run) -> SteadyState:
    return data.remember(("steady state", measure, run), lambda: steady_state(long_run(data, measure, run)))


def comparable(data: Experiment, measure: str) -> dict[str, pd.Series]:
    """The samples of the scenarios that have enough runs, or batches, for an interval."""

    def with_two_values() -> dict[str, pd.Series]:
        found = batch_samples(data, measure) if is_batched(data, measure) else data.samples(measure)
        return {name: x for name, x in found.items() if len(x) > 1}

    return data.remember(("comparable", measure), with_two_values)


def batch_samples(data: Experiment, measure: str) -> dict[str, pd.Series]:
    """With one run of each scenario, its batch means stand in for replications."""
    runs = {run.scenario: long_run(data, measure, run) for run in data.runs}
    return {
        name: pd.Series(batch_means(values, COMPARED_BATCHES), index=range(1, COMPARED_BATCHES + 1))
        for name, values in runs.items()
        if len(values) >= COMPARED_BATCHES * _FEWEST_IN_A_BATCH
    }
