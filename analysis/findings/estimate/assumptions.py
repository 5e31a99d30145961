"""What the intervals assume, checked and put in plain words."""

import numpy as np

from ...figures.base import NEUTRAL
from ...figures.curves import Curve, curve_plot
from ...messages import InputError
from ...stats.assumptions import normal_scores
from ...stats.distribution import skewness
from ...study.study import Study
from .. import wording
from ..cautions import FEW_RUNS, assumption_cautions, data_cautions
from ..section import Section, table_of_rows
from .averages import run_values


def assumptions_section(study: Study) -> Section:
    values = {name: x for name, x in run_values(study).items() if len(x) > 2}
    if not values:
        raise InputError(
            "Checking the shape of the runs needs at least three of them. Make more replications."
        )
    colours, found = (
        wording.colours(study),
        [*assumption_cautions(study), *study.data.far_runs(study.measure)],
    )
    scores = {name: normal_scores(values[name]) for name in wording.drawn(study, values)}
    reach = max(expected[-1] for expected, _ in scores.values())
    line = Curve("normal", [-reach, reach], [-reach, reach], NEUTRAL, "dash")
    points = [Curve(name, *score, colours[name], "points") for name, score in scores.items()]
    order = [
        Curve(name, np.arange(1, len(values[name]) + 1), values[name], colours[name], "joined")
        for name in scores
    ]
    rows = [{"Scenario": name, "n": len(x), "Skewness": skewness(x)} for name, x in values.items()]
    few = min(map(len, values.values())) < FEW_RUNS
    verdict = "are too few to check" if few else "strain" if found else "show nothing against"
    finding = f"The runs {verdict} what the intervals for {study.label()} assume."
    return Section(
        title="Assumptions",
        finding=finding,
        tone="open" if found or few else "clear",
        detail=" ".join(found) or "No skew, far run or drift shows, though these checks miss much.",
        figures=(
            curve_plot([*points, line], "expected of normal runs", "runs, standardised"),
            curve_plot(order, "replications in order", wording.axis_title(study), height=280),
        ),
        caption="A Q-Q plot: normal runs lie along the dashed line, and skewed ones bend away from it.",
        tables=(table_of_rows("Shape", rows, precision=[0.1] * len(rows), rounded=("Skewness",)),),
        cautions=tuple(note for note in data_cautions(study) if note not in found),
        method="Skew is flagged when it is unlikely to be chance and there are fewer than 28 + 25 × "
        "skewness² runs. Drift is a correlation with the order of the runs, tested at 1%.",
    )
