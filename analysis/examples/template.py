"""An experiment as a plain table, which reads back to the same numbers."""

import numpy as np
import pandas as pd

from ..model.experiment import Experiment
from ..model.series import Run, Series


def template_csv(experiment: Experiment) -> bytes:
    if experiment.log:
        table = pd.concat([_events(experiment, experiment.log, run) for run in experiment.runs])
    elif experiment.series:
        table = pd.concat([_records(experiment, run) for run in experiment.runs])
    else:
        rows = [_labels(experiment, run) for run in experiment.runs]
        table = pd.DataFrame(rows).assign(**experiment.results)
    return table.to_csv(index=False).encode()


def _labels(experiment: Experiment, run: Run) -> dict[str, object]:
    factors = experiment.factors.get(run.scenario, {})
    return {**(factors if len(factors) > 1 else {"scenario": run.scenario}), "replication": run.replication}


def _events(experiment: Experiment, log: Series, run: Run) -> pd.DataFrame:
    trace = log.traces[run]
    tags = {name: np.array(tag.names)[tag.codes] for name, tag in trace.tags.items()}
    levels = {name: x.traces[run].values for name, x in experiment.series.items() if x.kind == "state"}
    columns = {"entity": trace.values.astype(int), **tags, experiment.time_label: trace.times, **levels}
    return pd.DataFrame({**_labels(experiment, run), **columns})


def _records(experiment: Experiment, run: Run) -> pd.DataFrame:
    parts = []
    for name, series in experiment.series.items():
        times, values = series.traces[run].records()
        cells = np.array(series.states)[values.astype(int)] if series.states else values
        parts.append(pd.DataFrame({**_labels(experiment, run), experiment.time_label: times, name: cells}))
    return pd.concat(parts).sort_values(experiment.time_label, kind="stable")
