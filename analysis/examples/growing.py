"""More runs of an example, from its own model."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..messages import InputError
from ..model.experiment import Experiment
from ..model.series import Series
from ..stats.traces import Trace
from . import EXAMPLES, example
from .numbering import Counts, numbered


def counts_of(data: Experiment) -> dict[str, int]:
    return {name: len(labels) for name, labels in data.replications.items()}


def has_room(name: str, data: Experiment, more: Counts) -> bool:
    return len(data.runs) + sum(more.values()) <= EXAMPLES[name].most_runs


def counts_by_round(data: Experiment) -> tuple[dict[str, int], ...]:
    """The runs in all at the end of each round."""
    return tuple(
        dict(Counter(run.scenario for run in data.runs if data.rounds.get(run, 1) <= last))
        for last in range(1, data.last_round + 1)
    )


def made_in_rounds(name: str, counts: Sequence[Counts]) -> Experiment:
    """`counts` may be from a saved study, which can ask for any number of runs."""
    if name not in EXAMPLES or not counts or sum(counts[-1].values()) > EXAMPLES[name].most_runs:
        raise InputError(f"The runs of the example “{name}” cannot be made again. Open it afresh.")
    data = example(name, runs=counts[-1], earlier=counts[:-1])
    data.remember(("made by", name), lambda: True)
    return data


def grown(name: str, data: Experiment, more: Counts) -> Experiment:
    """With these further runs as its next round."""
    larger = {x: runs + more.get(x, 0) for x, runs in counts_of(data).items()}
    return made_in_rounds(name, [*counts_by_round(data), larger])


def is_made_by(name: str, data: Experiment) -> bool:
    """A saved study can say anything, so the example's model has to give its very numbers."""

    def compared() -> bool:
        usual, counts = EXAMPLES[name].runs, counts_of(data)
        return (
            list(counts) == list(usual)
            and all(counts[x] >= usual[x] for x in usual)
            and has_room(name, data, {})
            and data.runs == numbered(counts)
            and _same(data, example(name, runs=counts))
        )

    return name in EXAMPLES and data.remember(("made by", name), compared)


def _same(a: Experiment, b: Experiment) -> bool:
    return a is b or (
        (a.measures, list(a.series), a.factors, a.derived)
        == (b.measures, list(b.series), b.factors, b.derived)
        and all(np.array_equal(x, b.per_run(name), equal_nan=True) for name, x in a.results.items())
        and all(_same_series(x, b.series[name]) for name, x in a.series.items())
    )


def _same_series(a: Series, b: Series) -> bool:
    return (a.kind, a.states, a.traces.keys()) == (b.kind, b.states, b.traces.keys()) and all(
        _same_trace(x, b.traces[run]) for run, x in a.traces.items()
    )


def _same_trace(a: Trace, b: Trace) -> bool:
    def described(x: Trace) -> object:
        return x.until, x.gaps, x.times is None, [(name, tag.names) for name, tag in x.tags.items()]

    def arrays(x: Trace) -> list[np.ndarray]:
        return [x.values, *([] if x.times is None else [x.times]), *(tag.codes for tag in x.tags.values())]

    return described(a) == described(b) and all(
        np.array_equal(x, y, equal_nan=True) for x, y in zip(arrays(a), arrays(b), strict=True)
    )
