"""Where the start-up transient ends."""

import numpy as np

from ...answers.warm_up import MovingAverage, Settling, settling_of
from ...figures.base import band, rule
from ...figures.curves import Curve, Style, curve_plot
from ...messages import listing
from ...model.ensembles import extent_of
from ...study.study import Study
from .. import digits, wording
from ..section import Section, Table, Tone

BOUNDED = "Each run is a bounded period, so its start belongs to the result and nothing is to be cut."


def _finding(study: Study, settling: Settling) -> tuple[str, str, Tone]:
    cut, name, several = study.data.cut, settling.slowest, len(settling.advice) > 1
    margin = f": your warm-up plus its {study.shaping.margin:.0%} margin" if study.shaping.margin else ""
    applied = "Nothing is removed yet."
    if cut:
        applied = f"Every other page uses the data after {wording.moment(study, cut)}{margin}."
    if study.run_is == "bounded":
        if cut:
            finding = "Each run is a bounded period, but its start is still being cut."
            return finding, f"{applied} Set the warm-up to 0 to use whole periods.", "open"
        return BOUNDED, "The chart shows how the period unfolds.", "clear"
    if (warm_up := settling.suggestion) is None:
        where = f" in {listing(settling.unsettled, most=3)}" if several else ""
        finding = f"The runs are too short to tell where {study.label()} settles{where}, or it never does."
        remedy = "Make the runs longer, unless they model a bounded period such as a day."
        return finding, f"{remedy} {applied}", "open"
    if not warm_up:
        finding = f"No warm-up shows in {study.label()}: it is level from the start."
        return finding, applied if cut else "", "clear"
    where = f" in the slowest scenario, {name}" if several else ""
    finding = f"The warm-up of {study.label()} seems to end by {wording.moment(study, warm_up)}{where}."
    if cut and cut >= warm_up:
        return finding, applied, "clear"
    return finding, f"{applied} Check the suggestion against the chart: it is a guide, not a test.", "open"


def welch_section(study: Study, answer: MovingAverage) -> Section:
    drawn, window, colours = answer.ensembles, answer.window, wording.colours(study)
    several, clock = study.views.welch.several_windows, study.data.time_label
    styles: dict[int, Style] = {window // 3: "dot", window * 2: "dash", window: "line"}
    curves = [
        Curve(x, one.centres, one.means, colours[x], "faint", in_legend=False) for x, one in drawn.items()
    ]
    columns = {clock: max((one.centres for one in drawn.values()), key=len)}
    for (name, size), smooth in answer.smoothed.items():
        label, listed = f"{name}, window {size}", size == window or len(drawn) == 1
        line = drawn[name].centres[: len(smooth)], smooth
        curves.append(Curve(label if several else name, *line, colours[name], styles[size], in_legend=listed))
        columns[label] = np.append(smooth, np.full(len(columns[clock]) - len(smooth), np.nan))
    title = wording.series_title(study)
    if study.data.running(study.measure) == "count":
        title = f"gain in {title} per unit of time"
    finding, detail, tone = _finding(study, answer.settling)
    others = f" Dotted is a window of {window // 3}, dashed of {window * 2}." if several else ""
    return Section(
        title="Warm-up",
        finding=finding,
        tone=tone,
        detail=detail,
        figures=(curve_plot(curves, clock, title, shapes=cut_shapes(study)),),
        caption="Faint: the mean over runs in each cell. Solid: its moving average with a window of "
        f"{window}.{others}" + wording.shown_of(len(drawn), len(study.data.scenarios)),
        tables=(Table("Moving average", columns, bulky=True),),
        cautions=_cautions(study, answer),
        method="Welch's method: each run is averaged in cells of equal width (states by time), the cells "
        "are averaged across runs, and the result is smoothed over the window on each side. Widen the "
        "window until the curve is smooth, read off where it levels, and keep a margin. The suggestion is "
        "MSER-5 on the mean over runs. A model of a bounded period that really starts empty needs no "
        "warm-up.",
    )


def cut_shapes(study: Study) -> list[dict[str, object]]:
    suggested = study.run_is != "bounded" and settling_of(study).suggestion
    return removed_band(study) + ([rule(suggested, "suggested")] if suggested else [])


def removed_band(study: Study) -> list[dict[str, object]]:
    cut = study.data.cut
    return [band(extent_of(study.data, study.measure).start, cut, "removed")] if cut else []


def _cautions(study: Study, answer: MovingAverage) -> tuple[str, ...]:
    notes, (first, last), window = [], answer.ends, max(size for _, size in answer.smoothed)
    if answer.uneven:
        notes.append(
            f"Runs end anywhere from {digits.number(first)} to {digits.number(last)}, so the right "
            "of the chart rests on fewer runs."
        )
    if empty := answer.empty_cells:
        notes.append(
            f"No run has a record in {empty:,} of the cells. They are gaps in the faint line; widen the "
            "cells."
        )
    if short := [name for name, one in answer.ensembles.items() if window > len(one.means) // 2]:
        notes.append(
            f"A window of {window} is too wide for {listing(short)}, where half of the cells is used instead."
        )
    if study.data.cut and study.data.cut >= first:
        notes.append("The cut lies past the end of some runs, which then count for nothing. Shorten it.")
    return tuple(notes)
