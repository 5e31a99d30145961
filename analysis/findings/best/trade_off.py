"""The measure against a cost, or against a second measure."""

import numpy as np

from ...figures.base import NEUTRAL
from ...figures.curves import Curve, curve_plot
from ...messages import InputError, level, listing
from ...stats.frontier import efficient
from ...stats.inputs import sign_of
from ...stats.intervals import Interval
from ...study.study import Study
from .. import wording
from ..cautions import data_cautions
from ..estimate.averages import estimates
from ..section import Section, table_of_rows
from .selection import selection_of

TYPED_COSTS = "Costs that I type"


def counterparts(study: Study) -> list[str]:
    return [TYPED_COSTS, *(name for name in study.data.measures if name != study.measure)]


def counterpart_of(study: Study) -> str:
    options = counterparts(study)
    usual = (
        TYPED_COSTS if study.choices.costs else next((x for x in options[1:] if "cost" in x.casefold()), "")
    )
    return wording.chosen(study, "traded against", options, usual)


def _costs(study: Study, against: str) -> dict[str, Interval]:
    if against != TYPED_COSTS:
        return {name: one.bounds for name, one in estimates(study, against).items()}
    return {
        name: Interval(estimate=cost, low=cost, high=cost, confidence=1)
        for name, cost in study.choices.costs.items()
    }


def trade_off_section(study: Study) -> Section:
    against, result, colours = counterpart_of(study), selection_of(study), wording.colours(study)
    costs, gains = _costs(study, against), {name: one.bounds for name, one in estimates(study).items()}
    names, typed = [name for name in result.ranking if name in costs], against == TYPED_COSTS
    if len(names) < 2:
        raise InputError("Give at least two scenarios a cost, or choose a second measure.")
    cost_sign, title = (
        (1, "cost") if typed else (-sign_of(study.best_of(against)), wording.axis_title(study, against))
    )
    x, y = (
        np.array([(of[name].estimate, of[name].low, of[name].high) for name in names]).T
        for of in (costs, gains)
    )
    on_front = efficient(sign_of(study.best) * y[0], cost_sign * x[0])
    safe = [name for name in names if result.is_safe(name, study.indifference)]
    pick = min(safe, key=lambda name: cost_sign * costs[name].estimate, default=None)
    front = np.flatnonzero(on_front)[np.argsort(x[0][on_front])]
    curves = [Curve("efficient", x[0][front], y[0][front], NEUTRAL, "dot", in_legend=False)]
    for shade in dict.fromkeys(colours[name] for name in names):
        own = [i for i, name in enumerate(names) if colours[name] == shade]
        labels = [names[i] for i in own]
        curves.append(
            Curve(
                "",
                x[0][own],
                y[0][own],
                shade,
                "points",
                (y[1][own], y[2][own]),
                False,
                labels,
                (x[1][own], x[2][own]),
                len(names) <= 12,
            )
        )
    cheapest = (
        "the cheapest"
        if typed or "cost" in against.casefold()
        else f"on average the best on {study.label(against)}"
    )
    close = f"within {wording.zone(study)} of the best" if study.indifference else "the best"
    if pick and len(safe) == 1:
        finding = f"Only {pick} is shown to be {close} on {wording.subject(study)}."
    elif pick:
        finding = f"{pick} is {cheapest} of the scenarios shown to be {close} on {wording.subject(study)}."
    else:
        finding = f"No scenario is yet shown to be {close} on {wording.subject(study)}."
    rows = [
        {"Scenario": name, f"Against: {title}": x[0][i], "Mean": y[0][i], "Low": y[1][i], "High": y[2][i]}
        | {
            "Trails the best by at most": result.shortfall(name),
            "Efficient": "yes" if on_front[i] else "no",
            "Good enough": "yes" if name in safe else "not shown",
        }
        for i, name in enumerate(names)
    ]
    lacking = [name for name in result.ranking if name not in costs]
    advice = "" if pick else " Make more runs, or widen the indifference zone."
    return Section(
        title="Trade-off",
        finding=finding,
        tone="clear" if pick else "open",
        detail=f"Efficient, going by the averages: {listing((names[i] for i in front), most=6)}.{advice}",
        basis=wording.basis(
            study,
            wording.pairing(study),
            "" if typed else f"{study.label(against)}: {wording.direction(study, against)}",
        ),
        figures=(
            curve_plot(
                curves,
                title,
                wording.axis_title(study),
                height=400,
                margin={"l": 10, "r": 110, "t": 30, "b": 10},
            ),
        ),
        caption="The dotted line joins the efficient scenarios: no other is better on both counts. Bars "
        f"are {level(study.confidence)} intervals, each on its own.",
        tables=(
            table_of_rows(
                "Trade-off",
                rows,
                precision=(y[2] - y[1]) / 2,
                rounded=("Mean", "Low", "High", "Trails the best by at most"),
            ),
        ),
        cautions=(
            *data_cautions(study, compared=True),
            *([f"Left out, having no cost: {listing(lacking)}."] if lacking else []),
        ),
        method="“Good enough” comes from multiple comparisons with the best, and holds for all scenarios "
        "together. Which scenarios are efficient, and which is cheapest, goes by averages and carries no "
        "confidence.",
    )
