"""What the intervals assume, checked and put in plain words."""

import numpy as np

from ...answers.checks import FEW_RUNS
from ...answers.estimate import Normality
from ...figures.base import NEUTRAL
from ...figures.curves import Curve, curve_plot
from ...study.study import Study
from .. import wording
from ..cautions import data_cautions, drift_cautions, shape_cautions
from ..section import Section, table_of_rows


def assumptions_section(study: Study, answer: Normality) -> Section:
    values, scores, colours = answer.values, answer.scores, wording.colours(study)
    found = [*shape_cautions(study), *drift_cautions(study), *study.data.far_runs(study.measure)]
    reach = max(expected[-1] for expected, _ in scores.values())
    line = Curve("normal", [-reach, reach], [-reach, reach], NEUTRAL, "dash")
    points = [Curve(name, *score, colours[name], "points") for name, score in scores.items()]
    order = [Curve(x, np.arange(1, len(values[x]) + 1), values[x], colours[x], "joined") for x in scores]
    rows = [{"Scenario": name, "n": len(x), "Skewness": answer.skewness[name]} for name, x in values.items()]
    few = min(map(len, values.values())) < FEW_RUNS
    verdict = "are too few to check" if few else "strain" if found else "show nothing against"
    return Section(
        title="Assumptions",
        finding=f"The runs {verdict} what the intervals for {study.label()} assume.",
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
