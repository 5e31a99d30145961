"""Studies drawn from a pool of runs, in the form that the product takes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from string import ascii_lowercase

import numpy as np

from analysis.findings.cautions import CautionKind, cautions_of
from analysis.model.experiment import Experiment
from analysis.model.series import Run
from analysis.stats.inputs import Floats
from analysis.stats.intervals import Interval
from analysis.study.study import Settings, Study

from .models import Random

NAMES = ascii_lowercase
HAIR = 1e-3  # of a standard deviation: the margin of a near tie, or of a near miss
Outcome = dict[str, float]


@dataclass(frozen=True)
class Cell:
    model: str
    runs: int
    paired: bool


def draw(pool: Floats, random: Random, runs: int, paired: bool) -> Floats:
    """Scenarios by runs."""
    picks = random.integers(pool.shape[1], size=(1 if paired else len(pool), runs))
    return pool[np.arange(len(pool))[:, None], picks]


@lru_cache(maxsize=2048)
def _runs(name: str, count: int) -> tuple[Run, ...]:
    return tuple(Run(name, label) for label in range(1, count + 1))


def experiment_of(
    measures: Mapping[str, Iterable[Floats]], factors: Sequence[Mapping[str, str]] = ()
) -> Experiment:
    rows = {measure: list(own) for measure, own in measures.items()}
    first = next(iter(rows.values()))
    return Experiment(
        sum((_runs(name, len(row)) for name, row in zip(NAMES, first, strict=False)), ()),
        {measure: np.concatenate(own) for measure, own in rows.items()},
        factors=dict(zip(NAMES, factors, strict=False)),
    )


def covers(interval: Interval, truth: float) -> bool:
    return bool(interval.low - 1e-9 <= truth <= interval.high + 1e-9)


def is_cautioned(data: Experiment, measures: Iterable[str] = ("y",)) -> bool:
    """Whether the brief, or a page with the guard on, says that its ranges may be too narrow."""
    studies = (Study(data, settings=Settings(measure=name, skew_guard=True)) for name in measures)
    return any(
        x.kind is CautionKind.NARROW_RANGES for study in studies for x in cautions_of(study, compared=True)
    )
