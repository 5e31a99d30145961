"""Which scenario is best."""

from ...figures.intervals import MOST_ROWS, Row, interval_plot
from ...messages import count, level
from ...stats.selection import BestComparison, McbMethod, mcb
from ...stats.two_stage import TwoStageSize, two_stage_size
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions, pooling_cautions
from ..section import Section, Table, Tone, table_of_rows

METHODS: dict[McbMethod, str] = {
    "robust": "Any variances (recommended)",
    "hsu": "Hsu (equal variances)",
    "two-stage": "Two-stage (needs its run count)",
}
_HOW = {
    "robust": "with a margin of its own for each pair, so that variances may differ and random numbers may "
    "be shared. The scenarios that could be best are those that survive screening (Nelson and others 2001)",
    "hsu": "by Hsu's (1984) method, which pools the variance and so assumes that all scenarios vary alike",
    "two-stage": "with the indifference zone as the margin, which is valid only once the run count is met",
}


def method_of(study: Study) -> McbMethod:
    return wording.chosen(study, "best method", list(METHODS), "robust")


def first_stage_of(study: Study) -> int | None:
    """The remembered first stage, unless runs have since been taken away."""
    stage = study.choices.first_stage
    return stage if stage and 2 <= stage <= study.pairs().runs.counts.min() else None


def selection_of(study: Study, method: McbMethod = "robust") -> BestComparison:
    return mcb(
        study.pairs(),
        best=study.best,
        paired=study.paired,
        confidence=study.confidence,
        method=method,
        indifference=study.indifference,
        first_stage=first_stage_of(study),
    )


def two_stage_of(study: Study) -> TwoStageSize:
    zone, confidence, stage = study.indifference, study.confidence, first_stage_of(study)
    return study.data.remember(
        ("two-stage", study.measure, study.paired, zone, confidence, stage),
        lambda: two_stage_size(study.pairs(), indifference=zone, confidence=confidence, first_stage=stage),
    )


def best_finding(study: Study, result: BestComparison) -> tuple[str, Tone]:
    names = result.contenders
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
    if result.is_safe(names[0], study.indifference):
        return (
            f"{names[0]} is a safe choice on {wording.subject(study)}: the best, or within "
            f"{wording.zone(study)} of it.",
            "clear",
        )
    return f"Too close to call between {wording.rivals(names)} on {wording.subject(study)}.", "open"


def _detail(study: Study, result: BestComparison) -> str:
    leader, out = result.contenders[0], len(result.eliminated_by)
    lead = result.intervals[leader]
    if result.descriptive:
        return "The chart only describes these runs."
    if len(result.candidates) == 1:
        size = wording.gap(study, digits.number(abs(lead.estimate), lead.half_width))
        return f"In these runs it leads the runner-up, {result.ranking[1]}, by {size}."
    if not result.shortfall(leader):
        return "The leaders are exactly level in these runs."
    most = wording.gap(study, digits.number(result.shortfall(leader), lead.half_width))
    ruled_out = f" Ruled out: {count(out, 'scenario')}." if out else ""
    return f"{leader} leads so far, and trails the true best by {most} at most.{ruled_out}"


def _two_stage_words(study: Study, settled: bool) -> str:
    if study.batched():
        return "" if settled else " Longer runs, or several of each, would tell more."
    if not study.indifference:
        return (
            "" if settled else " See “Plan more runs”, or set an indifference zone for a two-stage run count."
        )
    size, zone = two_stage_of(study), wording.zone(study)
    if not (more := max(size.additional.values())):
        return (
            f" The two-stage count of {size.total:,} runs is met, so the leader is within {zone} of the best."
        )
    runs = f"{size.total:,} of each: {more:,} more"
    if settled:
        return f" The two-stage rule, which ignores the gaps already seen, would ask for {runs}."
    return (
        f" Runs that guarantee a pick within {zone} of the best: {runs}. “Plan more runs” may get there "
        "with fewer."
    )


def _standing(result: BestComparison, name: str) -> str:
    if result.descriptive:
        return ""
    return (
        "ruled out" if name in result.eliminated_by else "could be best" if result.candidates[1:] else "best"
    )


def best_section(study: Study) -> Section:
    result, colours = selection_of(study, method_of(study)), wording.colours(study)
    finding, tone = best_finding(study, result)
    rows = [
        Row(
            name,
            x.estimate,
            x.low,
            x.high,
            colours[name],
            _standing(result, name),
        )
        for name in result.ranking[:MOST_ROWS]
        for x in [result.intervals[name]]
    ]
    side, zone = (
        ("right", (-study.indifference, 0.0)) if study.best == "max" else ("left", (0.0, study.indifference))
    )
    title = f"{wording.axis_title(study)} minus that of the best of the others; further {side} is better"
    settled, runs = tone == "clear", _two_stage_words(study, tone == "clear")
    return Section(
        title="The best scenario",
        finding=finding,
        tone=tone,
        detail=_detail(study, result) + (" No more runs are needed to choose." if settled else runs),
        basis=wording.basis(study, "for all scenarios together", wording.pairing(study)),
        figures=(interval_plot(rows, title, zero="", zone=zone),),
        caption=f"A scenario could be the best only if its bar reaches to the {side} of zero."
        + wording.shown_of(len(rows), len(result.ranking), "the best")
        + runs * settled,
        tables=(_table(study, result),),
        cautions=(
            *data_cautions(study, compared=True),
            *result.notes,
            *(pooling_cautions(study) if result.method == "hsu" else ()),
            *(two_stage_of(study).notes if study.indifference and not settled else ()),
        ),
        method=f"Multiple comparisons with the best (MCB), {_HOW[result.method]}. Every interval includes "
        "zero by construction. The run count is Nelson and Matejcik's (1995). It asks only whether a "
        "scenario is beaten, so it can decide sooner than the Compare page. All assume roughly normal runs.",
    )


def _table(study: Study, result: BestComparison) -> Table:
    pairs = study.pairs()
    means, runs = (dict(zip(pairs.names, x.tolist(), strict=True)) for x in (pairs.means, pairs.runs.counts))
    more = two_stage_of(study).additional if study.indifference and not study.batched() else {}
    rows = [
        {
            "Scenario": name,
            "n": runs[name],
            "Mean": means[name],
            "Minus best of others: low": result.intervals[name].low,
            "High": result.intervals[name].high,
            "Standing": _standing(result, name) or None,
            "Eliminated by": None if result.descriptive else result.eliminated_by.get(name),
            **({"More runs (two-stage)": more[name]} if more else {}),
        }
        for name in result.ranking
    ]
    precision = [min((x.half_width for x in result.intervals.values() if x.half_width), default=0)] * len(
        rows
    )
    return table_of_rows("The best", rows, precision=precision, rounded=("Minus best of others: low", "High"))
