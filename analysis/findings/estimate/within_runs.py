"""What happened within runs: traces, and histograms of their values."""

import numpy as np

from ...figures.base import MOST_POINTS, thinned
from ...figures.curves import Curve, curve_plot
from ...figures.histogram import histogram
from ...messages import InputError, listing
from ...model.experiment import Label, Run
from ...stats.distribution import shared_histograms
from ...stats.inputs import Floats
from ...stats.intervals import mean_interval
from ...stats.traces import Operator, Stretch, reduce
from ...study.study import Study
from .. import digits, wording
from ..section import Section, Table, table_of_rows
from ..warm_up.moving_average import removed_band, series_title
from .averages import bins_table

_PER_RUN: dict[str, Operator] = {"Average": "mean", "Minimum": "minimum", "Maximum": "maximum"}


def replications_of(study: Study) -> dict[str, Label]:
    return study.data.remember(
        "labels", lambda: {str(run.replication): run.replication for run in study.data.runs}
    )


def replication_of(study: Study) -> Label:
    labels = replications_of(study)
    return labels[wording.chosen(study, "replication", list(labels))]


def same_run_of_each(study: Study, names: list[str]) -> list[Run]:
    """The chosen replication in each scenario or, where labels differ, the run in the same place."""
    label, labels = replication_of(study), study.data.replications
    place = next(own.index(label) for own in labels.values() if label in own)
    return [
        Run(name, label if label in labels[name] else labels[name][min(place, len(labels[name]) - 1)])
        for name in names
    ]


def _parts(study: Study, runs: list[Run], *, whole: bool = False) -> dict[Run, Stretch]:
    every = study.data.stretches(study.measure, whole=whole)
    parts = {run: every[run] for run in runs if run in every and len(every[run].values)}
    if not parts:
        raise InputError("That run has no records after the warm-up. Choose another, or shorten the warm-up.")
    return parts


def trace_section(study: Study) -> Section:
    runs = same_run_of_each(study, wording.drawn(study, study.data.scenarios))
    colours, is_state = wording.colours(study), study.data.series_of(study.measure).kind == "state"

    def lines() -> dict[Run, tuple[Floats, Floats]]:
        parts = _parts(study, runs, whole=True)
        ended = {
            run: (np.append(x.times, x.end), np.append(x.values, x.values[-1])) for run, x in parts.items()
        }
        return {run: thinned(*line, MOST_POINTS // (2 * len(runs))) for run, line in ended.items()}

    drawn = study.data.remember(("trace", study.measure, *runs), lines)
    curves = [
        Curve(
            f"{run.scenario}, run {run.replication}",
            *line,
            colours[run.scenario],
            "steps" if is_state else "thin",
        )
        for run, line in drawn.items()
    ]
    top = max(drawn, key=lambda run: drawn[run][1].max())
    times, values = drawn[top]
    return Section(
        title="One replication",
        finding=f"In this replication, {series_title(study)} peaked at {digits.number(values.max())} "
        f"({top.scenario}, at {wording.moment(study, times[values.argmax()])}).",
        detail="One run is an illustration. The averages over all runs are the evidence.",
        basis=" · ".join(wording.data_basis(study)),
        figures=(curve_plot(curves, study.data.time_label, series_title(study), shapes=removed_band(study)),),
        tables=(study.data.remember(("extremes", study.measure), lambda: _per_run_table(study)),),
        method="A state is drawn in steps and averaged over time. A long trace is thinned for drawing, "
        "keeping its peaks and troughs; the table uses every record after the warm-up.",
    )


def _per_run_table(study: Study) -> Table:
    rows = [
        {"Scenario": run.scenario, "Replication": str(run.replication), "Records": len(part.values)}
        | {name: reduce(part, operator) for name, operator in _PER_RUN.items()}
        for run, part in study.data.stretches(study.measure).items()
    ]
    return table_of_rows("Each run", rows)


def threshold_of(study: Study) -> float:
    def usual() -> float:
        first = next(iter(_parts(study, list(study.data.runs)).values()))
        return float(f"{reduce(first, 'quantile', 0.8):.2g}")

    return float(
        study.control(
            f"threshold of {study.measure}", study.data.remember(("threshold", study.measure), usual)
        )
    )


def within_bins(study: Study) -> int:
    return min(max(study.control("bins within", 30), 2), 100)


def within_histogram_section(study: Study, *, one_run: bool) -> Section:
    data, names = study.data, wording.drawn(study, study.data.scenarios)
    runs = same_run_of_each(study, names) if one_run else [run for run in data.runs if run.scenario in names]
    is_state, threshold, bins = (
        data.series_of(study.measure).kind == "state",
        threshold_of(study),
        within_bins(study),
    )
    groups: dict[str, list[Stretch]] = {}
    for run, part in _parts(study, runs).items():
        groups.setdefault(run.scenario, []).append(part)

    def tally() -> tuple[Floats, dict[str, Floats]]:
        values = {name: np.concatenate([x.values for x in parts]) for name, parts in groups.items()}
        held = {
            name: [x.durations for x in parts if x.durations is not None] for name, parts in groups.items()
        }
        return shared_histograms(
            values, bins, {name: np.concatenate(x) for name, x in held.items()} if is_state else None
        )

    edges, percents = data.remember(("histogram", study.measure, bins, *runs), tally)
    shares = data.remember(
        ("shares", study.measure, threshold, *runs),
        lambda: {
            name: [reduce(x, "share above", threshold) for x in parts] for name, parts in groups.items()
        },
    )
    whole = "the time" if is_state else "observations"
    found = listing(
        (f"{digits.percent(float(np.mean(x)))} of {whole} in {name}" for name, x in shares.items()), most=4
    )
    overlaid = study.control("histogram layout", "") != "Side by side"
    titles = series_title(study), f"percent of {whole.removeprefix('the ')}"
    return Section(
        title="Within the runs",
        finding=f"{'In this run' if one_run else 'In the average run'}, {series_title(study)} is above "
        f"{digits.number(threshold)} for {found}.",
        basis=" · ".join(wording.data_basis(study)) if one_run else wording.basis(study),
        figures=(
            histogram(
                edges, percents, wording.colours(study), titles, overlaid=overlaid, threshold=threshold
            ),
        ),
        tables=(_shares_table(study, shares), bins_table(edges, percents)),
        method="Values within a run depend on one another, so they get no interval of their own. The share's "
        "interval comes from one share for each run. To compare scenarios on it, define it as a measure.",
    )


def _shares_table(study: Study, shares: dict[str, list[float]]) -> Table:
    rows = []
    for name, values in shares.items():
        interval = mean_interval(values, confidence=study.confidence) if len(set(values)) > 1 else None
        limits = {"Low": max(interval.low, 0), "High": min(interval.high, 1)} if interval else {}
        rows.append({"Scenario": name, "Runs": len(values), "Share above": float(np.mean(values)), **limits})
    return table_of_rows("Share above the threshold", rows, percents=("Share above", "Low", "High"))
