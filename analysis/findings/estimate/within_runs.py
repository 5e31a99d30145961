"""What happened within runs: traces, and histograms of their values."""

import math

from ...answers.replay import MOST_STATES, Scene
from ...answers.within_runs import Exceedance, Traces
from ...figures.curves import Curve, Style, curve_plot
from ...figures.histogram import histogram
from ...messages import listing
from ...study.study import Study
from .. import digits, wording
from ..section import Section, Table, table_of_rows
from ..warm_up.moving_average import removed_band
from .averages import bins_table

_ILLUSTRATION = "One run is an illustration. The averages over all runs are the evidence."


def trace_section(study: Study, answer: Traces) -> Section:
    lines, colours, title = answer.lines, wording.colours(study), wording.series_title(study)
    style: Style = "steps" if study.data.series_of(study.measure).kind == "state" else "thin"
    curves = [
        Curve(wording.run_name(run), *line, colours[run.scenario], style) for run, line in lines.items()
    ]
    headings = "Scenario", "Replication", "Records", "Average", "Minimum", "Maximum"
    rows = [(run.scenario, str(run.replication), *numbers) for run, numbers in answer.each_run.items()]
    cut = study.data.cut or -math.inf
    kept = {run: (x[x >= cut], y[x >= cut]) for run, (x, y) in lines.items() if x[-1] >= cut} or lines
    top = max(kept, key=lambda run: kept[run][1].max())
    times, values = kept[top]
    return Section(
        title="One replication",
        finding=f"In this replication, {title} peaked at {digits.number(values.max())} "
        f"({top.scenario}, at {wording.moment(study, times[values.argmax()])}).",
        detail=_ILLUSTRATION,
        basis=wording.plain_basis(study),
        figures=(curve_plot(curves, study.data.time_label, title, shapes=removed_band(study)),),
        tables=(Table("Each run", dict(zip(headings, zip(*rows, strict=True), strict=True))),),
        method="A state is drawn in steps and averaged over time. A long trace is thinned for drawing, "
        "keeping its peaks and troughs; the table uses every record after the warm-up.",
    )


def replay_section(study: Study, answer: Scene) -> Section:
    return Section(
        title="Replay",
        finding="Press play to watch one replication, with the scenarios side by side.",
        detail=_ILLUSTRATION,
        cautions=((f"Only the first {MOST_STATES} states are shown.",) if answer.more_states else ()),
    )


def within_histogram_section(study: Study, answer: Exceedance) -> Section:
    title, one_run, threshold = wording.series_title(study), answer.one_run, answer.threshold
    whole = "the time" if study.data.series_of(study.measure).kind == "state" else "observations"
    shares, rows = {name: float(x.values.mean()) for name, x in answer.shares.items()}, []
    found = listing((f"{digits.percent(x)} of {whole} in {name}" for name, x in shares.items()), most=4)
    for name, one in answer.shares.items():
        limits = {"Low": max(x.low, 0), "High": min(x.high, 1)} if (x := one.interval) else {}
        rows.append({"Scenario": name, "Runs": len(one.values), "Share above": shares[name], **limits})
    table = table_of_rows("Share above the threshold", rows, percents=("Share above", "Low", "High"))
    titles, overlaid = (title, f"percent of {whole.removeprefix('the ')}"), study.views.histogram.overlaid
    plot = histogram(
        *answer.histogram, wording.colours(study), titles, overlaid=overlaid, threshold=threshold
    )
    return Section(
        title="Within the runs",
        finding=f"{'In this run' if one_run else 'In the average run'}, {title} is above "
        f"{digits.number(threshold)} for {found}.",
        basis=wording.plain_basis(study) if one_run else wording.basis(study),
        figures=(plot,),
        tables=(table, bins_table(*answer.histogram)),
        method="Values within a run depend on one another, so they get no interval of their own. The share's "
        "interval comes from one share for each run. To compare scenarios on it, define it as a measure.",
    )
