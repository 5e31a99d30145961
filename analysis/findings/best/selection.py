"""Multiple comparisons with the best: a method's result, shown under the study's decision."""

from ...answers.best import Selection, Standings
from ...figures.intervals import MOST_ROWS, Row, interval_plot
from ...messages import count
from ...model.choosing.doubting import all_alike
from ...model.names import settings_words
from ...stats.selection import BestComparison, McbMethod
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions, pooling_cautions
from ..section import Section, Table, table_of_rows

METHODS: dict[McbMethod, str] = {
    "robust": "Any variances (recommended)",
    "hsu": "Hsu (equal variances)",
    "two-stage": "Two-stage (needs its run count)",
}
_BEHIND = "Behind the leader, on shared runs"
_HOW = {
    "robust": "with a margin of its own for each pair, so that variances may differ and random numbers may "
    "be shared. The scenarios that stay in are those that survive screening (Nelson and others 2001)",
    "hsu": "by Hsu's (1984) method, which pools the variance and so assumes that all scenarios vary alike",
    "two-stage": "with the indifference zone as the margin, which is valid only once the run count is met",
}


def _finding(study: Study, parts: list[Selection]) -> str:
    method = "MCB allowing for skew" if _is_guarded(study) else "Textbook MCB"
    left, subject = [name for part in parts for name in part.result.contenders], wording.subject(study)
    if alike := all_alike(study.data, study.measure, study.confidence):
        return " ".join(alike)
    if any(part.result.descriptive for part in parts):
        return f"{method} on {subject} can claim no confidence yet, and only describes these runs."
    if study.conditions:
        single = sum(len(part.result.candidates) == 1 for part in parts)
        where = (
            "each condition" if single == len(parts) else f"{single:,} of {count(len(parts), 'condition')}"
        )
        return f"{method} on {subject} leaves one scenario under {where}."
    return (
        f"{method} on {subject} leaves {wording.rivals(left) if left[1:] else f'only {left[0]}'} in the "
        "running."
    )


def _is_guarded(study: Study) -> bool:
    return study.guarded and study.views.best.method == "robust"


def _lead(study: Study, part: Selection) -> str:
    result = part.result
    leader = result.contenders[0]
    lead, shared = (
        result.intervals[leader],
        "the runs that they share" if _unequal(study, part) else "these runs",
    )
    if result.descriptive:
        return ""
    if len(result.candidates) == 1:
        size = wording.gap(study, digits.number(abs(lead.estimate), lead.half_width))
        return (
            f"In {shared} it leads the runner-up, {next(x for x in result.ranking if x != leader)}, by "
            f"{size}."
        )
    if not result.shortfall(leader) or not lead.estimate:
        return f"The leaders are exactly level in {shared}."
    most = wording.gap(study, digits.number(result.shortfall(leader), lead.half_width))
    return f"{leader} leads in {shared}, and trails the true best by {most} at most."


def _unequal(study: Study, part: Selection) -> bool:
    return study.paired and len(set(part.runs.values())) > 1


def _against_decision(study: Study, answer: Standings) -> str:
    """One sentence, if the method leaves other scenarios in than the decision does."""
    decision, results = answer.decision, [part.result for part in answer.by_condition.values()]
    if decision is None or any(result.descriptive for result in results):
        return ""
    left, aim = {name for result in results for name in result.candidates}, decision.aim
    if decision.doubt:
        return "The decision waits for its doubt to be settled, which this method knows nothing of."
    if left == set(decision.choice.candidates):
        return ""
    if (aim.kind, aim.goal) != ("best", study.measure):
        return (
            "The decision differs because it answers the study's question, and this looks at "
            f"{study.label()} alone."
        )
    if aim.targets:
        return "The decision differs because it also holds each scenario to the targets."
    if left < set(decision.choice.candidates):
        why = "holds together with its ranges" if _is_guarded(study) else "allows for skew"
        still = wording.rivals([name for name in decision.choice.candidates if name not in left])
        return f"The decision is stricter, since it {why}, and has not ruled out {still}."
    return "The decision differs because it allows for skew, and keeps what earlier rounds showed."


