"""How the precision grew as the runs came in."""

from ...figures.base import NEUTRAL, Figure, rule, stacked
from ...figures.curves import Curve, curve_plot
from ...stats.planning import SEQUENTIAL_START, SEQUENTIAL_STEP, PrecisionCurve
from ...study.study import Study
from .. import wording


def stopping_rules(curve: PrecisionCurve, target: float, relative: bool) -> str:
    sequential, ahead = (
        rule(target, relative=relative) for rule in (curve.sequential_stop, curve.look_ahead_stop)
    )
    runs = int(curve.runs[-1])
    todo = max(SEQUENTIAL_START - runs, SEQUENTIAL_STEP)
    first = (
        f"met at {sequential} runs"
        if sequential
        else f"add at least {todo} runs, or lengthen steady-state runs by half"
    )
    return (
        f"Stricter rules for stopping. Sequential: {first}. Look-ahead: "
        f"{f'met from run {ahead}' if ahead else 'not met yet'}."
    )


def precision_plots(
    study: Study, name: str, curve: PrecisionCurve, target: float, relative: bool
) -> tuple[Figure, ...]:
    colour = wording.colours(study).get(name, NEUTRAL)
    # The interval from two runs is so wide that it would flatten the rest.
    part = slice(min(2, max(len(curve.runs) - 3, 0)), None)
    runs, means, arms = curve.runs[part], curve.means[part], curve.half_widths[part]
    widths, goal, title = (
        (100 * curve.relative[part], 100 * target, "half-width, %")
        if relative
        else (arms, target, "half-width")
    )
    plot = stacked(
        curve_plot(
            [Curve(name, runs, means, colour, limits=(means - arms, means + arms))],
            "runs",
            wording.axis_title(study),
            height=230,
        ),
        curve_plot(
            [Curve(name, runs, widths, colour)],
            "runs",
            title,
            height=190,
            shapes=[rule(goal, "target", across=True)],
            yaxis={"rangemode": "tozero"},
        ),
    )
    return (plot,)
