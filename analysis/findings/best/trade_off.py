"""The measure against a cost, or against a second measure."""

from dataclasses import replace

import numpy as np

from ...answers.brief import conclusion_of
from ...answers.trade_off import TYPED_COSTS, TradeOff
from ...figures.base import NEUTRAL, Figure
from ...figures.curves import Curve, curve_plot
from ...messages import level, listing
from ...stats.inputs import Floats
from ...stats.intervals import Interval
from ...study.study import Study
from .. import wording
from ..brief.brief import headline_of
from ..cautions import data_cautions, worded
from ..section import Section, Tone, table_of_rows


def _plot(study: Study, answer: TradeOff, title: str) -> Figure:
    def limits(names: list[str], of: dict[str, Interval]) -> Floats:
        return np.array([(of[name].estimate, of[name].low, of[name].high) for name in names]).T

    curves, colours = [], wording.colours(study)
    for frontier in answer.frontiers:
        x, y = (limits(frontier, of)[0] for of in (answer.costs, answer.gains))
        curves.append(Curve("efficient", x, y, NEUTRAL, "dot", in_legend=False))
    for shade in dict.fromkeys(colours[name] for name in answer.costs):
        own = [name for name in answer.costs if colours[name] == shade]
        x, y = (limits(own, of) for of in (answer.costs, answer.gains))
        points = Curve("", x[0], y[0], shade, "points", (y[1], y[2]), in_legend=False, labels=own)
        curves.append(replace(points, x_limits=(x[1], x[2]), labelled=len(answer.costs) <= 12))
    margin = {"l": 10, "r": 110, "t": 30, "b": 10}
    return curve_plot(curves, title, wording.axis_title(study), height=400, margin=margin)


def _finding(study: Study, answer: TradeOff) -> str:
    close = f"within {wording.zone(study)} of the best" if study.indifference else "the best"
    claim = f"{close} on {wording.subject(study)}"
    if answer.decision.aim.targets:
        claim += ", while meeting the targets"
    if not answer.cheapest:
        return f"No scenario is yet shown to be {claim}."
    least = "the cheapest"
    if answer.against != TYPED_COSTS and "cost" not in answer.against.casefold():
        least = f"on average the best on {study.label(answer.against)}"
    if study.conditions:
        return (
            f"Under each condition, {least} of those shown to be {claim}: {wording.rivals(answer.cheapest)}."
        )
    if len(answer.safe) == 1:
        return f"Only {answer.safe[0]} is shown to be {claim}."
    return f"{answer.cheapest[0]} is {least} of the scenarios shown to be {claim}."


def trade_off_section(study: Study, answer: TradeOff) -> Section:
    against, safe, choice, typed = (
        answer.against,
        answer.safe,
        answer.decision.choice,
        answer.against == TYPED_COSTS,
    )
    title = "cost" if typed else wording.axis_title(study, against)
    efficient = [name for frontier in answer.frontiers for name in frontier]
    gains = {name: answer.gains[name] for name in answer.costs}
    rows = [
        {"Scenario": name, f"Against: {title}": answer.costs[name].estimate}
        | {"Mean": x.estimate, "Low": x.low, "High": x.high}
        | {
            "Trails the best by at most": choice.shortfalls.get(name),
            "Efficient": "yes" if name in efficient else "no",
            "Among the best": "yes" if name in safe else "not shown",
        }
        for name, x in gains.items()
    ]
    precision = [x.half_width for x in gains.values()]
    rounded = ("Mean", "Low", "High", "Trails the best by at most")
    lacking = [name for name in choice.behind if name not in gains]
    direction = "" if typed else f"{study.label(against)}: {wording.direction(study, against)}"
    advice = "" if answer.cheapest else " Make more runs, or widen the indifference zone."
    if doubt := answer.decision.doubt:
        advice = f" One doubt comes first. {worded(study, doubt)}"
    tone: Tone = "clear" if answer.cheapest else "open"
    if study.aim != answer.decision.aim:
        decided = headline_of(study, conclusion_of(study)).headline
        tone, advice = "aside", f" The study asks another question, and its answer stands: {decided}"
    return Section(
        title="Trade-off",
        finding=_finding(study, answer),
        tone=tone,
        detail=f"Efficient, going by the averages: {listing(efficient, most=6)}.{advice}",
        basis=wording.basis(study, wording.pairing(study), direction),
        figures=(_plot(study, answer, title),),
        caption="The dotted line joins the efficient scenarios: no alternative is better on both counts. "
        "Bars "
        f"are {level(study.confidence)} intervals, each on its own.",
        tables=(table_of_rows("Trade-off", rows, precision=precision, rounded=rounded),),
        cautions=(
            *data_cautions(study, compared=True),
            *([f"Left out, having no cost: {listing(lacking)}."] if lacking else []),
        ),
        method="“Among the best” is by the rule of the study's decision, and holds for all scenarios "
        "together. Which scenarios are efficient, and which is cheapest, goes by averages and carries no "
        "confidence.",
    )
