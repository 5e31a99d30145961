"""An interval from one long run."""

import numpy as np

from ...answers.within_runs import LongRun
from ...figures.base import rule
from ...figures.curves import Curve, curve_plot
from ...figures.intervals import Row, interval_plot
from ...figures.panels import beside
from ...messages import count, level
from ...stats.batches import INDEPENDENCE_LEVEL
from ...study.study import Study
from .. import digits, wording
from ..section import Section, interval_table


def long_run_section(study: Study, answer: LongRun) -> Section:
    result = answer.recommended
    classical = answer.classical
    colour = wording.colours(study)[answer.run.scenario]
    shown = {"Recommended": result, f"{len(classical.means)} batch means": classical}
    rows = [Row(name, x, colour, digits.estimate(x)) for name, x in shown.items()]
    average, likely = (wording.amount(study, text(result)) for text in (digits.estimate, digits.limits))
    if result.reliable:
        finding = (
            f"In the long run, {study.label()} averages {average}; we are {level(study.confidence)} sure of "
            f"the range {likely}."
        )
    else:
        finding = (
            f"This run is too short for a trustworthy interval on {study.label()}; {likely} is only a rough "
            "guide."
        )
    test = "pass" if classical.independent else "fail"
    more = {
        "Half-width": [x.half_width for x in shown.values()],
        "Checks": ["pass" if result.reliable else "fail", f"{test} (statistic {classical.statistic:z.2f})"],
    }
    lagged = Curve("correlation", np.arange(len(answer.correlations)), answer.correlations, colour)
    batches = Curve("batch means", np.arange(1, len(classical.means) + 1), classical.means, colour, "joined")
    title = wording.axis_title(study)
    return Section(
        title="One long run",
        finding=finding,
        tone="plain" if result.reliable else "open",
        detail=" ".join([*result.notes, f"The method dropped the first {result.cut:,} values as warm-up."]),
        basis=wording.basis(study, wording.run_name(answer.run), guard=False),
        figures=(
            beside(
                interval_plot(rows, title), curve_plot([batches], "", title, height=260), (title, "batch")
            ),
            curve_plot(
                [lagged], "lag, in observations", "correlation", height=240, shapes=[rule(0, across=True)]
            ),
        ),
        caption=f"The classical batches, of {count(classical.size, 'value')} each, {test} the test of "
        "independence. They should be much longer than the lag at which the correlation dies away. "
        + " ".join(classical.notes),
        tables=(interval_table("One long run", ("Method", "Mean"), shown, more),),
        method="Recommended: a cut where the series first reaches the level of its second half, then "
        "N-Skart, which grows spaced batches until they pass for random and corrects for correlation and "
        "skew. Classical batch means remove only your warm-up, are tested by von Neumann's ratio at "
        f"{INDEPENDENCE_LEVEL:.0%}, and are often too narrow even when they pass. Both assume that the "
        "system has a steady state.",
    )
