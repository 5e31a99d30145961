"""How often each 95% claim is true. `python -m benchmarks.error_rates` writes it into the docs."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, astuple
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

import analysis
from analysis.stats.assumptions import skewed
from analysis.stats.inputs import Floats

from .documents import DOCS, publish
from .selection_trials import METHODS, Setup, Trial

NOMINAL = 0.95
TRIALS = {2: 2000, 5: 2000, 50: 500}  # by the number of scenarios
SETUPS = [
    Setup(*levels) for levels in product((False, True), (False, True), (False, True), (5, 10, 30), TRIALS)
]


def floor(trials: Any) -> Any:
    """Three standard errors below nominal."""
    return NOMINAL - 3 * np.sqrt(NOMINAL * (1 - NOMINAL) / trials)


def measure(setup: Setup, trials: int = 0) -> list[dict[str, Any]]:
    trials = trials or TRIALS[setup.scenarios]
    random = np.random.default_rng([int(x) for x in astuple(setup)])
    methods = {
        name: method for name, method in METHODS.items() if setup.scenarios == 2 or not method.two_only
    }
    outcomes = np.zeros((len(methods), 2))
    for _ in range(trials):
        trial = Trial(setup, random)
        outcomes += [(method.is_right(trial), method.warns(trial)) for method in methods.values()]
    return [
        {
            "method": name,
            **asdict(setup),
            "assumed": method.assumes(setup),
            "trials": trials,
            "right": right,
            "warned": warned,
        }
        for (name, method), (right, warned) in zip(methods.items(), outcomes / trials, strict=True)
    ]


def _rate(right: float, trials: int) -> str:
    return f"{100 * right:.1f} ({100 * np.sqrt(right * (1 - right) / trials):.1f})" + (
        " **short**" if right < floor(trials) else ""
    )


def _worst(cells: pd.DataFrame, *, warned: bool) -> str:
    if cells.empty:
        return "–"
    cell = cells.loc[((cells["right"] - NOMINAL) * np.sqrt(cells["trials"])).idxmin()]
    return _rate(cell["right"], cell["trials"]) + (f"; warned {cell['warned']:.0%}" if warned else "")


def _summary(cells: pd.DataFrame) -> list[dict[str, str]]:
    return [
        {
            "method": str(name),
            "assumptions met: mean": f"{100 * own[own['assumed']]['right'].mean():.1f}",
            "worst": _worst(own[own["assumed"]], warned=False),
            "false warnings": f"{own[own['assumed']]['warned'].mean():.0%}",
            "normal, another assumption broken: worst": _worst(
                own[~own["assumed"] & ~own["skewed"]], warned=True
            ),
            "skewed: worst": _worst(own[own["skewed"]], warned=True),
            "skewed, 30 runs: worst": _worst(own[own["skewed"] & (own["runs"] == 30)], warned=True),
        }
        for name, own in cells.groupby("method", sort=False)
    ]


def _stopped(rule: str) -> Callable[[Floats], Any]:
    def interval(values: Floats) -> Any:
        stop = getattr(analysis.precision_curve(values), rule)(0.05)
        return analysis.mean_interval(values[:stop]), values[:stop]

    return interval


def _quantile(q: float) -> Callable[[Floats], Any]:
    return lambda values: (analysis.quantile_interval(values, quantile=q), values[:0])


def single_samples(trials: int) -> list[dict[str, str]]:
    """Intervals that need data of their own kind."""
    cases: list[tuple[str, str, Any, int, float, Callable[[Floats], Any]]] = []
    for runs, chance in product((5, 30), (0.05, 0.5)):
        cases.append(
            (
                "binomial",
                f"chance {chance}, {runs} runs",
                stats.bernoulli(chance),
                runs,
                chance,
                lambda x: (analysis.proportion_interval(x), x[:0]),
            )
        )
    for shape, law in (("normal", stats.norm(10, 2)), ("exponential", stats.expon(8, 2))):
        for runs, q in ((10, 0.5), (30, 0.75), (72, 0.95)):
            cases.append(
                (
                    f"{q} quantile",
                    f"{shape}, {runs} runs",
                    law,
                    runs,
                    law.ppf(q),
                    _quantile(q),
                )
            )
        for name, rule in (("sequential", "sequential_stop"), ("look-ahead", "look_ahead_stop")):
            cases.append(
                (
                    f"t interval where the {name} rule stops",
                    f"{shape}, mean 10, sd 2, to ± 5%",
                    law,
                    300,
                    10,
                    _stopped(rule),
                )
            )
    rows = []
    for seed, (method, data, law, runs, truth, interval_of) in enumerate(cases):
        found = [interval_of(values) for values in law.rvs((trials, runs), random_state=seed).astype(float)]
        right = float(np.mean([interval.low <= truth <= interval.high for interval, _ in found]))
        warned = np.mean([bool(skewed({"": checked})) for _, checked in found])
        rows.append(
            {
                "method": method,
                "data": data,
                "right % (s.e.)": _rate(right, trials),
                "warned of skew": f"{warned:.0%}",
            }
        )
    return rows


def main() -> None:
    with ProcessPoolExecutor() as pool:
        cells = pd.DataFrame([row for rows in pool.map(measure, SETUPS) for row in rows])
    errors = np.sqrt(cells["right"] * (1 - cells["right"]) / cells["trials"])
    cells.assign(standard_error=errors).round(4).to_csv(DOCS / "error-rates.csv", index=False)
    publish("error-rates.md", "replications", _summary(cells))
    publish("error-rates.md", "single samples", single_samples(2000))
    short = cells[cells["assumed"] & (cells["right"] < floor(cells["trials"]))]
    if len(short):
        raise SystemExit(f"Short of nominal within their assumptions:\n{short.to_string()}")


if __name__ == "__main__":
    main()
