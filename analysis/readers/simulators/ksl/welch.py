"""KSL and JSL Welch files: bare doubles (.wdf), and the .json that says where each replication ends."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from ....messages import InputError
from ....stats.traces import Trace
from ...file_runs import Reading, RunData
from ...files.sources import Source
from ...read_options import ReadOptions

_COUNTS = "numObsInEachReplication"


def groups(files: Sequence[Source]) -> list[list[Source]]:
    return [[file, _partner_of(file, files)] for file in files if _is_description(file)]


def _is_description(source: Source) -> bool:
    return source.head.startswith("{") and _COUNTS in source.head


def _described(source: Source) -> tuple[str, list[int]]:
    try:
        about: dict[str, Any] = json.loads("".join(line for _, line in source.lines()))
        counts = [int(number) for number in about[_COUNTS]]
        if min(counts) >= 0 and max(counts) > 0:
            return str(about.get("dataName") or source.stem), counts
    except (ValueError, KeyError, TypeError, OverflowError):
        pass
    raise source.damaged(f"its {_COUNTS} cannot be read")


def _partner_of(description: Source, others: Sequence[Source]) -> Source:
    """The data file is known by its size, and by its name where several fit."""
    size = 8 * sum(_described(description)[1])
    fitting = [other for other in others if len(other.content) == size and other is not description]
    named = [other for other in fitting if other.stem == description.stem]
    if named or len(fitting) == 1:
        return (named or fitting)[0]
    raise InputError(
        f"{description.name} describes a Welch data file (.wdf) of {size:,} bytes, which is missing or cut "
        "short. Load the .wdf and its .json together."
    )


def read(group: list[Source], options: ReadOptions) -> Reading:
    description, data = group
    name, counts = _described(description)
    values = np.frombuffer(data.content, ">f8")
    if not np.isfinite(values).all():
        raise data.damaged("it holds values that are not finite numbers")
    runs = np.split(values.astype(float), np.cumsum(counts)[:-1])
    return Reading(
        source=data.name,
        format="KSL Welch data",
        runs=[RunData({}, number, traces={name: Trace(run)}) for number, run in enumerate(runs, 1)],
        kinds={name: "observations"},  # states come already averaged over equal stretches of time
        time_label="observation number",
    )
