"""How often independent runs are taken for copies, and copies missed: `python -m benchmarks.copies`."""

import time
from collections.abc import Callable

import numpy as np

from analysis.model.copies import are_harmful, copies_by_scenario
from analysis.stats.inputs import Floats

Random = np.random.Generator
Model = Callable[[Random, int], list[Floats]]  # a column for each measure
RUNS, TRIALS = (5, 10, 20, 100, 1000), (200, 200, 200, 60, 10)


def _three_digits(values: Floats) -> Floats:
    return np.array([float(f"{x:.3g}") for x in values])


def _counts(random: Random, mean: float, runs: int) -> Floats:
    return random.poisson(mean, runs).astype(float)


def _costs(random: Random, runs: int, most: float) -> list[Floats]:
    return [np.full(runs, x) for x in random.uniform(9, most, 2).round(2)]


def _two_counts(random: Random, runs: int) -> list[Floats]:
    lost, served = _counts(random, 2, runs), 1 + _counts(random, 8, runs)
    return [lost, served, lost / (lost + served), 137.35 * lost + 12.9 * served]


MODELS: dict[str, Model] = {
    "one measure": lambda r, n: [r.normal(10, 2, n)],
    "three measures": lambda r, n: [r.normal(10, 2, n), r.exponential(3, n), _counts(r, 40, n)],
    "two measures, 2 decimals": lambda r, n: [r.normal(14, 2, n).round(2), r.normal(28, 3, n).round(2)],
    "3 digits": lambda r, n: [_three_digits(r.normal(10, 1, n))],
    "3 digits, skewed": lambda r, n: [_three_digits(r.lognormal(0, 1.5, n))],
    "large counts": lambda r, n: [_counts(r, 1400, n), _counts(r, 30, n)],
    "small counts": lambda r, n: [_counts(r, 3, n)],
    "four small counts": lambda r, n: [_counts(r, x, n) for x in (0.3, 1, 2, 6)],
}
DISCRETE_MODELS: dict[str, Model] = {
    "0 or 1": lambda r, n: [(r.random(n) < 0.3).astype(float)],
    "coarse": lambda r, n: [r.normal(5, 0.2, n).round(1), r.normal(99.95, 0.01, n).round(2)],
    "long-tailed counts": lambda r, n: [np.floor(r.pareto(1.2, n))],
    "mostly zero": lambda r, n: [r.exponential(9, n) * (r.random(n) < 0.2)],
    "mostly zero, either sign": lambda r, n: [r.normal(0, 9, n) * (r.random(n) < 0.4)],
    "floor": lambda r, n: [np.maximum(r.normal(1, 1, n), 1.23456789)],
    "floor and ceiling": lambda r, n: [np.clip(r.normal(50, 80, n), 0, 100)],
    "a constant cost": lambda r, n: [r.normal(9, 2, n), np.full(n, round(r.uniform(9, 999), 2))],
    "two constant costs": lambda r, n: [r.normal(9, 2, n), *_costs(r, n, 9999)],
    "two small ones, and no effect": lambda r, n: [r.normal(9, 2, n), *_costs(r, n, 99)],
    "sevenths, 3 decimals": lambda r, n: [(r.binomial(7, 0.4, n) / 7).round(3)],
    "shares of a varying few": lambda r, n: [r.binomial(k := 1 + r.poisson(6, n), 0.3) / k],
    "a count and its price": lambda r, n: [k := _counts(r, 3, n), 1234.56 + 78.91 * k],
    "two counts, a share, a cost": _two_counts,
    "a cost of two counts": lambda r, n: [137.35 * _counts(r, 1, n) + 1020.4 * _counts(r, 1, n)],
    "a curve of a count": lambda r, n: [0.97 ** (k := _counts(r, 4, n)), np.sqrt(k + 0.5)],
    "sorted counts": lambda r, n: [np.sort(_counts(r, 5, n))],
}
SEEDS: dict[str, Callable[[Random, int], np.ndarray]] = {
    "fixed": lambda r, n: np.zeros(n, int),
    "blocks": lambda r, n: np.arange(n) // (2 if n < 20 else 4),
    "uneven blocks": lambda r, n: np.repeat(np.arange(n), r.integers(2, 6, n))[:n],
    "twice": lambda r, n: np.arange(n) % ((n + 1) // 2),
    "shuffled": lambda r, n: r.permutation(np.arange(n) // 3),
}


def verdict(scenarios: list[list[Floats]]) -> tuple[bool, bool]:
    """Whether there is a warning, and whether the answer is withheld."""
    runs = len(scenarios[0][0])
    rows = {str(x): list(range(x * runs, (x + 1) * runs)) for x in range(len(scenarios))}
    found = copies_by_scenario([np.concatenate(x) for x in zip(*scenarios, strict=True)], rows)
    return bool(found), are_harmful(found)


def copied(model: Model, seeds: str, random: Random, runs: int, *, timed: bool) -> list[Floats]:
    places = SEEDS[seeds](random, runs)
    run_time = [random.uniform(2, 3, runs).round(3)] if timed else []
    return [*(column[places] for column in model(random, runs)), *run_time]


def main() -> None:
    random, sizes = np.random.default_rng(1), list(zip(RUNS, TRIALS, strict=True))
    print(
        f"False warnings/answers withheld, in %, with 3 scenarios of {RUNS} runs; then 5,000 scenarios of 10"
    )
    for name, model in (MODELS | DISCRETE_MODELS).items():
        rates = [
            100 * np.mean([verdict([model(random, n) for _ in range(3)]) for _ in range(trials)], axis=0)
            for n, trials in sizes
        ]
        many, start = [model(random, 10) for _ in range(5000)], time.process_time()
        outcome = f"{verdict(many)} in {time.process_time() - start:.2f} s"
        print(f"{name:30}", *(f"{a:5.1f}/{b:<5.1f}" for a, b in rates), outcome)
    print("Copies not withheld, in %: alone/beside a run time")
    for name, model in MODELS.items():
        for seeds in SEEDS:
            misses = [
                [
                    not verdict([copied(model, seeds, random, n, timed=x) for _ in range(3)])[1]
                    for _ in range(trials // 10)
                ]
                for n, trials in sizes
                for x in (False, True)
            ]
            pairs = np.reshape([100 * np.mean(x) for x in misses], (-1, 2))
            print(f"{name:26}{seeds:14}", *(f"{a:4.0f}/{b:<4.0f}" for a, b in pairs))


if __name__ == "__main__":
    main()
