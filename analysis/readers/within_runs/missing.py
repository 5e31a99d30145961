"""The share of customers that a mean leaves out, as a series of its own."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...messages import listing, quoted
from ...model.series import Series
from ..file_runs import NOT_SERVED, Reading


def with_shares(series: dict[str, Series], readings: Sequence[Reading]) -> dict[str, Series]:
    """Each series is tied to its share. A share that is zero throughout is not worth a measure."""
    links = {name: x for reading in readings for name, x in reading.unserved.items() if name in series}
    blanks = _shares_of_blanks({name: series[name] for name, share in links.items() if not share}, series)
    whole = dict(series)
    for share, names in blanks.items():
        traces = series[names[0]].traces
        flags = {run: replace(x, values=np.isnan(x.values).astype(float)) for run, x in traces.items()}
        whole[share] = Series("observations", flags)
        links |= dict.fromkeys(names, share)
        readings[0].remarks.append(
            f"An empty {quoted(names)} is left out of the mean, and counted in “{share}”: "
            f"{_counts(whole[share])}."
        )
    for share in {x for x in links.values() if x in whole and x.endswith(NOT_SERVED)}:
        if not any(np.nansum(trace.values) for trace in whole[share].traces.values()):
            del whole[share]
    return {
        name: replace(x, unserved=links[name]) if links.get(name) in whole else x for name, x in whole.items()
    }


def _shares_of_blanks(own: dict[str, Series], every: dict[str, Series]) -> dict[str, list[str]]:
    """Columns that are blank for the same customers have one share."""
    alike: dict[int, list[str]] = {}
    for name, series in own.items():
        # A column that is nearly all blank is for a few customers, such as the wait of those who gave up.
        if 0 < np.mean([np.isnan(x.values).mean() for x in series.traces.values() if len(x.values)]) < 0.9:
            pattern = b"".join(np.packbits(np.isnan(x.values)).tobytes() for x in series.traces.values())
            alike.setdefault(hash(pattern), []).append(name)
    alone = len(alike) == 1 and NOT_SERVED not in every
    shares = {NOT_SERVED if alone else f"share with no {names[0]}": names for names in alike.values()}
    return {share: names for share, names in shares.items() if share not in every}


def _counts(share: Series) -> str:
    counts: dict[str, np.ndarray] = {}
    for run, trace in share.traces.items():
        counts[run.scenario] = counts.get(run.scenario, 0) + np.array([trace.values.sum(), len(trace.values)])
    return listing(f"{lost:,.0f} of {every:,.0f} in “{name}”" for name, (lost, every) in counts.items())