def _two_stage_words(study: Study, parts: list[Selection]) -> str:
    sizes = [part.two_stage for part in parts if part.two_stage]
    if not sizes or study.batched():
        return ""
    more, total = max(max(x.additional.values()) for x in sizes), max(x.total for x in sizes)
    return (
        f" The two-stage rule asks for {total:,} runs of "
        f"each{f': {more:,} more' if more else ', which is met'}."
    )


def _standing(result: BestComparison, name: str) -> str:
    if result.descriptive:
        return ""
    if name in result.eliminated_by:
        return "screened out"
    return "still in" if result.candidates[1:] else "the only one left"


def selection_section(study: Study, answer: Standings) -> Section:
    parts, colours, method = (
        list(answer.by_condition.values()),
        wording.colours(study),
        study.views.best.method,
    )
    each = max(MOST_ROWS // len(parts), 2)
    rows = [
        Row(name, part.result.intervals[name], colours[name], _standing(part.result, name))
        for part in parts
        for name in part.result.ranking[:each]
    ][:MOST_ROWS]
    side = "right" if study.best == "max" else "left"
    zone = (-study.indifference, 0.0) if study.best == "max" else (0.0, study.indifference)
    title = f"{wording.axis_title(study)} minus that of the best of the others; further {side} is better"
    lead = (
        "Each is compared only with those under its own condition."
        if study.conditions
        else _lead(study, parts[0])
    )
    return Section(
        title="Multiple comparisons with the best",
        finding=_finding(study, parts),
        tone="aside",
        detail=f"{lead} {_against_decision(study, answer)}".strip(),
        basis=wording.basis(
            study,
            "for all scenarios together",
            wording.pairing(study),
            wording.round_of_runs(study),
            guard=method == "robust",
        ),
        figures=(interval_plot(rows, title, zero="", zone=zone),),
        caption=f"A scenario stays in only if its bar reaches to the {side} of zero."
        + wording.shown_of(len(rows), sum(len(part.runs) for part in parts), "the leading")
        + _two_stage_words(study, parts),
        tables=(_table(study, answer),),
        cautions=(
            *data_cautions(study, compared=True),
            *(note for part in parts for note in part.result.notes),
            *(pooling_cautions(study) if method == "hsu" else ()),
            *(_unguarded(study) if method != "robust" else ()),
            *(note for part in parts if part.two_stage for note in part.two_stage.notes),
        ),
        method=f"Multiple comparisons with the best (MCB), {_HOW[method]}. Every interval includes zero by "
        "construction. The run count is Nelson and Matejcik's (1995). It asks only whether a scenario is "
        "beaten, so it can screen sooner than the Compare page. All assume roughly normal runs.",
    )


def _unguarded(study: Study) -> list[str]:
    return (
        ["This method cannot allow for skew. The recommended one does."] if study.settings.skew_guard else []
    )


def _table(study: Study, answer: Standings) -> Table:
    rows, finest = [], float("inf")
    unequal = any(_unequal(study, part) for part in answer.by_condition.values())
    for key, part in answer.by_condition.items():
        result, condition = part.result, settings_words(zip(study.conditions, key, strict=True))
        more = part.two_stage.additional if part.two_stage and not study.batched() else {}
        out = () if result.descriptive else result.eliminated_by
        finest = min([finest, *(x.half_width for x in result.intervals.values() if x.half_width)])
        rows += [
            {
                **({"Condition": condition} if key else {}),
                "Scenario": name,
                "n": part.runs[name],
                "Mean": part.means[name],
                **({_BEHIND: part.behind[name]} if unequal else {}),
                "Minus best of others: low": result.intervals[name].low,
                "High": result.intervals[name].high,
                "Screening": _standing(result, name) or None,
                "Eliminated by": None if result.descriptive else result.eliminated_by.get(name),
                **({"More runs (two-stage)": 0 if name in out else more[name]} if more else {}),
            }
            for name in result.ranking
        ]
    rounded = "Minus best of others: low", "High"
    return table_of_rows("The best", rows, precision=[finest] * len(rows), rounded=rounded)
