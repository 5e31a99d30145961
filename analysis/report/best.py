"""Which scenario is best."""

from ..figures.intervals import MOST_ROWS, Row, interval_plot
from ..phrases import count, level, listing
from ..stats.selection import BestComparison, mcb
from ..stats.two_stage import TwoStageSize, two_stage_size
from ..study import Study
from . import digits, wording
from .cautions import data_cautions
from .section import Section, Table, Tone, table_of_rows


def selection_of(study: Study) -> BestComparison:
    return mcb(study.pairs(), best=study.best, paired=study.paired, confidence=study.confidence)


def two_stage_of(study: Study) -> TwoStageSize:
    return two_stage_size(
        study.pairs(),
        indifference=study.indifference,
        confidence=study.confidence,
        first_stage=study.choices.first_stage,
    )


def contenders(result: BestComparison) -> list[str]:
    kept = set(result.candidates)
    return [name for name in result.ranking if name in kept]


def best_finding(study: Study, result: BestComparison) -> tuple[str, Tone]:
    names = contenders(result)
    if result.descriptive:
        return (
            f"{result.ranking[0]} leads on {wording.subject(study)}, but no confidence can be claimed yet.",
            "open",
        )
    if len(names) == 1:
        return (
            f"{names[0]} is the best on {wording.subject(study)}, with {level(study.confidence)} confidence.",
            "clear",
        )
    if is_safe(study, result, names[0]):
        return (
            f"{names[0]} is a safe choice on {wording.subject(study)}: the best, or within "
            f"{wording.zone(study)} of it.",
            "clear",
        )
    return f"Too close to call between {listing(names, most=4)} on {wording.subject(study)}.", "open"


def is_safe(study: Study, result: BestComparison, name: str) -> bool:
    """Shown to be the best, or within the indifference zone of it."""
    within = study.indifference > 0 and result.shortfall(name) <= study.indifference * (1 + 1e-12)
    return not result.descriptive and (within or result.candidates == (name,))


def _detail(study: Study, result: BestComparison) -> str:
    leader, out = contenders(result)[0], len(result.eliminated_by)
    lead = result.intervals[leader]
    if len(result.candidates) == 1:
        size = wording.gap(study, digits.number(abs(lead.estimate), lead.half_width))
        return f"In these runs it leads the runner-up, {result.ranking[1]}, by {size}."
    most = wording.gap(study, digits.number(result.shortfall(leader), lead.half_width))
    ruled_out = f" Ruled out: {count(out, 'scenario')}." if out else ""
    return f"{leader} leads so far, and trails the true best by {most} at most.{ruled_out}"


def _runs_to_go(study: Study, settled: bool) -> str:
    if not study.indifference:
        return "" if settled else " For a run count, set the indifference zone in the sidebar."
    size = two_stage_of(study)
    more = max(size.additional.values())
    todo = f"{more:,} more" if more else "none more"
    if settled:
        return (
            f" No more runs are needed to choose (the two-stage rule asks for {size.total:,} of each: "
            f"{todo})."
        )
    return (
        f" To be sure of a pick within {wording.zone(study)} of the best, make {size.total:,} runs of each: "
        f"{todo}."
    )


def best_section(study: Study) -> Section:
    result, colours = selection_of(study), wording.colours(study)
    finding, tone = best_finding(study, result)
    rows = [
        Row(
            name,
            x.estimate,
            x.low,
            x.high,
            colours[name],
            "ruled out"
            if name in result.eliminated_by
            else "best"
            if len(result.candidates) == 1
            else "could be best",
        )
        for name in result.ranking[:MOST_ROWS]
        for x in [result.intervals[name]]
    ]
    side, zone = (
        ("right", (-study.indifference, 0.0)) if study.best == "max" else ("left", (0.0, study.indifference))
    )
    title = f"{wording.axis_title(study)} minus that of the best of the others; further {side} is better"
    return Section(
        title="The best scenario",
        finding=finding,
        tone=tone,
        detail=_detail(study, result) + _runs_to_go(study, tone == "clear"),
        basis=wording.basis(study, "for all scenarios together", wording.pairing(study)),
        figures=(interval_plot(rows, title, zero="", zone=zone),),
        caption=f"A scenario could be the best only if its bar reaches to the {side} of zero."
        + wording.shown_of(len(rows), len(result.ranking), "the best"),
        tables=(_table(study, result),),
        cautions=(
            *data_cautions(study, compared=True),
            *result.notes,
            *(two_stage_of(study).notes if study.indifference and tone != "clear" else ()),
        ),
        method="Multiple comparisons with the best (MCB), with a margin of its own for each pair, so that "
        "variances may differ and random numbers may be shared. The scenarios that could be best are those "
        "that survive screening (Nelson, Swann, Goldsman and Song 2001). Every interval includes zero by "
        "construction. The run count is Nelson and Matejcik's (1995). All assume roughly normal runs.",
    )


def _table(study: Study, result: BestComparison) -> Table:
    pairs = study.pairs()
    means, runs = (dict(zip(pairs.names, x.tolist(), strict=True)) for x in (pairs.means, pairs.runs.counts))
    more = two_stage_of(study).additional if study.indifference else {}
    rows = [
        {
            "Scenario": name,
            "n": runs[name],
            "Mean": means[name],
            "Minus best of others: low": result.intervals[name].low,
            "High": result.intervals[name].high,
            "Could be best": "no" if name in result.eliminated_by else "yes",
            "Eliminated by": result.eliminated_by.get(name),
            **({"More runs (two-stage)": more[name]} if more else {}),
        }
        for name in result.ranking
    ]
    precision = [
        min(x for x in (*(y.half_width for y in result.intervals.values() if y.half_width), float("inf")))
    ] * len(rows)
    return table_of_rows(
        "The best", rows, precision=precision, rounded=("Mean", "Minus best of others: low", "High")
    )
