"""Misspelt names that the pages may pass over, since a study outlives its measures, but a call must not."""

import warnings
from collections.abc import Mapping
from typing import Any

from ...messages import InputError, did_you_mean, listing, nearest
from ..experiment import Experiment


def check_run(given: Mapping[str, Any]) -> None:
    data: Experiment = given["data"]
    scenario, label = given["run"]
    _require_scenario(data, scenario)
    if label not in data.replications[scenario]:
        labels = listing(map(repr, data.replications[scenario]), most=12)
        raise InputError(f"“{scenario}” has no run {label!r}. It has {labels}.")


def check_settings(given: Mapping[str, Any]) -> None:
    data: Experiment = given["data"]
    if given.get("measure") is not None:
        data.per_run(given["measure"])
    if given.get("baseline") is not None:
        _require_scenario(data, given["baseline"])
    # Scripts of earlier releases name measures that were removed, so a near miss is only warned of.
    for own in (given.get("best", {}), given.get("indifference", {})):
        for name in own.keys() - set(data.measures):
            if suggestion := did_you_mean(name, (x for x in data.measures if x not in own)):
                warnings.warn(f"There is no measure “{name}”. {suggestion}", stacklevel=3)


def _require_scenario(data: Experiment, name: str) -> None:
    if name not in data.replications:
        raise InputError(f"There is no scenario “{name}”. {nearest(name, data.scenarios)}")
