"""Why a comparison on a measure may not be like for like."""

from ..messages import listing
from ..model.definitions import Percentile, Ratio
from ..model.fairness import Uneven, ratio_behind, run_lengths, unserved
from ..stats.ratios import ADVISED_RUNS
from ..study.study import Study
from . import digits


def shares_words(study: Study, shares: Uneven, most: str, least: str, measure: str) -> str:
    high, low = (digits.percent(shares.means[name]) for name in (most, least))
    return (
        f"With {most}, {high} were never served, against {low} with {least}. The figure for "
        f"{study.label(measure)} does not show that."
    )


def lengths_words(study: Study, lengths: Uneven) -> str:
    short, long = lengths.extremes
    ends = [digits.number(lengths.means[name]) for name in (short, long)]
    return f"Runs end at different times: at about {ends[0]} with {short}, and {ends[1]} with {long}."


def unlike_ground(study: Study, measure: str) -> list[str]:
    notes = []
    if shares := unserved(study.data, measure):
        notes.append(shares_words(study, shares, *shares.extremes[::-1], measure))
    if lengths := run_lengths(study.data, measure):
        notes.append(f"{lengths_words(study, lengths)} So {study.label(measure)} covers different spans.")
    return notes


def percentile_cautions(study: Study) -> list[str]:
    fewest = min(map(len, study.data.replications.values()))
    if not isinstance(study.data.definitions.get(study.measure), Percentile) or fewest >= ADVISED_RUNS:
        return []
    return [
        f"With {fewest} runs, the range of a pooled percentile misses more often than stated. Make "
        f"{ADVISED_RUNS}."
    ]


def ratio_cautions(study: Study) -> list[str]:
    data, notes = study.data, []
    if pair := ratio_behind(data, study.measure):
        pooled = data.by_scenario(data.values_of(Ratio("", *pair)))
        found = listing((f"{digits.number(x.mean())} for {name}" for name, x in pooled.items()), most=4)
        notes.append(
            f"This averages each run's own ratio, so a small run weighs as much as a large one. Total "
            f"{pair[0]} over total {pair[1]} is {found}; add that ratio on the Data page."
        )
    return notes


def stand_in_cautions(study: Study) -> tuple[str, ...]:
    """For views of single runs."""
    entries = [study.data.definitions.get(name) for name in study.data.parts_of(study.measure)]
    note = (
        "This measure belongs to all runs together. A run's value here is its pull on the whole, not that "
        "run's own result."
    )
    return (note,) if any(isinstance(entry, Ratio | Percentile) for entry in entries) else ()
