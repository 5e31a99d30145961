"""Whether the cut matters, and whether to make more runs or longer ones."""

from ...answers.run_length import ENOUGH_RUNS, ENOUGH_WARM_UPS, CutEffect, Limit, RunLength
from ...figures.curves import Curve, Style, curve_plot
from ...study.study import Study
from .. import digits, wording
from ..section import Section, Table, interval_table
from .moving_average import cut_shapes

_ADVICE: dict[Limit, tuple[str, str]] = {
    "few runs": (
        "make more runs",
        "With only {runs}, much of the width comes from not knowing how runs vary.",
    ),
    "length does not help": (
        "make more runs",
        "In these runs, length hardly lessens the spread between them.",
    ),
    "long warm-up": ("make the runs longer", "Each new run spends {wasted} of its time warming up."),
    "none": (
        "make more runs or longer ones: either works about equally well",
        "More runs can be added to those in hand.",
    ),
}


def cut_effect_section(study: Study, answer: CutEffect) -> Section:
    name, here = answer.scenario, answer.by_cut[answer.cut]
    table = interval_table("Estimate by cut", ("Cut", "Mean"), answer.by_cut)
    cuts, means, lows, highs = table.columns.values()
    size = wording.gap(study, digits.number(answer.drift, here.half_width))
    matters = answer.drift > here.half_width
    if answer.cut >= cuts[-1]:
        finding, matters = "The cut removes half of each run or more, so a later one cannot be tried.", True
    elif matters:
        finding = (
            f"The cut matters: a later one moves {study.label()} in {name} by up to {size}, more than its "
            "margin of error."
        )
    else:
        finding = (
            f"A later cut would change little: {study.label()} in {name} moves by {size} at most, within "
            "its margin of error."
        )
    curve = Curve(name, cuts, means, wording.colours(study)[name], limits=(lows, highs))
    titles = f"cut, in {study.data.time_label}", wording.axis_title(study)
    return Section(
        title="Does the cut matter?",
        finding=finding,
        tone="open" if matters else "clear",
        basis=wording.basis(study),
        figures=(curve_plot([curve], *titles, shapes=cut_shapes(study)),),
        caption="The estimate and its interval for each possible cut. Cut where the line has gone flat; if "
        "it never does, there is no steady state.",
        tables=(table,),
        method="Replication-deletion at each cut: drop what precedes it in every run, reduce each run to one "
        "number, and take the t interval. A state keeps the level that it had at the cut.",
    )


def run_length_section(study: Study, answer: RunLength) -> Section:
    name, widths, runs = answer.scenario, answer.half_widths, min(answer.half_widths)
    styles: dict[int, Style] = {runs: "joined", 2 * runs: "dash", 4 * runs: "dot"}
    curves = [
        Curve(f"{n} runs", answer.ends, widths[n], wording.colours(study)[name], styles[n]) for n in widths
    ]
    columns = {"End of run": answer.ends} | {f"{n} runs": x for n, x in widths.items()}
    (finding, reason), axis = _ADVICE[answer.limit], f"end of the run, in {study.data.time_label}"
    reason = reason.format(runs=runs, wasted=digits.percent(answer.wasted))
    now, doubled = (wording.gap(study, digits.number(widths[n][-1], widths[n][-1])) for n in (runs, 2 * runs))
    return Section(
        title="More runs, or longer ones?",
        finding=f"To narrow the interval of {name}, {finding}.",
        detail=f"{reason} The margin of error is now ±{now}; {2 * runs} runs would make it about ±{doubled}.",
        basis=wording.basis(study),
        figures=(curve_plot(curves, axis, "half-width", yaxis={"rangemode": "tozero"}),),
        caption="The solid line is measured, by ending the runs early. The others are projected from it.",
        tables=(Table("Half-width by runs and length", columns),),
        method="Replication-deletion. Longer runs pay for the warm-up only once and dilute what is left of "
        "it; more runs steady the estimate of the variance. The advice is a rule of thumb: at least "
        f"{ENOUGH_RUNS} runs, each at least {ENOUGH_WARM_UPS} times the warm-up.",
    )
