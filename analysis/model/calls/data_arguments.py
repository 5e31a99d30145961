"""An experiment, the samples of one measure, and one sample are easily given for one another."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from ...messages import InputError
from ...stats.inputs import RunMatrix
from ...stats.intervals import Summary
from ...stats.pairwise import Pairwise
from ..experiment import Experiment
from .options import Check, described

_OF_ONE_RUN = 'long_run(data, "measure", ("scenario", 1))'


def _experiment(function: str, key: str, value: Any) -> Any:
    if isinstance(value, Experiment) or (value is None and key == "onto"):
        return value
    remedy = "what read, example, replicate or shape returned"
    if isinstance(value, pd.DataFrame):
        remedy = "read(frame)"
    elif isinstance(value, str | os.PathLike):
        remedy = f"read({str(value)[:200]!r})"
    elif isinstance(value, Mapping):
        remedy = "data itself, not data.samples(…); or read(…) of a dict of frames"
    raise InputError(f"{function} needs a whole experiment, and {key} is {described(value)}. Give {remedy}.")


def _samples(function: str, key: str, value: Any) -> Any:
    wanted = f"{function} needs each scenario's values of one measure"
    if isinstance(value, Experiment):
        raise InputError(f"{wanted}, not a whole experiment. Call {function}({_samples_of(value)}).")
    if isinstance(value, pd.DataFrame) and _has_labels(value):
        raise InputError(
            f'{wanted}, and this frame holds labels. Call {function}(read(frame).samples("measure")).'
        )
    of_lists = isinstance(value, pd.Series) and value.dtype == object
    if of_lists or isinstance(value, Mapping | pd.DataFrame | Pairwise | RunMatrix):
        return value
    raise InputError(
        f'{wanted}, and was given {described(value)}. Give data.samples("measure"), or a dict such as '
        '{"Current": [5.1, 4.8, 5.6], "New": [4.2, 4.4, 4.0]}.'
    )


def _others(function: str, key: str, value: Any) -> Any:
    if value is not None and not isinstance(value, Mapping):
        raise InputError(f'others is {described(value)}. Give others={{"cost": data.samples("cost")}}.')
    return value and {measure: _samples(function, key, own) for measure, own in value.items()}


def _has_labels(frame: pd.DataFrame) -> bool:
    """A frame with a column of numbers for each scenario will do as it is."""
    try:
        frame.to_numpy(float)
    except (TypeError, ValueError):
        return True
    return False


def _sample(function: str, key: str, value: Any) -> Any:
    if isinstance(value, Experiment):
        remedy = _OF_ONE_RUN if key == "series" else f"{_samples_of(value)}[{value.scenarios[0]!r}]"
    elif isinstance(value, Mapping):
        remedy = f"samples[{next(iter(value), 'scenario')!r}]"
    elif isinstance(value, pd.DataFrame):
        remedy = f"frame[{next(iter(value.select_dtypes('number')), 'column')!r}]"
    elif isinstance(value, str) or not (isinstance(value, Iterable | Summary) or hasattr(value, "__len__")):
        remedy = _OF_ONE_RUN if key == "series" else 'data.samples("measure")["scenario"], or a list'
    else:
        return value
    if key in ("a", "b") and isinstance(value, Experiment | Mapping):
        remedy += " for a, and another scenario's for b; for all at once, see compare_many"
    raise InputError(
        f"{function} needs one sequence of numbers as {key}, not {described(value)}. Give {remedy}."
    )


def _samples_of(data: Experiment) -> str:
    return f"data.samples({next(iter(data.measures), 'measure')!r})"


def _files(function: str, key: str, value: Any) -> Any:
    if isinstance(value, Experiment):
        raise InputError("That is an experiment already. Use it as it is, or change it with shape(data, …).")
    if isinstance(value, bytes) or not isinstance(value, Iterable | os.PathLike):
        raise InputError(
            f'read was given {described(value)}. Give a path or a frame, as in read("results.csv").'
        )
    return value


DATA_CHECKS: dict[str, Check] = {
    **dict.fromkeys(("data", "experiment", "onto"), _experiment),
    **dict.fromkeys(("values", "a", "b", "series"), _sample),
    "samples": _samples,
    "others": _others,
    "paths": _files,
}
