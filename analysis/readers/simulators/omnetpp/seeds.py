"""Which of a run's repetition, seed set and seed variables is its replication."""

import re
from collections.abc import Hashable, Iterable, Mapping

from ....messages import quoted
from ...cells.words import words
from .runs import OmnetRun

_SEED = re.compile(r"((rng|random) )?seed( ?set)?|seed \d+ (mt|lcg 32)( p \d+)?")


def is_seed(name: str) -> bool:
    return bool(_SEED.fullmatch(words(name.rpartition(".")[2])))


def holds(text: str, value: str) -> bool:
    """Whether a setting could have been made by putting the value into it."""
    return bool(value) and bool(re.search(rf"(?<!\d){re.escape(value)}(?!\d)", text))


def seed_variables(runs: list[OmnetRun]) -> dict[OmnetRun, list[str]]:
    """The iteration variables that choose each run's seeds. Unnamed ones differ between configurations."""
    by_configuration: dict[str, list[OmnetRun]] = {}
    for run in runs:
        by_configuration.setdefault(run.configuration, []).append(run)
    names = dict.fromkeys(name for run in runs for name in run.iteration)
    varying = [name for name in names if len({run.iteration.get(name) for run in runs}) > 1]
    found: dict[OmnetRun, list[str]] = {}
    for group in by_configuration.values():
        seeds = [name for name in varying if is_seed(name) or _is_seed_set(name, group)]
        found |= {run: [name for name in seeds if name in run.iteration] for run in group}
    return found


def _is_seed_set(name: str, runs: list[OmnetRun]) -> bool:
    if not all(run.iteration.get(name) == run.seed_set for run in runs):
        return False
    # The seed set is the run number by default, which a factor of 0, 1, 2 equals by chance.
    chosen = any(
        "seed-set" in x.settings or x.attributes.get("runnumber", x.seed_set) != x.seed_set for x in runs
    )
    sets_the_model = any(
        all(holds(run.settings.get(key, ""), run.seed_set) for run in runs)
        and len({run.settings[key] for run in runs}) > 1
        for key in runs[0].settings
        if "." in key and not is_seed(key) and not key.casefold().endswith(("file", "filename"))
    )
    return chosen and not sets_the_model and len({run.seed_set for run in runs}) > 1


def own_seeds(run: OmnetRun) -> str:
    """Seeds that are set one by one, beside the seed set."""
    return ", ".join(value for key, value in run.settings.items() if key != "seed-set" and is_seed(key))


def replications(
    scenarios: Mapping[OmnetRun, Hashable], variables: Mapping[OmnetRun, list[str]], remarks: list[str]
) -> dict[OmnetRun, str]:
    """The labels that best tell each scenario's runs apart. Equal labels pair runs across scenarios."""
    iterated = {run: ", ".join(run.iteration[name] for name in variables[run]) for run in scenarios}
    repetitions = {run: run.repetition for run in scenarios}
    seed_sets = {run: run.seed_set or run.repetition for run in scenarios}
    choices = [("", repetitions), ("their seed set", seed_sets)]
    if _pairs_otherwise(scenarios):
        choices.reverse()
    if names := dict.fromkeys(name for run in scenarios for name in variables[run]):
        what = f"the iteration variable {quoted(names)}, which is taken to choose seeds"
        choices.insert(0, (what, {run: iterated[run] or run.repetition for run in scenarios}))
        choices.append((what, {run: f"{iterated[run]} #{run.repetition}" for run in scenarios}))
    choices.append(("their seeds", {run: own_seeds(run) or run.repetition for run in scenarios}))
    what, labels = max(choices, key=lambda choice: len({(scenarios[x], y) for x, y in choice[1].items()}))
    if what:
        remarks.append(f"OMNeT++ runs are numbered by {what}.")
    return labels


def _pairs_otherwise(scenarios: Mapping[OmnetRun, Hashable]) -> bool:
    """Whether all scenarios have the same seed sets, but not in the same repetitions."""
    used: dict[Hashable, set[str]] = {}
    for run, scenario in scenarios.items():
        used.setdefault(scenario, set()).add(run.seed_set)
    if len(used) < 2 or len(set(map(frozenset, used.values()))) > 1:
        return False
    return all(x.seed_set for x in scenarios) and not one_to_one(
        (x.seed_set, x.repetition) for x in scenarios
    )


def one_to_one(pairs: Iterable[tuple[Hashable, Hashable]]) -> bool:
    distinct = set(pairs)
    return len(distinct) == len({a for a, _ in distinct}) == len({b for _, b in distinct})
