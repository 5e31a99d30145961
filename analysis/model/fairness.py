"""Whether scenarios' values of a measure cover like ground: as many of the customers, and as long a run."""

import math
import re
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from ..stats.inputs import Floats
from .definitions import Measure
from .experiment import Experiment

_SHARE_NAME = re.compile(r"(?i)not.?served|unserved|unseen|reneg|bau?lk|abandon|turned.?away")
_WAIT_NAME = re.compile(r"(?i)wait|delay|time")
_MOST_TRIED = 12


@dataclass(frozen=True)
class Uneven:
    """Something other than the measure, by scenario, in which some scenarios plainly differ."""

    name: str  # of the measure that holds it, if one does
    means: dict[str, float]
    errors: dict[str, float]
    least: float  # the smallest difference that counts

    def exceeds(self, one: str, other: str) -> bool:
        """By more than chance would explain, or by too much to take the chance."""
        if not {one, other} <= self.means.keys():
            return False
        gap = self.means[one] - self.means[other]
        return gap > self.least and gap > min(
            2 * math.hypot(self.errors[one], self.errors[other]), 8 * self.least
        )

    @property
    def extremes(self) -> tuple[str, str]:
        return min(self.means, key=self.means.__getitem__), max(self.means, key=self.means.__getitem__)


def _uneven(data: Experiment, name: str, values: Floats, least: float) -> Uneven | None:
    groups = {scenario: x.to_numpy() for scenario, x in data.by_scenario(values).items()}
    errors = {
        x: float(own.std(ddof=1) / math.sqrt(len(own))) if len(own) > 1 else 0.0 for x, own in groups.items()
    }
    found = Uneven(name, {scenario: float(x.mean()) for scenario, x in groups.items()}, errors, least)
    return found if len(groups) > 1 and found.exceeds(*found.extremes[::-1]) else None


def _of_series(data: Experiment, measure: str) -> list[Measure]:
    return [data.definition(name) for name in data.parts_of(measure) if data.has_series(name)]


def unserved(data: Experiment, measure: str) -> Uneven | None:
    """The share of customers that the measure leaves out, if scenarios differ in it."""

    def look() -> Uneven | None:
        shares = {
            share: data.values_of(Measure(share, share, where=part.where, during=part.during))
            for part in _of_series(data, measure)
            if part.operator not in ("count", "end") and (share := data.series[part.source].unserved)
        }
        if measure in data.results and _WAIT_NAME.search(measure) and not _SHARE_NAME.search(measure):
            named = {name: x for name, x in data.results.items() if _SHARE_NAME.search(name)}
            shares |= {name: x for name, x in named.items() if 0 <= np.nanmin(x) <= np.nanmax(x) <= 1}
        return next(filter(None, (_uneven(data, name, x, 0.01) for name, x in shares.items())), None)

    return data.remember(("unserved", measure), look)


def run_lengths(data: Experiment, measure: str) -> Uneven | None:
    """How long the runs last, if scenarios differ in it and the measure depends on it."""

    def look() -> Uneven | None:
        parts = _of_series(data, measure)
        if data.run_length in data.parts_of(measure):
            return None
        if data.run_length in data.measures:
            lengths = data.per_run(data.run_length)
            return _uneven(data, data.run_length, lengths, 0.05 * abs(np.nan_to_num(lengths).mean()))
        spanning = [
            x for x in parts if data.series[x.source].kind != "observations" or x.operator in ("count", "sum")
        ]
        if not spanning or all(x.during for x in spanning):
            return None
        ends = np.array([data.end_of(run) or np.nan for run in data.runs])
        if np.isnan(ends).all():
            return None
        # The last of a few records says little of where a run ended.
        traces = data.series[spanning[0].source].traces.values()
        records = max(float(np.median([len(x.values) for x in traces])), 1)
        return _uneven(data, "", ends, max(0.05, 4 / records) * abs(float(np.nanmean(ends))))

    return data.remember(("run lengths", measure), look)


def averages_unlike_spans(data: Experiment, measure: str) -> bool:
    """Whether it is a mean over steps, of runs that stop at different ones."""
    stepwise = [x for x in _of_series(data, measure) if data.series[x.source].stepwise and not x.during]
    return any(x.operator == "mean" for x in stepwise) and run_lengths(data, measure) is not None


def ratio_behind(data: Experiment, measure: str) -> tuple[str, str] | None:
    """The two results of which this one is the ratio in each run, if their totals tell another story."""

    def look() -> tuple[str, str] | None:
        own = data.results[measure]
        others = [name for name in data.results if name != measure][:_MOST_TRIED]
        for top, bottom in permutations(others, 2) if len(own) > 3 else ():
            tops, bottoms = data.results[top], data.results[bottom]
            if (bottoms > 0).all() and np.allclose(own * bottoms, tops, rtol=0.01, atol=0):
                means, above, below = (data.by_scenario(x) for x in (own, tops, bottoms))
                pooled = {name: above[name].sum() / below[name].sum() for name in means}
                if any(abs(means[x].mean() - ratio) > 0.02 * abs(ratio) for x, ratio in pooled.items()):
                    return top, bottom
        return None

    named_so = measure in data.results and re.search(r"(?i)per|/|rat|avg|mean|average|share|util", measure)
    return data.remember(("ratio behind", measure), look) if named_so else None
