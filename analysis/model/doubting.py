"""Reasons to withhold a recommendation, each with the way out."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..messages import listing
from ..stats.inputs import alpha_of
from ..stats.rare import chance_unseen
from .aims import Target
from .experiment import Experiment
from .fairness import averages_unlike_spans, run_lengths, unserved
from .long_runs import is_batched, steady_state_of
from .names import spoken


def all_alike(data: Experiment, measure: str, confidence: float) -> tuple[str, str] | None:
    """If every run gave the same value: that, and what it leaves open."""
    values = data.per_run(measure)
    values = values[~np.isnan(values)]
    if len(values) <= len(data.scenarios) or np.ptp(values):
        return None
    samples = data.samples(measure)
    runs, each = min(map(len, samples.values())), " of any scenario" * (len(samples) > 1)
    chance = (
        f"Up to {100 * chance_unseen(runs, alpha_of(confidence) / len(samples)):.2g}% of runs could still"
    )
    if values[0]:
        return f"Every run gave {values[0]:,.6g} for {measure}.", f"{chance} differ, unless it is not random."
    return f"None of the {runs:,} runs{each} had any {measure}.", f"{chance} have some."


def doubts_of_data(data: Experiment, measures: Sequence[str]) -> Iterator[str]:
    yield from data.problems[:1]
    for asked in {x.text: x for measure in measures for x in data.questions_on(measure)}.values():
        yield f"{asked.assumption} Accept that, or answer otherwise."
    for measure in measures:
        if averages_unlike_spans(data, measure) and (lengths := run_lengths(data, measure)):
            short, long = (f"{lengths.means[x]:,.4g} with {spoken(data, x)}" for x in lengths.extremes)
            yield (
                f"Runs end at different times, at about {short} and {long}, so their averages of "
                f"{measure} cover different spans. Compare a total or “{lengths.name}”, or set one horizon "
                "for all runs."
            )
        runs = data.runs if is_batched(data, measure) else ()
        if brief := [run.scenario for run in runs if steady_state_of(data, measure, run).doubt]:
            yield f"The single run of {listing(brief)} is too short to trust. Make it longer, or several."


def doubts_of_leader(
    data: Experiment,
    leader: str,
    rivals: Sequence[str],
    smaller_is_better: Sequence[str],
    targets: Sequence[Target],
) -> Iterator[str]:
    """It may do well only by serving fewer, unless a target says how few is too few."""
    watched = {name for target in targets for name in data.parts_of(target.measure)}
    watched |= {data.definition(name).source for name in watched if data.has_series(name)}
    for measure in smaller_is_better:
        shares = unserved(data, measure)
        if shares is None or shares.name in watched:
            continue
        fullest = min((x for x in rivals if x in shares.means), key=shares.means.__getitem__, default=leader)
        if shares.exceeds(leader, fullest):
            yield (
                f"With {spoken(data, leader)}, {shares.means[leader]:.0%} were never served, against "
                f"{shares.means[fullest]:.0%} with {spoken(data, fullest)}, and {measure} does not show "
                f"that. Set a target for “{shares.name}” before choosing."
            )
            return
