"""Two experiments as one, once it is settled what each run of the second becomes."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...messages import InputError, quoted
from ...model.definitions import Duration
from ...model.deriving import with_derived
from ...model.experiment import Experiment
from ...model.factors import Factors, shared_settings
from ...model.series import Run, Series
from ..files import limits


def in_terms_of(onto: Experiment, batch: Experiment) -> Experiment:
    """The batch with the other's spelling of columns, its codes for named states, and its durations."""
    settings = [shared_settings(onto.factors), *onto.factors.values()]
    known = [*(key for own in settings for key in own), *onto.results, *onto.series]
    spelling = {name.casefold(): name for name in known} | {name: name for name in known}
    own = {*batch.results, *batch.series}

    def spelt(name: str) -> str:
        usual = spelling.get(name) or spelling.get(name.casefold(), name)
        return name if usual in own or batch.derived else usual

    batch = replace(
        batch,
        results={spelt(name): values for name, values in batch.results.items()},
        series={
            spelt(name): replace(_recoded(x, onto.series.get(spelt(name))), unserved=spelt(x.unserved))
            for name, x in batch.series.items()
        },
        units={spelt(name): unit for name, unit in batch.units.items()},
        factors=Factors(
            {name: {spelt(key): x for key, x in levels.items()} for name, levels in batch.factors.items()},
            {spelt(key): x for key, x in shared_settings(batch.factors).items()},
        ),
    )
    for entry in onto.derived:
        if isinstance(entry, Duration):
            with suppress(InputError):  # it has it already, or has no such events
                batch = with_derived(batch, [entry])
    return batch


def _recoded(series: Series, earlier: Series | None) -> Series:
    if earlier is None or not series.states:
        return series
    states = tuple(dict.fromkeys((*earlier.states, *series.states)))
    codes = np.array([*map(states.index, series.states), np.nan])
    traces = {
        run: replace(x, values=codes[np.nan_to_num(x.values, nan=-1).astype(int)])
        for run, x in series.traces.items()
    }
    return replace(series, traces=traces, states=states)


def unlike_measures(onto: Experiment, batch: Experiment) -> list[str]:
    """Those that are one value a run in one and a series in the other, or numbers in one and names."""
    names = [x for x in batch.results if x in onto.series] + [x for x in batch.series if x in onto.results]
    for name in (name for name in batch.series if name in onto.series):
        old, new = onto.series[name], batch.series[name]
        if bool(old.states) != bool(new.states) or old.timed != new.timed:
            names.append(name)
    return names


def merged(onto: Experiment, batch: Experiment, becomes: Mapping[Run, Run], round_: int) -> Experiment:
    """Values that `onto` has are kept. Its runs come first in each scenario, and new ones are in `round_`."""
    had = set(onto.runs)
    new = [becomes[run] for run in batch.runs if run in becomes and becomes[run] not in had]
    rank = {name: place for place, name in enumerate(dict.fromkeys(x.scenario for x in (*onto.runs, *new)))}
    runs = sorted((*onto.runs, *new), key=lambda run: rank[run.scenario])
    names = dict.fromkeys([*onto.results, *batch.results])
    limits.check_count("The data", len(rank), limits.MOST_SCENARIOS, "scenarios")
    limits.check_count("The data", len(runs), limits.MOST_RUNS, "runs")
    limits.check_count("The data", len(names) * len(runs), limits.MOST_CELLS, "results")
    row_of = {run: row for row, run in enumerate(runs)}
    old_rows = [row_of[run] for run in onto.runs]
    taken = [row for row, run in enumerate(batch.runs) if run in becomes]
    new_rows = [row_of[becomes[batch.runs[row]]] for row in taken]
    results = {}
    for name in names:
        results[name] = values = np.full(len(runs), np.nan)
        if name in onto.results:
            values[old_rows] = onto.results[name]
        if name in batch.results:
            values[new_rows] = np.where(
                np.isnan(values[new_rows]), batch.results[name][taken], values[new_rows]
            )
    defined = {*onto.measures, *onto.series}
    return replace(
        onto,
        runs=tuple(runs),
        results=results,
        series=_series(onto, batch, becomes, runs),
        units={**batch.units, **{name: unit for name, unit in onto.units.items() if unit}},
        time_label=onto.time_label if onto.series else batch.time_label,
        derived=(*onto.derived, *(entry for entry in batch.derived if entry.name not in defined)),
        stated_warm_up=max(filter(None, [onto.stated_warm_up, batch.stated_warm_up]), default=None),
        run_length=onto.run_length or batch.run_length,
        antithetic=_pairs(onto, batch, {run: x for run, x in becomes.items() if x not in had}),
        rounds={**onto.rounds, **dict.fromkeys(new if round_ > 1 else (), round_)},
    )


def _series(
    onto: Experiment, batch: Experiment, becomes: Mapping[Run, Run], runs: list[Run]
) -> dict[str, Series]:
    series = {}
    old, new = _with_shares(onto.series, batch.series), _with_shares(batch.series, onto.series)
    for name in dict.fromkeys([*old, *new]):
        parts = [side[name] for side in (old, new) if name in side]
        traces = (
            {becomes[run]: x for run, x in new[name].traces.items() if run in becomes} if name in new else {}
        )
        traces |= old[name].traces if name in old else {}
        series[name] = replace(
            parts[0], traces={run: traces[run] for run in runs if run in traces}, states=parts[-1].states
        )
    return series


def _with_shares(own: Mapping[str, Series], other: Mapping[str, Series]) -> dict[str, Series]:
    """Runs in which all were served have no share not served. Left out, they would make it seem higher."""
    whole = dict(own)
    for name, series in own.items():
        share = other[name].unserved if name in other else ""
        if share and share not in own:
            flags = {x: replace(t, values=np.isnan(t.values).astype(float)) for x, t in series.traces.items()}
            whole[share] = replace(other[share], traces=flags)
            whole[name] = replace(series, unserved=series.unserved or share)
    return whole


def _pairs(onto: Experiment, batch: Experiment, new: Mapping[Run, Run]) -> dict[Run, int]:
    """A pair has the number of the pairs of other scenarios that have the same labels."""
    paired = {run.scenario for run in onto.antithetic}
    mixed = {
        x.scenario
        for run, x in new.items()
        if x.scenario in onto.rows_of and (run in batch.antithetic) != (x.scenario in paired)
    }
    if mixed:
        raise InputError(
            f"Of the runs of {quoted(sorted(mixed))}, some are antithetic pairs and some are not. Make the "
            "new runs as the earlier ones were made."
        )
    halves: dict[tuple[str, int], list[Run]] = {}
    for run in (run for run in batch.antithetic if run in new):
        halves.setdefault((run.scenario, batch.antithetic[run]), []).append(new[run])
    pairs = dict(onto.antithetic)
    numbers = {run.replication: pair for run, pair in pairs.items()}
    used, last = {(run.scenario, pair) for run, pair in pairs.items()}, max(pairs.values(), default=0)
    for both in halves.values():
        number = numbers.get(both[0].replication)
        if number is None or (both[0].scenario, number) in used:
            numbers[both[0].replication] = number = last = last + 1
        used.add((both[0].scenario, number))
        pairs |= dict.fromkeys(both, number)
    return pairs
