"""From a model that is a Python function to an experiment."""

import warnings
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Any

from ...messages import InputError, count, listing
from ..experiment import Experiment
from ..failures import failure_note
from .gathering import gathered
from .planning import Model, counts_of, factors_of, jobs_of, root_seed, rounds_of, settings_of
from .progress import Progress
from .running import Outcomes, run_here, run_on

# Ctrl-C has to leave `replicate` as an exception, or it would not stop a loop around it.
# This gathers on demand, so that it does not matter when the interruption comes.
_latest: Callable[[], Experiment] | None = None


def replicate(
    model: Model,
    scenarios: Mapping[str, Mapping[str, Any]],
    *,
    runs: int | Mapping[str, int],
    seed: int = 0,
    executor: Executor | None = None,
    onto: Experiment | None = None,
) -> Experiment:
    """Call `model(seed=…, **settings)` for each scenario's settings, `runs` times, and gather its results.

    The same replication of every scenario gets the same seed. With `onto`, its failed runs are made again and
    then numbers and seeds go on from each scenario's last run. The new runs are its next round, but for those
    that only make up for failed or interrupted ones. Failed runs are in the result's `failures`.
    After Ctrl-C, `finished_runs()` has those that were made.
    """
    global _latest
    settings, root = settings_of(model, scenarios), root_seed(seed, onto)
    if onto and (onto.series or onto.antithetic):
        raise InputError(
            "onto has series within its runs, or antithetic pairs, and replicate makes neither. Give what "
            "replicate returned, or a table with a row for each independent run."
        )
    factors = factors_of(settings, onto)
    jobs = jobs_of(model, settings, counts_of(runs, settings), root, onto)
    base = replace(onto or Experiment(()), factors=factors, seed=root, rounds=rounds_of(jobs, onto))
    if not jobs and not base.runs:
        raise InputError("That makes no runs. Ask for some, such as runs=10.")
    outcomes: Outcomes = {}
    _latest = gather = partial(gathered, base, _order(base, list(settings)), jobs, outcomes)
    progress = Progress(len(jobs))
    try:
        if executor is None:
            run_here(jobs, outcomes, progress)
        else:
            run_on(executor, jobs, outcomes, progress)
    except KeyboardInterrupt as stop:
        stop.add_note("The runs that finished are in analysis.finished_runs().")
        raise
    finally:
        progress.close()
    data = gather()
    if not data.runs:
        raise InputError(
            f"No run gave results: {listing(data.failures, most=3)}. Call the model with that seed to see "
            f"why.\n{data.failures[0].traceback}".strip()
        )
    if data.failures:
        warnings.warn(failure_note(data.failures), stacklevel=3)
    return data


def _order(base: Experiment, named: list[str]) -> list[str]:
    """As they are named, unless that would move a scenario which `base` has."""
    if [name for name in named if name in base.replications] != base.scenarios:
        named = [*base.scenarios, *named]
    return list(dict.fromkeys([*named, *(x.scenario for x in base.failures)]))


def finished_runs() -> Experiment:
    """All that the latest call of `replicate` had in hand, even if Ctrl-C kept it from returning."""
    data = _latest() if _latest else Experiment(())
    if not data.runs:
        lost = f" {count(len(data.failures), 'run')} failed." if data.failures else ""
        raise InputError(f"No run has finished.{lost} Call replicate afresh.")
    return data
