"""Which runs to make, and with which seeds."""

import inspect
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from ...messages import InputError, nearest
from ..experiment import Experiment
from ..series import Run, same_label

Model = Callable[..., Mapping[str, Any]]
Settings = dict[str, Mapping[str, Any]]  # by scenario, the model's keyword arguments

_ADDRESS, _LONGEST_LEVEL = re.compile(r" at 0x[0-9a-fA-F]+"), 200


class Job(NamedTuple):
    scenario: str
    replication: int
    seed: int
    call: Callable[[], object]


def seed_of(root: int, replication: int) -> int:
    """From the root's child of that number. It has 32 bits, since `RandomState` takes no more."""
    return int(np.random.SeedSequence(root, spawn_key=(replication - 1,)).generate_state(1)[0])


def root_seed(seed: int, onto: Experiment | None) -> int:
    """Later rounds keep the seed of the first, or scenarios would no longer share their random numbers."""
    if seed < 0:
        raise InputError(f"The seed is {seed}. Give a whole number, zero or more.")
    if onto is None or onto.seed is None:
        return int(seed)
    if seed not in (0, onto.seed):
        raise InputError(
            f"The runs in onto were made with seed={onto.seed}, and this call says seed={seed}. Leave the "
            "seed out: new runs get new seeds by going on from the earlier ones."
        )
    return onto.seed


def settings_of(model: Model, scenarios: Mapping[str, Mapping[str, Any]]) -> Settings:
    """Checked against the model now, rather than by a failure of every run."""
    settings = {str(name): own for name, own in scenarios.items()}
    if not settings or len(settings) < len(scenarios) or not all(map(str.strip, settings)):
        raise InputError('Give each scenario a name of its own, as in {"4 nurses": {"nurses": 4}}.')
    for name, own in settings.items():
        if "seed" in own:
            raise InputError(f"“{name}” sets the seed, which is new for each run. Give seed= to replicate.")
        _check_call(model, name, own)
    return settings


def _check_call(model: Model, name: str, own: Mapping[str, Any]) -> None:
    try:
        signature = inspect.signature(model, follow_wrapped=False)
    except (TypeError, ValueError):
        return  # compiled code may not say what it takes
    try:
        signature.bind(seed=0, **own)
    except TypeError as fault:
        takes = signature.parameters
        open_ended = any(x.kind is x.VAR_KEYWORD for x in takes.values())
        unknown = [key for key in own if key not in takes and not open_ended]
        if unknown:
            hint = nearest(unknown[0], (x for x in takes if x != "seed"))
            raise InputError(f"“{name}” sets “{unknown[0]}”, which the model does not take. {hint}") from None
        raise InputError(
            f"The model cannot be called for “{name}”: {fault}. It is called as model(seed=…, **settings)."
        ) from None


def factors_of(settings: Settings, onto: Experiment | None) -> dict[str, Mapping[str, str]]:
    factors = dict(onto.factors) if onto else {}
    for name, own in settings.items():
        before, now = factors.get(name, {}), {key: _level(value) for key, value in own.items()}
        for key in now:
            if key in before and not same_label(before[key], now[key]):
                raise InputError(
                    f"The earlier runs of “{name}” had {key}={before[key]}, and these would have "
                    f"{key}={now[key]}. Give the changed scenario a new name."
                )
        factors |= {name: {**before, **now}} if now else {}
    return factors


def _level(value: object) -> str:
    """Text that is the same in every session."""
    return _ADDRESS.sub("", str(getattr(value, "__name__", value)))[:_LONGEST_LEVEL]


def counts_of(runs: int | Mapping[str, int], settings: Settings) -> dict[str, int]:
    given = runs if isinstance(runs, Mapping) else dict.fromkeys(settings, runs)
    counts = {str(name): number for name, number in given.items()}
    for name, number in counts.items():
        if not isinstance(number, Integral) or number < 0:
            raise InputError(f"The runs of “{name}” are {number!r}. Give a whole number, zero or more.")
        if number and name not in settings:
            raise InputError(f"runs names “{name}”, which is not in scenarios. {nearest(name, settings)}")
    return {name: int(counts.get(name, 0)) for name in settings}


def jobs_of(
    model: Model, settings: Settings, counts: Mapping[str, int], root: int, onto: Experiment | None
) -> list[Job]:
    """By replication, then scenario, so that an interruption leaves the scenarios level."""
    numbers = {name: _numbers(name, count, onto) for name, count in counts.items()}
    seeds = {number: seed_of(root, number) for number in set().union(*numbers.values())}
    # A partial leaves executors no keywords to take for their own, as Dask would `workers`.
    jobs = [
        Job(name, number, seeds[number], partial(model, seed=seeds[number], **settings[name]))
        for name, own in numbers.items()
        for number in own
    ]
    return sorted(jobs, key=lambda job: job.replication)


def _numbers(scenario: str, count: int, onto: Experiment | None) -> list[int]:
    """Failed runs are always made again, and are among those counted."""
    labels = onto.replications.get(scenario, []) if onto else []
    again = [x.replication for x in (onto.failures if onto else ()) if x.scenario == scenario]
    numbered = [x for x in labels if isinstance(x, int)]
    last = max([0, *again, *(numbered or [len(labels)])])
    return [*again, *range(last + 1, last + 1 + count - len(again))]


def rounds_of(jobs: Sequence[Job], onto: Experiment | None) -> dict[Run, int]:
    """Noted when a run is asked for, so that one which fails or is interrupted keeps its round."""
    if onto is None or not onto.runs:
        return {}
    owed = Counter(onto.unfinished) | Counter(x.scenario for x in onto.failures)
    rounds = dict(onto.rounds)
    for job in jobs:
        if owed[job.scenario] > 0:
            owed[job.scenario] -= 1
        else:
            rounds[Run(job.scenario, job.replication)] = onto.last_round + 1
    return rounds
