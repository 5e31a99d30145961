"""An interval from one long run."""

import numpy as np

from ...figures.base import rule
from ...figures.curves import Curve, curve_plot
from ...figures.intervals import Row, interval_plot
from ...messages import count, level
from ...model.experiment import Run
from ...model.long_runs import long_run, steady_state_of
from ...stats.batches import INDEPENDENCE_LEVEL, BatchInterval, autocorrelations, batch_means_interval
from ...stats.inputs import Floats
from ...study.study import Study
from .. import digits, wording
from ..section import Section, table_of_rows
from .within_runs import same_run_of_each


def batches_of(study: Study) -> int:
    return min(max(study.control("batches", 20), 5), 100)


def long_run_section(study: Study) -> Section:
    (run,) = same_run_of_each(study, [wording.scenario(study)])
    result = steady_state_of(study.data, study.measure, run).interval(study.confidence)
    classical, correlogram = _classical(study, run)
    colour, shown = (
        wording.colours(study)[run.scenario],
        {"Recommended": result, f"{len(classical.means)} batch means": classical},
    )
    rows = [Row(name, x.estimate, x.low, x.high, colour, digits.estimate(x)) for name, x in shown.items()]
    average, likely = (
        wording.amount(study, text) for text in (digits.estimate(result), digits.limits(result))
    )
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
    table = [
        {
            "Method": name,
            "Mean": x.estimate,
            "Low": x.low,
            "High": x.high,
            "Half-width": x.half_width,
            "Checks": check,
        }
        for (name, x), check in zip(
            shown.items(),
            ("pass" if result.reliable else "fail", f"{test} (statistic {classical.statistic:.2f})"),
            strict=True,
        )
    ]
    batches = Curve("batch means", np.arange(1, len(classical.means) + 1), classical.means, colour, "joined")
    return Section(
        title="One long run",
        finding=finding,
        tone="plain" if result.reliable else "open",
        detail=" ".join([*result.notes, f"The method dropped the first {result.cut:,} values as warm-up."]),
        basis=wording.basis(study, f"{run.scenario}, run {run.replication}"),
        figures=(
            interval_plot(rows, wording.axis_title(study)),
            curve_plot([batches], "batch", wording.axis_title(study), height=240),
            curve_plot(
                [Curve("correlation", *correlogram, colour)],
                "lag, in observations",
                "correlation",
                height=240,
                shapes=[rule(0, across=True)],
            ),
        ),
        caption=f"The classical batches, of {count(classical.size, 'value')} each, {test} the test of "
        "independence. They should be much longer than the lag at which the correlation dies away. "
        + " ".join(classical.notes),
        tables=(
            table_of_rows(
                "One long run",
                table,
                precision=[x.half_width for x in shown.values()],
                rounded=("Mean", "Low", "High", "Half-width"),
            ),
        ),
        method="Recommended: a cut where the series first reaches the level of its second half, then "
        "N-Skart, which grows spaced batches until they pass for random and corrects for correlation and "
        "skew. Classical batch means remove only your warm-up, are tested by von Neumann's ratio at "
        f"{INDEPENDENCE_LEVEL:.0%}, and are often too narrow even when they pass. Both assume that the "
        "system has a steady state.",
    )


def _classical(study: Study, run: Run) -> tuple[BatchInterval, tuple[Floats, Floats]]:
    data, key = study.data, (study.measure, run)

    def correlogram() -> tuple[Floats, Floats]:
        values = long_run(data, *key)
        lags = min(len(values) // 8, 2000)
        return np.arange(lags + 1.0), autocorrelations(values, lags)

    batches = batches_of(study)
    plain = data.remember(
        ("batches", batches, *key), lambda: batch_means_interval(long_run(data, *key), batches=batches)
    )
    return plain.at(study.confidence), data.remember(("correlogram", *key), correlogram)
