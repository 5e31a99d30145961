"""The outcomes of runs as an experiment, the same in whatever order and rounds they came."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..experiment import Experiment
from ..failures import Failure
from ..series import Run
from .planning import Job
from .running import Outcomes, failure

_PERCENT = re.compile(r"[(\[]%[)\]]$")  # the one unit that changes an interval, by bounding it


def gathered(base: Experiment, order: Sequence[str], jobs: Sequence[Job], outcomes: Outcomes) -> Experiment:
    """`order` is that of the scenarios."""
    ended = {Run(*jobs[place][:2]): outcome for place, outcome in outcomes.items()}
    made = {run: outcome for run, outcome in ended.items() if not isinstance(outcome, Failure)}
    rank = {name: place for place, name in enumerate(order)}

    def place_of(run: Run) -> tuple[int, int]:
        return rank[run.scenario], run.replication if isinstance(run.replication, int) else 0

    new = sorted(made, key=place_of)
    runs = [*base.runs, *new]
    rows = sorted(range(len(runs)), key=lambda row: place_of(runs[row]))
    names = dict.fromkeys([*base.results, *(name for run in new for name in made[run])])
    none = np.full(len(base.runs), np.nan)
    failures = {x.run: x for x in (*_overtaken(jobs, ended), *base.failures) if x.run not in made}
    failures |= {run: outcome for run, outcome in ended.items() if isinstance(outcome, Failure)}
    return replace(
        base,
        runs=tuple(runs[row] for row in rows),
        results={
            name: np.append(base.results.get(name, none), [made[run].get(name, np.nan) for run in new])[rows]
            for name in names
        },
        units={**{name: "%" for name in names if _PERCENT.search(name)}, **base.units},
        failures=tuple(failures[run] for run in sorted(failures, key=place_of)),
        unfinished=_unfinished(base.unfinished, jobs, new),
    )


def _overtaken(jobs: Sequence[Job], ended: Mapping[Run, object]) -> list[Failure]:
    """Runs that were interrupted after a later one had ended. Slow runs are often the congested ones."""
    last = {run.scenario: int(run.replication) for run in sorted(ended)}
    return [
        failure(job, "it was interrupted")
        for job in jobs
        if job.replication < last.get(job.scenario, 0) and Run(*job[:2]) not in ended
    ]


def _unfinished(before: Mapping[str, int], jobs: Sequence[Job], made: Sequence[Run]) -> dict[str, int]:
    asked = Counter(before) | Counter(job.scenario for job in jobs)
    return dict(asked - Counter(run.scenario for run in made))
