"""Settings that differ between runs of one configuration and iteration, as from the command line."""

import re

from ....messages import quoted
from ...file_runs import Reading
from .runs import OmnetRun
from .seeds import holds, is_seed, one_to_one

# Options that say how runs are started, shown, checked and recorded, and leave the model as it is.
_BOOKKEEPING = re.compile(
    r"(cmdenv|qtenv|tkenv|output|eventlog|debug|debugger|print|parsim|snapshot|fingerprint)-.*"
    r"|(bin|config|param|scalar|statistic|vector|module-eventlog)-recording|.*-label"
    r"|(output\w+|eventlog|snapshot)manager-class|(cpu|real)-time-limit|(image|ned)-path"
    r"|repeat|result-dir|resultdir-subdivision|result-recording-modes|record-eventlog|description|extends"
    r"|constraint|iteration-nesting-order|runnumber-width|fname-append-host|user-interface|warnings"
    r"|fingerprint|check-signals|total-stack|load-libs|param-record-as-scalar|vector-buffer"
    r"|vector-record-eventnumbers|display-(name|string)"
)
_STAMP = re.compile(r"\d{8}-\d\d:?\d\d:?\d\d(-\d+)?")
_UNSET = "(default)"
_Values = dict[OmnetRun, str]


def factors_among(runs: list[OmnetRun], notes: Reading) -> dict[OmnetRun, dict[str, str]]:
    """For runs that would otherwise be one scenario."""
    differing = _differing({run: _model_settings(run) for run in runs if run.settings})
    if by_run := [key for key, values in differing.items() if _follows_the_run(values)]:
        notes.warnings.append(
            f"The setting {quoted(by_run)} changes with each repetition or seed, so it makes no scenarios. "
            "If it is a factor, make it an iteration variable."
        )
    found = {key: values for key, values in differing.items() if key not in by_run}
    parameters = _differing({run: run.parameters for run in runs if run.parameters})
    found |= {key: values for key, values in parameters.items() if not found and _is_set(values)}
    if parameters and not found:
        notes.remarks.append(f"Assumed that {quoted(parameters)} differ between runs only by chance.")
    factors: dict[OmnetRun, dict[str, str]] = {run: {} for run in runs}
    for key, values in found.items():
        more = {x: factors[x] | ({key: values[x]} if x in values else {}) for x in runs}
        # A setting that changes along with an earlier one would only lengthen the names.
        if _scenarios(more) > _scenarios(factors):
            factors = more
    if found:
        notes.remarks.append(
            f"Runs of one configuration differ in {quoted(found)}, and are kept apart by it."
        )
    return factors


def _scenarios(factors: dict[OmnetRun, dict[str, str]]) -> int:
    return len({tuple(own.items()) for own in factors.values()})


def _model_settings(run: OmnetRun) -> dict[str, str]:
    network = {"network": run.attributes["network"]} if "network" in run.attributes else {}
    return network | {
        key: value
        for key, value in run.settings.items()
        if not _BOOKKEEPING.fullmatch(key.rpartition(".")[2])
    }


def _differing(settings: dict[OmnetRun, dict[str, str]]) -> dict[str, _Values]:
    keys = dict.fromkeys(key for own in settings.values() for key in own)
    found = {}
    for key in keys:
        values = {run: own.get(key, _UNSET).strip('"') for run, own in settings.items()}
        # Names of files often hold the time at which the run started.
        if len({_STAMP.sub("", value) for value in set(values.values())}) > 1 and not is_seed(key):
            found[key] = values
    return found


def _follows_the_run(values: _Values) -> bool:
    """As one does that is written with ${repetition}, ${seedset}, ${runnumber} or a seed variable."""
    known = {run: run.attributes | run.iteration for run in values}
    for name in ("repetition", "seedset", "runnumber", *next(iter(values)).iteration):
        pairs = [(_STAMP.sub("", x), known[run].get(name, "")) for run, x in values.items()]
        if one_to_one(pairs) and all(holds(value, number) for value, number in pairs):
            return True
    return False


def _is_set(values: _Values) -> bool:
    """A parameter may be drawn at random, so it is a setting only if it differs under the same seeds."""
    seeds = [(run.repetition, run.seed_set) for run in values]
    pairs = set(zip(seeds, values.values(), strict=True))
    return len(set(seeds)) < len(pairs) == len(set(seeds)) * len(set(values.values()))
