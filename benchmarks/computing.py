"""The statistics, beside peers and floors."""

import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

import analysis
from analysis.model.experiment import Experiment
from analysis.model.series import Run
from analysis.stats.critical import dunnett_quantile

from .targets import Row, at_least, at_most


def seconds(work: Callable[[], object], repeats: int = 15) -> float:
    """The median."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def _samples(values: np.ndarray) -> dict[str, pd.Series]:
    return {f"s{i}": pd.Series(row) for i, row in enumerate(values)}


def _choosing(random: np.random.Generator) -> Iterator[Row]:
    """Scenarios that are all level, so that none is ruled out."""
    times, peaks = [], []
    for scenarios in (500, 5000):
        runs = tuple(Run(f"s{i}", run) for i in range(scenarios) for run in range(10))
        values = {"y": random.normal(100, 1, len(runs))}

        def choose(runs: tuple[Run, ...] = runs, values: dict[str, np.ndarray] = values) -> None:
            analysis.choose(Experiment(runs, values), goal="y", best="max", indifference=0.5)

        times.append(seconds(choose, 7))
        tracemalloc.start()
        choose()
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    yield at_most("`choose`, 5,000 scenarios × 10: time", "500 scenarios", times[1] / times[0], 13)
    yield at_most("the same: peak memory", "500 scenarios", peaks[1] / peaks[0], 13)


def rows() -> Iterator[Row]:
    from sim_tools.output_analysis import confidence_interval_method
    from vidigi.analysis import welch_moving_average

    random = np.random.default_rng(0)
    fifty = random.normal(size=(50, 20))
    samples = _samples(fifty)

    def uncached_hsu() -> None:
        dunnett_quantile.cache_clear()
        analysis.mcb(samples, best="max", paired=False, method="hsu")

    peer = seconds(
        lambda: stats.dunnett(*fifty[1:], control=fifty[0], alternative="less", rng=0).confidence_interval(),
        3,
    )
    yield at_least(
        "Hsu's MCB, 50 × 20, uncached",
        "`scipy.stats.dunnett` and its interval",
        peer / seconds(uncached_hsu),
        500,
    )

    thousand = random.normal(np.linspace(0, 2, 1000)[:, None], 1, (1000, 100))
    many, floor = _samples(thousand), seconds(lambda: np.corrcoef(thousand))
    for name, paired in (("paired", True), ("independent", False)):

        def select(paired: bool = paired) -> None:
            analysis.mcb(many, best="max", paired=paired)
            analysis.screen(many, best="max", paired=paired)

        yield at_most(
            f"robust MCB, then screening, 1,000 × 100, {name}",
            "`numpy.corrcoef`",
            seconds(select) / floor,
            10,
        )

        guarded = seconds(partial(analysis.mcb, many, best="max", paired=paired, skew_guard=True))
        yield at_most(f"guarded MCB, 1,000 × 100, {name}", "`numpy.corrcoef`", guarded / floor, 30)

    yield from _choosing(random)

    runs = random.normal(10, 2, 1000)
    ratio = seconds(lambda: confidence_interval_method(runs), 5) / seconds(
        lambda: analysis.precision_curve(runs).look_ahead_stop(0.1)
    )
    yield at_least("precision curve, 1,000 runs", "sim-tools' `confidence_interval_method`", ratio, 100)

    cells = random.normal(size=(10, 100_000))
    ours, wide = (seconds(lambda w=w: analysis.welch_average(cells, window=w), 101) for w in (500, 20_000))  # type: ignore[misc]
    yield at_least(
        "Welch's average, 10 × 100,000, window 500",
        "vidigi's `welch_moving_average`",
        seconds(lambda: welch_moving_average(cells, 500), 5) / ours,
        20,
    )
    yield at_most("the same, window 20,000", "window 500", wide / ours, 1)
