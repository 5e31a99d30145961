"""Coverage of intervals from one run. `python -m benchmarks.steady_state` writes it into the docs."""

from collections.abc import Callable

import numpy as np

import analysis
from analysis.model.experiment import Experiment
from analysis.model.long_runs import long_run
from analysis.model.series import Run, Series
from analysis.stats.inputs import Floats

from .documents import publish
from .processes import autoregressive, queue_length, queue_waits

RUNS, CONFIDENCE, LENGTHS = 1000, 0.9, (10_000, 20_000, 50_000, 200_000)
Process = Callable[[np.random.Generator, int], Floats]


def time_weighted_queue(random: np.random.Generator, customers: int) -> Floats:
    run = Run("queue", 1)
    series = Series("state", {run: queue_length(random, 2 * customers)})
    return long_run(Experiment((run,), series={"length": series}), "length", run)


PROCESSES: dict[str, tuple[Process, float]] = {
    "M/M/1 waits, empty start": (queue_waits, 9),
    "M/M/1 waits, first wait 113": (lambda random, n: queue_waits(random, n, first=113), 9),
    "M/M/1 number in system, by time": (time_weighted_queue, 9),
    "AR(1), 0.995, started 10 deviations low": (
        lambda random, n: autoregressive(random, n, memory=0.995),
        100,
    ),
    "AR(1), 0.9, started 44 deviations low": (lambda random, n: autoregressive(random, n, memory=0.9), 100),
    "Independent normal": (lambda random, n: random.normal(size=n), 0),
    "Independent exponential": (lambda random, n: random.exponential(size=n), 1),
}


def measure(name: str, length: int, runs: int = RUNS) -> dict[str, float]:
    process, truth = PROCESSES[name]
    random = np.random.default_rng([list(PROCESSES).index(name), length])
    outcomes = []
    for _ in range(runs):
        series = process(random, length)
        ours = analysis.steady_state_interval(series, confidence=CONFIDENCE)
        classical = analysis.batch_means_interval(series, confidence=CONFIDENCE)
        outcomes.append(
            (
                ours.low <= truth <= ours.high,
                ours.half_width,
                ours.reliable,
                classical.low <= truth <= classical.high,
            )
        )
    covered, widths, reliable, by_batches = np.array(outcomes, dtype=float).T
    return {
        "coverage": covered.mean(),
        "half-width": widths.mean(),
        "reliable": reliable.mean(),
        "when reliable": covered[reliable > 0].mean() if reliable.any() else np.nan,
        "classical": by_batches.mean(),
    }


def main() -> None:
    rows = []
    for name in PROCESSES:
        for length in LENGTHS:
            found = measure(name, length)
            coverage, reliable = found["coverage"], found["reliable"]
            error = np.sqrt(coverage * (1 - coverage) / RUNS)
            rows.append(
                {
                    "process": name,
                    "length": f"{length:,}",
                    "coverage % (s.e.)": f"{100 * coverage:.1f} ({100 * error:.1f})",
                    "mean half-width": f"{found['half-width']:.3g}",
                    "called reliable %": f"{100 * reliable:.0f}",
                    "coverage % of those": f"{100 * found['when reliable']:.0f}" if reliable >= 0.05 else "–",
                    "20 batch means %": f"{100 * found['classical']:.1f}",
                }
            )
    publish("error-rates.md", "one run", rows)


if __name__ == "__main__":
    main()
