"""Which scenarios and runs are in view: the analyst's pick, unless the data no longer offers it."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

import pandas as pd

from ..messages import InputError
from ..model.series import Label, Run
from ..stats.inputs import run_matrix
from ..study.study import Study

MOST_CURVES = 8
Option = TypeVar("Option")


def offered(options: Sequence[Option], *wanted: object) -> Option:
    """The first of those wanted that is an option, or else the first option."""
    return next((x for wish in wanted for x in options if x == wish), options[0])


def scenario_of(study: Study) -> str:
    if not study.samples():
        raise InputError(
            f"No run has a value for “{study.measure}”. Choose another measure or a shorter warm-up."
        )
    return offered(list(study.samples()), study.views.focus.scenario)


def drawn(study: Study, available: Iterable[str], most: int = MOST_CURVES) -> list[str]:
    """The scenarios on a chart that has room for a few: those picked, or else the first."""
    names = list(available)
    picked = [name for name in names if name in study.views.focus.drawn]
    return (picked or names)[:most] if len(names) > MOST_CURVES // 2 else names


def replications_of(study: Study) -> dict[str, Label]:
    return study.data.remember("labels", lambda: {str(label): label for _, label in study.data.runs})


def replication_of(study: Study) -> Label:
    labels = replications_of(study)
    return labels[offered(list(labels), study.views.focus.replication)]


def same_run_of_each(study: Study, names: list[str]) -> list[Run]:
    """The chosen replication in each scenario or, where labels differ, the run in the same place."""
    label, labels = replication_of(study), study.data.replications
    place = next(own.index(label) for own in labels.values() if label in own)
    return [
        Run(name, label if label in labels[name] else labels[name][min(place, len(labels[name]) - 1)])
        for name in names
    ]


def pair_of(study: Study) -> tuple[str, str]:
    """The scenario in question, and the baseline."""
    base = offered(list(study.comparable()), study.baseline)
    return offered([name for name in study.comparable() if name != base], study.views.focus.compared), base


def unmatched_in(study: Study) -> tuple[str, ...]:
    """Notes on the runs of the pair that have no partner."""
    return run_matrix({name: study.comparable()[name] for name in pair_of(study)}, paired=True).notes


def pair_samples(study: Study) -> tuple[pd.Series, pd.Series]:
    name, base = pair_of(study)
    return study.comparable()[name], study.comparable()[base]
