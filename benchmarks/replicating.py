"""What `replicate` adds to runs of 10 ms."""

import io
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import redirect_stderr
from functools import partial

import numpy as np

import analysis

from .computing import seconds
from .targets import Row, at_most

RUNS, SCENARIOS, WORKERS = 50, {f"{n} servers": {"servers": n} for n in (1, 2, 3, 4)}, 2


class _Terminal(io.StringIO):
    """So that the cost of redrawing the progress counts."""

    def isatty(self) -> bool:
        return True


def model(seed: int, servers: int) -> dict[str, float]:
    end = time.thread_time() + 0.01
    while time.thread_time() < end:
        pass
    return {"wait": seed / servers, "served": seed % 100}


def _ratio(ours: Callable[[], object], bare: Callable[[], object]) -> float:
    """Turn about, so that a change in the machine's load falls on both."""
    with redirect_stderr(_Terminal()):
        return float(np.median([seconds(ours, 1) / seconds(bare, 1) for _ in range(5)]))


def rows() -> Iterator[Row]:
    servers = [own["servers"] for own in SCENARIOS.values()] * RUNS
    seeds, work = range(len(servers)), f"`replicate`, {len(servers)} runs of 10 ms"
    ours = partial(analysis.replicate, model, SCENARIOS, runs=RUNS)
    yield at_most(work, "a bare loop", _ratio(ours, lambda: list(map(model, seeds, servers))), 1.1)
    for name, kind in (("processes", ProcessPoolExecutor), ("threads", ThreadPoolExecutor)):
        with kind(WORKERS) as pool:

            def bare(each: Callable[..., Iterator[object]] = pool.map) -> object:
                return list(each(model, seeds, servers))

            bare()  # starts the workers
            ratio = _ratio(partial(ours, executor=pool), bare)
        yield at_most(f"the same, on {WORKERS} {name}", "a bare `executor.map`", ratio, 1.25)
