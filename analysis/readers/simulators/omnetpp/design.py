"""Giving each OMNeT++ run its scenario and its replication."""

from collections.abc import Hashable, Mapping

from ....messages import count
from ...cells.columns import label_of
from ...file_runs import SCENARIO, Reading, RunData
from ...read_options import FilesAre
from . import seeds, settings
from .copies import differing, shared_measures
from .runs import OmnetFile, OmnetRun

Factors = dict[OmnetRun, dict[str, str]]


def place_runs(
    files: list[OmnetFile], files_are: FilesAre | None, notes: Reading
) -> tuple[dict[OmnetRun, RunData], FilesAre | None]:
    """Also what the files are, where the runs show it."""
    home = {run: file for file in files for run in file.runs}
    variables = seeds.seed_variables(list(home))
    stated = {run: _stated_factors(run, variables[run]) for run in home}
    factors = _with_configurations(stated)
    # What the analyst says of the files settles the differences between them.
    for group in _grouped({x: (_key(factors[x]), files_are and home[x]) for x in home}):
        for run, found in settings.factors_among(group, notes).items():
            factors[run] = factors[run] | found
    if files_are is None and _files_name_scenarios(stated, factors, home):
        factors, files_are = stated, "scenarios"
        notes.remarks.append("Each file holds one scenario, which is named after it.")
    scenarios = {run: (_key(factors[run]), files_are == "scenarios" and home[run]) for run in home}
    for run in _reruns(scenarios, notes):
        del scenarios[run]
    placed = {
        run: RunData(factors[run], label_of(label) if label else None, run.results, run.traces)
        for run, label in seeds.replications(scenarios, variables, notes.remarks).items()
    }
    return placed, files_are


def same_seeds(scenarios: Mapping[OmnetRun, Hashable]) -> list[tuple[OmnetRun, OmnetRun]]:
    """Each run that has the scenario, the seeds and some measure of an earlier one, after that one."""
    keys = {
        x: (y, x.seed_set, seeds.own_seeds(x), _key(x.iteration)) for x, y in scenarios.items() if x.seed_set
    }
    pairs = []
    for group in _grouped(keys):
        for place, run in enumerate(group):
            if earlier := next((x for x in group[:place] if shared_measures(x, run)), None):
                pairs.append((earlier, run))
    return pairs


def _key(factors: dict[str, str]) -> Hashable:
    return frozenset(factors.items())


def _grouped(keys: Mapping[OmnetRun, Hashable]) -> list[list[OmnetRun]]:
    groups: dict[Hashable, list[OmnetRun]] = {}
    for run, key in keys.items():
        groups.setdefault(key, []).append(run)
    return list(groups.values())


def _stated_factors(run: OmnetRun, seed_variables: list[str]) -> dict[str, str]:
    named = {SCENARIO: run.configuration} if "configname" in run.attributes else {}
    return named | {name: value for name, value in run.iteration.items() if name not in seed_variables}


def _with_configurations(stated: Factors) -> Factors:
    """CSV-S has the configuration only in the run's ID. It joins the factors where they are not enough."""
    alike = _grouped({run: _key(factors) for run, factors in stated.items()})
    needed = any("configname" in run.attributes for run in stated) or any(
        len({run.configuration for run in group}) > 1 for group in alike
    )
    return {
        run: _both(run.configuration, factors) if needed and run.configuration else factors
        for run, factors in stated.items()
    }


def _both(configuration: str, factors: dict[str, str]) -> dict[str, str]:
    """An iteration variable may itself be called scenario."""
    own = factors.get(SCENARIO, configuration)
    return {SCENARIO if own == configuration else "configuration": configuration} | factors


def _files_name_scenarios(stated: Factors, factors: Factors, home: dict[OmnetRun, OmnetFile]) -> bool:
    """Whether each file is one scenario, which has no name of its own."""
    unnamed = len(set(map(_key, stated.values()))) == 1 and all(
        own.get(SCENARIO, "General") == "General" for own in stated.values()
    )
    pairs = {(file.reading.stem, _key(factors[run])) for run, file in home.items()}
    return unnamed and 1 < len(pairs) == len(set(home.values())) and seeds.one_to_one(pairs)


def _reruns(scenarios: Mapping[OmnetRun, Hashable], notes: Reading) -> list[OmnetRun]:
    pairs = same_seeds(scenarios)
    if not pairs or any(differing(*pair) for pair in pairs):
        return []
    for earlier, run in pairs:
        earlier.results, earlier.traces = run.results | earlier.results, run.traces | earlier.traces
    notes.warnings.append(
        f"Left out {count(len(pairs), 'run')} with the same settings, seed set and results as another, since "
        "a copy is not a replication. Give each run of a scenario its own seed set."
    )
    return [run for _, run in pairs]
