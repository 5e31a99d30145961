"""Which runs of a batch are already there, and which labels the others get."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np

from ...model.experiment import Experiment
from ...model.series import Label, Run
from ...stats.inputs import Floats
from .merge_options import SameLabelsAre

_COMPARED = 40  # results, and series
_BY_CHANCE = 0.001


class Overlap(Enum):
    """Of two scenarios' runs that have the same labels."""

    NONE = auto()
    OTHER_MEASURES = auto()
    IDENTICAL = auto()
    EQUAL = auto()  # but with so few values that new runs could be too
    SAME_SEEDS = auto()  # some measure is identical, and another is not
    DIFFERENT = auto()


@dataclass
class Labelling:
    runs: dict[Run, Run] = field(default_factory=dict)  # what each run of the batch becomes
    renumbered: list[int] = field(default_factory=list)
    assumed: SameLabelsAre | None = None  # if the numbers leave it open
    conflicting: list[str] = field(default_factory=list)  # scenarios whose runs came again with other values


class RunComparison:
    def __init__(self, onto: Experiment, batch: Experiment) -> None:
        self._onto, self._batch = onto, batch
        results = [name for name in onto.results if name in batch.results][:_COMPARED]
        series = [name for name in onto.series if name in batch.series][:_COMPARED]
        self.share_measures = bool(results or series)
        self._old, self._new = (_values(data, results, series) for data in (onto, batch))

    def labels_run_on(self, name: str, earlier: str) -> bool:
        """As in 1 to 10, then 11 to 20."""
        old, new = _numbers(self._onto.replications[earlier]), _numbers(self._batch.replications[name])
        return bool(old and new) and max(old) < min(new) <= max(old) + len(old)

    def are_identical(self, name: str, earlier: str) -> bool:
        return self._overlap(name, earlier) is Overlap.IDENTICAL

    def labelling(self, targets: Mapping[str, str], said: SameLabelsAre | None) -> Labelling:
        """`targets` has a different scenario for each of those of the batch that it names."""
        overlaps = {name: self._overlap(name, target) for name, target in targets.items()}
        copies: dict[Run, Run] = {}
        for name, target in targets.items():
            if overlaps[name] is Overlap.DIFFERENT and (found := self._under_other_labels(name, target)):
                copies |= found
                del overlaps[name]
        kinds = set(overlaps.values())
        assumed = _assumed(kinds)
        doubtful = [x for x, kind in overlaps.items() if kind in _DOUBTFUL]
        more = bool(doubtful) and (said or assumed) == "more runs"
        # Runs of one batch and label share their random numbers, so all of them move alike.
        moved = set(targets) - set(overlaps)
        if more:
            moved |= {*doubtful, *(x for x, kind in overlaps.items() if kind is Overlap.NONE)}
        runs = [run for run in self._batch.runs if run.scenario in targets and run not in copies]
        numbers = self._next_numbers([run for run in runs if run.scenario in moved], targets)
        for run in runs:
            label = numbers[run.replication] if run.scenario in moved else run.replication
            copies[run] = Run(targets[run.scenario], label)
        conflicting = [] if more else [targets[x] for x in doubtful if overlaps[x] is not Overlap.EQUAL]
        return Labelling(copies, list(numbers.values()), assumed, conflicting)

    def _next_numbers(self, runs: list[Run], targets: Mapping[str, str]) -> dict[Label, int]:
        """After the last of any of these scenarios, or a new run would pair with an old one."""
        last = 0
        for scenario in {targets[run.scenario] for run in runs}:
            labels = self._onto.replications.get(scenario, [])
            failed = [x.replication for x in self._onto.failures if x.scenario == scenario]
            last = max([last, len(labels), *_numbers(labels), *failed])
        labels = list(dict.fromkeys(run.replication for run in runs))
        if len(numbers := _numbers(labels)) == len(labels):
            labels = [*sorted(numbers)]
        return {label: last + place for place, label in enumerate(labels, 1)}

    def _overlap(self, name: str, earlier: str) -> Overlap:
        rows = {self._onto.runs[row].replication: row for row in self._onto.rows_of.get(earlier, ())}
        own = [row for row in self._batch.rows_of[name] if self._batch.runs[row].replication in rows]
        if not own:
            return Overlap.NONE
        old, new = self._old[[rows[self._batch.runs[row].replication] for row in own]], self._new[own]
        known = ~np.isnan(old) & ~np.isnan(new)
        if not known.any():
            return Overlap.OTHER_MEASURES
        equal = _equal(old, new)
        if (equal | ~known).all():
            return Overlap.IDENTICAL if _is_telling(np.where(known, new, 0)) else Overlap.EQUAL
        echoed = any(
            _echoes(x[rows], same[rows]) for x, same, rows in zip(new.T, equal.T, known.T, strict=True)
        )
        return Overlap.SAME_SEEDS if echoed else Overlap.DIFFERENT

    def _under_other_labels(self, name: str, earlier: str) -> dict[Run, Run]:
        """The batch may begin with runs that were renumbered when they were first added."""
        rows, own = self._onto.rows_of[earlier], self._batch.rows_of[name]
        old, new = self._old[rows], self._new[own]
        uses = Counter(x.tobytes() for x in old)
        for start in np.flatnonzero(_equal(old, new[0]).all(axis=1))[:100]:
            same = old[start : start + len(new)]
            chance = len(old) * np.exp(np.log([uses[x.tobytes()] / len(old) for x in same]).sum())
            if chance < _BY_CHANCE and _equal(same, new[: len(same)]).all():
                pairs = zip(own, rows[start:], strict=False)
                return {self._batch.runs[a]: self._onto.runs[b] for a, b in pairs}
        return {}


_DOUBTFUL = {Overlap.EQUAL, Overlap.SAME_SEEDS, Overlap.DIFFERENT}


def _assumed(kinds: set[Overlap]) -> SameLabelsAre | None:
    """Any sign of the same seeds counts most: to count a run twice makes intervals too narrow."""
    if Overlap.SAME_SEEDS in kinds:
        return "same runs"
    if Overlap.DIFFERENT in kinds:
        return "more runs"
    return "same runs" if Overlap.EQUAL in kinds and Overlap.IDENTICAL not in kinds else None


def _numbers(labels: list[Label]) -> list[int]:
    return [label for label in labels if isinstance(label, int)]


def _values(data: Experiment, results: list[str], series: list[str]) -> Floats:
    """A row for each run, with its results and, for each series, the sums of its values and its times."""
    columns = [data.results[name] for name in results]
    for name in series:
        sums = {
            run: (np.nansum(x.values), 0 if x.times is None else x.records()[0].sum())
            for run, x in data.series[name].traces.items()
        }
        columns.append(np.array([sums.get(run, (np.nan, np.nan)) for run in data.runs], float))
    return np.column_stack(columns) if columns else np.empty((len(data.runs), 0))


def _equal(old: Floats, new: Floats) -> np.ndarray:
    return np.isclose(old, new, rtol=1e-9, atol=0, equal_nan=True)


def _is_telling(values: Floats) -> bool:
    """Whether other runs could hardly have given just these values."""
    distinct = len(np.unique(values, axis=0))
    return distinct > 4 or (distinct == len(values) and bool((values % 1).any()))


def _echoes(values: Floats, equal: np.ndarray) -> bool:
    """Whether a measure came out the same again, leaving aside its usual value, such as zero."""
    levels, uses = np.unique(values, return_counts=True)
    if len(levels) < 3:
        return False
    return bool(equal.mean() >= 0.8 and equal[values != levels[uses.argmax()]].mean() >= 0.8)
