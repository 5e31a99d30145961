"""The measure against a cost, or against a second measure."""

from dataclasses import replace

import numpy as np

from ...answers.best import TYPED_COSTS, TradeOff
from ...figures.base import NEUTRAL, Figure
from ...figures.curves import Curve, curve_plot
from ...messages import level, listing
from ...stats.inputs import Floats
from ...stats.intervals import Interval
from ...study.study import Study
from .. import wording
from ..cautions import data_cautions
from ..section import Section, table_of_rows


def _plot(study: Study, answer: TradeOff, title: str) -> Figure:
    def limits(names: list[str], of: dict[str, Interval]) -> Floats:
        return np.array([(of[name].estimate, of[name].low, of[name].high) for name in names]).T

    x, y = (limits(answer.efficient, of)[0] for of in (answer.costs, answer.gains))
    curves, colours = [Curve("efficient", x, y, NEUTRAL, "dot", in_legend=False)], wording.colours(study)
    for shade in dict.fromkeys(colours[name] for name in answer.costs):
        own = [name for name in answer.costs if colours[name] == shade]
        x, y = (limits(own, of) for of in (answer.costs, answer.gains))
        points = Curve("", x[0], y[0], shade, "points", (y[1], y[2]), in_legend=False, labels=own)
        curves.append(replace(points, x_limits=(x[1], x[2]), labelled=len(answer.costs) <= 12))
    margin = {"l": 10, "r": 110, "t": 30, "b": 10}
    return curve_plot(curves, title, wording.axis_title(study), height=400, margin=margin)


def trade_off_section(study: Study, answer: TradeOff) -> Section:
    against, pick, safe, typed = answer.against, answer.pick, answer.safe, answer.against == TYPED_COSTS
    title, is_cost = "cost" if typed else wording.axis_title(study, against), "cost" in against.casefold()
    cheapest = "the cheapest" if is_cost else f"on average the best on {study.label(against)}"
    close = f"within {wording.zone(study)} of the best" if study.indifference else "the best"
    if pick and len(safe) == 1:
        finding = f"Only {pick} is shown to be {close} on {wording.subject(study)}."
    elif pick:
        finding = f"{pick} is {cheapest} of the scenarios shown to be {close} on {wording.subject(study)}."
    else:
        finding = f"No scenario is yet shown to be {close} on {wording.subject(study)}."
    gains = {name: answer.gains[name] for name in answer.costs}
    rows = [
        {"Scenario": name, f"Against: {title}": answer.costs[name].estimate}
        | {"Mean": x.estimate, "Low": x.low, "High": x.high}
        | {
            "Trails the best by at most": answer.selection.shortfall(name),
            "Efficient": "yes" if name in answer.efficient else "no",
            "Good enough": "yes" if name in safe else "not shown",
        }
        for name, x in gains.items()
    ]
    precision = [x.half_width for x in gains.values()]
    rounded = ("Mean", "Low", "High", "Trails the best by at most")
    lacking = [name for name in answer.selection.ranking if name not in gains]
    direction = "" if typed else f"{study.label(against)}: {wording.direction(study, against)}"
    advice = "" if pick else " Make more runs, or widen the indifference zone."
    return Section(
        title="Trade-off",
        finding=finding,
        tone="clear" if pick else "open",
        detail=f"Efficient, going by the averages: {listing(answer.efficient, most=6)}.{advice}",
        basis=wording.basis(study, wording.pairing(study), direction),
        figures=(_plot(study, answer, title),),
        caption="The dotted line joins the efficient scenarios: no other is better on both counts. Bars "
        f"are {level(study.confidence)} intervals, each on its own.",
        tables=(table_of_rows("Trade-off", rows, precision=precision, rounded=rounded),),
        cautions=(
            *data_cautions(study, compared=True),
            *([f"Left out, having no cost: {listing(lacking)}."] if lacking else []),
        ),
        method="“Good enough” comes from multiple comparisons with the best, and holds for all scenarios "
        "together. Which scenarios are efficient, and which is cheapest, goes by averages and carries no "
        "confidence.",
    )
