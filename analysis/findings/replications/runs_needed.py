"""How many runs are needed."""

from ...answers.replications import Growth, RunCounts
from ...figures.base import NEUTRAL, Figure, rule
from ...figures.curves import Curve, curve_plot
from ...figures.panels import stacked
from ...messages import count
from ...stats.planning import LOOK_AHEAD, SEQUENTIAL_START, SEQUENTIAL_STEP
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..section import Section, Table

_BINARY = "Each run gave 0 or 1, so these counts are rough, and too low until both have come up a few times."
METHOD = (
    "The count that allows for skew is that of the guarded interval, which the brief always uses. "
    "Exact is the smallest count whose t interval meets the target, if the runs go on varying as they "
    "have; conservative keeps today's t value. All are forecasts: check again when the runs are in. The "
    f"sequential rule looks after {SEQUENTIAL_START} runs and then every {SEQUENTIAL_STEP}. The look-ahead "
    f"rule also wants the target to hold for the next {LOOK_AHEAD} runs."
)


def precision_step(study: Study, answer: RunCounts) -> str:
    row, growth = answer.row, answer.growth
    target = digits.number(100 * growth.target if growth.relative else growth.target)
    goal = f"±{target}%" if growth.relative else f"±{wording.gap(study, target)}"
    several, total = len(study.data.scenarios) > 1, answer.needed[row]
    if total == answer.runs[row]:
        where = " in every scenario" if several else ""
        return f"There are enough runs: {study.label()} is known to within {goal}{where}."
    runs = count(total, "run") + (f" of {answer.scenarios[row]}" if several else "")
    return f"To know {study.label()} to within {goal}, make {runs}: {total - answer.runs[row]:,} more."


def other_count(study: Study, runs: int, exact: int, conservative: int, guarded: int) -> str:
    """What the other position of the switch for skew would ask for."""
    if guarded == runs:
        return ""
    if study.settings.skew_guard:
        return f"The textbook count is {count(exact, 'run')} (conservatively {conservative:,})."
    return f"Conservatively that is {count(conservative, 'run')}, and allowing for skew {guarded:,}."


def run_count_section(study: Study, answer: RunCounts) -> Section:
    row, growth, more = answer.row, answer.growth, answer.needed - answer.runs
    columns = {
        "Measure": answer.measures,
        "Scenario": answer.scenarios,
        "Runs": answer.runs,
        "Mean": answer.means,
        "Half-width": answer.half_widths,
        "Target": answer.targets,
        "Allowing for skew": answer.guarded,
        "Needed, exact": answer.exact,
        "Conservative": answer.conservative,
        "More to run": more,
    }
    detail = other_count(
        study, answer.runs[row], answer.exact[row], answer.conservative[row], answer.guarded[row]
    )
    if more[0] and len(study.data.measures) > 1:
        detail += (
            f" Over all measures, {study.label(answer.measures[0])} in {answer.scenarios[0]} governs, with "
            f"{count(answer.needed[0], 'run')}."
        )
    skipped = (
        f" The table leaves out {answer.without_target:,} cases that have no target, or a mean near zero."
    )
    return Section(
        title="Runs needed",
        finding=precision_step(study, answer),
        tone="open" if more[row] else "clear",
        detail=detail,
        basis=wording.basis(study, "each interval on its own"),
        figures=(growth_plot(study, answer.charted, growth),),
        caption=growth_caption(answer.charted, growth) + (skipped if answer.without_target else ""),
        tables=(Table("Runs needed", columns, answer.half_widths, ("Mean", "Half-width")),),
        cautions=(*data_cautions(study), *([_BINARY] if study.is_binary() else [])),
        method=METHOD,
    )


def growth_caption(name: str, growth: Growth) -> str:
    rules = growth.curve.sequential_stop, growth.curve.look_ahead_stop
    sequential, ahead = (stop(growth.target, relative=growth.relative) for stop in rules)
    todo = max(SEQUENTIAL_START - int(growth.curve.runs[-1]), SEQUENTIAL_STEP)
    more = f"add at least {todo} runs, or lengthen steady-state runs by half"
    return (
        f"{name}, as the runs came in. Stricter rules for stopping. Sequential: "
        f"{f'met at {sequential} runs' if sequential else more}. Look-ahead: "
        f"{f'met from run {ahead}' if ahead else 'not met yet'}."
    )


def growth_plot(study: Study, name: str, growth: Growth) -> Figure:
    curve, colour = growth.curve, wording.colours(study).get(name, NEUTRAL)
    # The interval from two runs is so wide that it would flatten the rest.
    part = slice(min(2, max(len(curve.runs) - 3, 0)), None)
    runs, means, arms = curve.runs[part], curve.means[part], curve.half_widths[part]
    widths, goal = (
        (100 * curve.relative[part], 100 * growth.target) if growth.relative else (arms, growth.target)
    )
    mean = Curve(name, runs, means, colour, limits=(means - arms, means + arms))
    lower = {"height": 190, "shapes": [rule(goal, "target", across=True)], "yaxis": {"rangemode": "tozero"}}
    return stacked(
        curve_plot([mean], "runs", wording.axis_title(study), height=230),
        curve_plot(
            [Curve(name, runs, widths, colour)],
            "runs",
            "half-width" + (", %" if growth.relative else ""),
            **lower,
        ),
    )
