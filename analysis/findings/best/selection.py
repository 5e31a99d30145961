"""Which scenario is best."""

from ...answers.best import Standings
from ...figures.intervals import MOST_ROWS, Row, interval_plot
from ...messages import count, level
from ...model.doubting import all_alike
from ...stats.selection import BestComparison, McbMethod
from ...stats.two_stage import TwoStageSize
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions, guard_cautions, pooling_cautions
from ..section import Section, Table, table_of_rows
from .advice import advice_words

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


def _finding(study: Study, answer: Standings) -> str:
    names, subject = answer.result.contenders, wording.subject(study)
    if alike := all_alike(study.data, study.measure, study.confidence):
        return " ".join(alike)
    if answer.result.descriptive:
        return f"{answer.result.ranking[0]} leads on {subject}, but no confidence can be claimed yet."
    if len(names) == 1:
        return f"{names[0]} is the best on {subject}, with {level(study.confidence)} confidence."
    if answer.settled:
        return f"{names[0]} is a safe choice on {subject}: the best, or within {wording.zone(study)} of it."
    return f"Too close to call between {wording.rivals(names)} on {subject}."


def _detail(study: Study, result: BestComparison) -> str:
    leader, out = result.contenders[0], len(result.eliminated_by)
    lead = result.intervals[leader]
    if result.descriptive:
        return "The chart only describes these runs."
    if len(result.candidates) == 1:
        size = wording.gap(study, digits.number(abs(lead.estimate), lead.half_width))
        return f"In these runs it leads the runner-up, {result.ranking[1]}, by {size}."
    if not result.shortfall(leader) or not lead.estimate:
        return "The leaders are exactly level in these runs."
    most = wording.gap(study, digits.number(result.shortfall(leader), lead.half_width))
    ruled_out = f" Ruled out: {count(out, 'scenario')}." if out else ""
    return f"{leader} leads so far, and trails the true best by {most} at most.{ruled_out}"


def _two_stage_words(study: Study, size: TwoStageSize | None) -> str:
    if size is None or study.batched():
        return ""
    more = max(size.additional.values())
    return f" An alternative, the two-stage rule, asks for {size.total:,} runs of each" + (
        f": {more:,} more." if more else ", which is met."
    )


def _next_step(study: Study, answer: Standings) -> str:
    if study.batched():
        return " Longer runs, or several of each, would tell more." * (not answer.settled)
    advice = answer.advice
    if advice and advice.first and all_alike(study.data, study.measure, study.confidence):
        return " Make more runs, or choose another measure."  # the finding states the doubt
    done = answer.settled and advice and not advice.first
    return advice_words(study, advice) or " No more runs are needed to choose." * bool(done)


def _guard_cautions(answer: Standings) -> tuple[str, ...]:
    plain, guarded = (
        f"settles on {names[0]}" if len(names) == 1 else f"leaves {wording.rivals(names)} in the running"
        for names in answer.contenders
    )
    return guard_cautions(plain != guarded, plain, f"it {guarded}")


def _standing(result: BestComparison, name: str) -> str:
    if result.descriptive:
        return ""
    return (
        "ruled out" if name in result.eliminated_by else "could be best" if result.candidates[1:] else "best"
    )


def best_section(study: Study, answer: Standings) -> Section:
    result, settled, colours = answer.result, answer.settled, wording.colours(study)
    rows = [Row(x, result.intervals[x], colours[x], _standing(result, x)) for x in result.ranking[:MOST_ROWS]]
    side = "right" if study.best == "max" else "left"
    zone = (-study.indifference, 0.0) if study.best == "max" else (0.0, study.indifference)
    title = f"{wording.axis_title(study)} minus that of the best of the others; further {side} is better"
    return Section(
        title="The best scenario",
        finding=_finding(study, answer),
        tone="clear" if settled and not (answer.advice and answer.advice.first) else "open",
        detail=_detail(study, result) + _next_step(study, answer),
        basis=wording.basis(
            study,
            "MCB, for all scenarios together",
            wording.pairing(study),
            f"round {study.settings.look}" * (study.settings.look > 1),
            guard=result.method == "robust",
        ),
        figures=(interval_plot(rows, title, zero="", zone=zone),),
        caption=f"A scenario could be the best only if its bar reaches to the {side} of zero."
        + wording.shown_of(len(rows), len(result.ranking), "the best")
        + _two_stage_words(study, answer.two_stage),
        tables=(_table(study, answer),),
        cautions=(
            *_guard_cautions(answer),
            *data_cautions(study, compared=True),
            *result.notes,
            *(pooling_cautions(study) if result.method == "hsu" else ()),
            *(answer.two_stage.notes if answer.two_stage and not settled else ()),
        ),
        method=f"Multiple comparisons with the best (MCB), {_HOW[result.method]}. Every interval includes "
        "zero by construction. The run count is Nelson and Matejcik's (1995). It asks only whether a "
        "scenario is beaten, so it can decide sooner than the Compare page. All assume roughly normal runs.",
    )


def _table(study: Study, answer: Standings) -> Table:
    result = answer.result
    more = answer.two_stage.additional if answer.two_stage and not study.batched() else {}
    rows = [
        {
            "Scenario": name,
            "n": answer.runs[name],
            "Mean": answer.means[name],
            "Minus best of others: low": result.intervals[name].low,
            "High": result.intervals[name].high,
            "Standing": _standing(result, name) or None,
            "Eliminated by": None if result.descriptive else result.eliminated_by.get(name),
            **({"More runs (two-stage)": more[name]} if more else {}),
        }
        for name in result.ranking
    ]
    finest = min((x.half_width for x in result.intervals.values() if x.half_width), default=0)
    rounded = "Minus best of others: low", "High"
    return table_of_rows("The best", rows, precision=[finest] * len(rows), rounded=rounded)
