"""Calling the model, here or on an executor, and keeping what each run gave."""

import math
import reprlib
import traceback
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import CancelledError, Executor, Future
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from queue import Empty, SimpleQueue

import numpy as np
import pandas as pd

from ..failures import Failure
from .planning import Job
from .progress import Progress

Outcome = dict[str, float] | Failure
Outcomes = dict[int, Outcome]  # by place among the jobs

_LONGEST_REASON = 200
_PATIENCE = 0.5  # seconds; on Windows, Ctrl-C cannot break into a wait that has no limit


def run_here(jobs: Sequence[Job], outcomes: Outcomes, progress: Progress) -> None:
    for place, job in enumerate(jobs):
        outcomes[place] = outcome = _outcome(job, job.call)
        progress.step(failed=isinstance(outcome, Failure))


def run_on(executor: Executor, jobs: Sequence[Job], outcomes: Outcomes, progress: Progress) -> None:
    """However it ends, `outcomes` has every run that finished, and the executor is left none to start."""
    places: dict[Future, int] = {}
    # Unlike `as_completed`, callbacks also tell of futures that a shutdown cancels.
    done: SimpleQueue[Future] = SimpleQueue()
    try:
        for place, job in enumerate(jobs):
            future = _submitted(executor, job)
            places[future] = place
            future.add_done_callback(done.put)
        while len(outcomes) < len(jobs):
            with suppress(Empty):
                future = done.get(timeout=_PATIENCE)
                outcomes[places[future]] = outcome = _outcome(jobs[places[future]], future.result)
                progress.step(failed=isinstance(outcome, Failure))
    finally:
        left = {future: place for future, place in places.items() if place not in outcomes}
        for future in reversed(left):
            future.cancel()
        for future, place in left.items():
            if future.done() and not future.cancelled():
                with suppress(KeyboardInterrupt):  # a worker heard the same Ctrl-C
                    outcomes[place] = _outcome(jobs[place], future.result)


def _submitted(executor: Executor, job: Job) -> Future:
    try:
        return executor.submit(job.call)
    except Exception as refusal:  # such as that of a pool whose worker has died
        future: Future = Future()
        future.set_exception(refusal)
        return future


def _outcome(job: Job, result: Callable[[], object]) -> Outcome:
    try:
        given = result()
    except CancelledError:
        return failure(job, "it was cancelled")
    except (Exception, SystemExit) as error:
        reason = f"{type(error).__name__}: {error}".removesuffix(": ")
        return failure(job, reason, "".join(traceback.format_exception(error)))
    if not isinstance(given, Mapping | pd.Series) or not len(given):
        return failure(job, f"it returned {reprlib.repr(given)}, not a mapping such as {{'wait': 3.2}}")
    numbers = {}
    for name, value in given.items():
        if (number := _number(value)) is None:
            return failure(job, f"its “{name}” is {reprlib.repr(value)}, not one finite number")
        numbers[str(name)] = number
    return numbers


def _number(value: object) -> float | None:
    """NaN counts: it is how a run says that it has no value, as for the mean wait when nobody came."""
    value = value.item() if isinstance(value, np.generic | np.ndarray) and not value.ndim else value
    with suppress(OverflowError):
        if isinstance(value, Real | Decimal) and not math.isinf(value):
            return float(value)
    return None


def failure(job: Job, reason: str, trace: str = "") -> Failure:
    short = " ".join(reason.split())[:_LONGEST_REASON].rstrip(".")
    return Failure(job.scenario, job.replication, job.seed, short, trace)
