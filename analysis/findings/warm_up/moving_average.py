"""Where the start-up transient ends."""

import math

import numpy as np

from ...figures.base import band, rule
from ...figures.curves import Curve, Style, curve_plot
from ...messages import listing
from ...model.ensembles import Advice, Ensemble, ensembles, extent_of, warm_up_advice
from ...stats.warmup import welch_average
from ...study.study import Study
from .. import digits, wording
from ..section import Section, Table, Tone

_USUAL_CELLS = 200


def cell_width(study: Study) -> float:
    extent = extent_of(study.data, study.measure)
    usual = extent.width_for(_USUAL_CELLS)
    return float(
        study.control(f"cell width of {study.measure}", usual if extent.step else float(f"{usual:.2g}"))
    )


def drawn_ensembles(study: Study) -> dict[str, Ensemble]:
    every = ensembles(study.data, study.measure, cell_width(study))
    return {name: every[name] for name in wording.drawn(study, every)}


def widest_window(study: Study) -> int:
    return max(1, max(len(one.means) for one in drawn_ensembles(study).values()) // 2)


def window_of(study: Study) -> int:
    widest = widest_window(study)
    return min(max(study.control("window", max(1, widest // 20)), 0), widest)


def series_title(study: Study) -> str:
    """The warm-up is read from the series itself, whatever number is made of it."""
    definition = study.data.definition(study.measure)
    return (
        wording.axis_title(study)
        if definition.operator == "mean"
        else " − ".join((definition.source, *definition.minus))
    )


def governing(advice: dict[str, Advice]) -> tuple[str, Advice] | None:
    """The longest warm-up among those that can be told."""
    told = {name: one for name, one in advice.items() if one.truncation.reliable}
    return max(told.items(), key=lambda item: item[1].warm_up, default=None)


def suggestion(study: Study) -> float | None:
    """None unless every scenario settles."""
    advice = warm_up_advice(study.data, study.measure)
    longest = governing(advice)
    settled = all(one.truncation.reliable for one in advice.values())
    return tidy_cut(study, longest[1].warm_up) if longest and settled else None


def tidy_cut(study: Study, time: float) -> float:
    """Rounded up to about a thousandth of the run, which is finer than any suggestion can be."""
    extent = extent_of(study.data, study.measure)
    step = 10.0 ** round(math.log10((extent.end - extent.start or 1) / 1000))
    return time if extent.step else float(f"{math.ceil(time / step - 1e-6) * step:.12g}")


def warm_up_finding(study: Study) -> tuple[str, str, Tone]:
    advice, cut = warm_up_advice(study.data, study.measure), study.data.cut
    longest, unsettled = (
        governing(advice),
        [name for name, one in advice.items() if not one.truncation.reliable],
    )
    margin = f": your warm-up plus its {study.shaping.margin:.0%} margin" if study.shaping.margin else ""
    applied = (
        f"Every other page uses the data after {wording.moment(study, cut)}{margin}."
        if cut
        else "Nothing is removed yet."
    )
    if unsettled or longest is None:
        where = f" in {listing(unsettled, most=3)}" if len(advice) > 1 else ""
        finding = f"The runs are too short to tell where {study.label()} settles{where}, or it never does."
        return (
            finding,
            f"Make the runs longer, unless they model a bounded period such as a day. {applied}",
            "open",
        )
    name, warm_up = longest[0], tidy_cut(study, longest[1].warm_up)
    if not warm_up:
        return (
            f"No warm-up shows in {study.label()}: it is level from the start.",
            applied if cut else "",
            "clear",
        )
    where = f" in the slowest scenario, {name}" if len(advice) > 1 else ""
    finding = f"The warm-up of {study.label()} seems to end by {wording.moment(study, warm_up)}{where}."
    if cut and cut >= warm_up:
        return finding, applied, "clear"
    return finding, f"{applied} Check the suggestion against the chart: it is a guide, not a test.", "open"


def welch_section(study: Study) -> Section:
    drawn, window, colours = drawn_ensembles(study), window_of(study), wording.colours(study)
    several = study.control("several windows", False)
    windows: dict[int, Style] = {window // 3: "dot", window * 2: "dash"} if several else {}
    windows[window] = "line"
    curves = [
        Curve(x, one.centres, one.means, colours[x], "faint", in_legend=False) for x, one in drawn.items()
    ]
    longest = max(drawn.values(), key=lambda one: len(one.means))
    columns = {study.data.time_label: longest.centres}
    for name, one in drawn.items():
        for size, style in windows.items():
            # A scenario of short runs is smoothed as far as it can be, and the caution says so.
            smooth = welch_average(one.means, window=min(size, len(one.means) // 2))
            label = f"{name}, window {size}" if several else name
            curves.append(
                Curve(
                    label,
                    one.centres[: len(smooth)],
                    smooth,
                    colours[name],
                    style,
                    in_legend=style == "line" or len(drawn) == 1,
                )
            )
            columns[f"{name}, window {size}"] = np.append(
                smooth, np.full(len(longest.means) - len(smooth), np.nan)
            )
    finding, detail, tone = warm_up_finding(study)
    others = f" Dotted is a window of {window // 3}, dashed of {window * 2}." if several else ""
    return Section(
        title="Warm-up",
        finding=finding,
        tone=tone,
        detail=detail,
        figures=(curve_plot(curves, study.data.time_label, series_title(study), shapes=cut_shapes(study)),),
        caption="Faint: the mean over runs in each cell. Solid: its moving average with a window of "
        f"{window}.{others}" + wording.shown_of(len(drawn), len(study.data.scenarios)),
        tables=(Table("Moving average", columns, bulky=True),),
        cautions=_cautions(study, drawn, max(windows)),
        method="Welch's method: each run is averaged in cells of equal width (states by time), the cells "
        "are averaged across runs, and the result is smoothed over the window on each side. Widen the "
        "window until the curve is smooth, read off where it levels, and keep a margin. The suggestion is "
        "MSER-5 on the mean over runs. A model of a bounded period that really starts empty needs no "
        "warm-up.",
    )


def cut_shapes(study: Study) -> list[dict[str, object]]:
    suggested = suggestion(study)
    return removed_band(study) + ([rule(suggested, "suggested")] if suggested else [])


def removed_band(study: Study) -> list[dict[str, object]]:
    cut = study.data.cut
    return [band(extent_of(study.data, study.measure).start, cut, "removed")] if cut else []


def _cautions(study: Study, drawn: dict[str, Ensemble], window: int) -> tuple[str, ...]:
    notes, cut, width = [], study.data.cut, cell_width(study)
    ends = [end for one in drawn.values() for end in one.lengths]
    if min(ends) < max(ends) - max(
        3 * width, 0.05 * (max(ends) - extent_of(study.data, study.measure).start)
    ):
        notes.append(
            f"Runs end anywhere from {digits.number(min(ends))} to {digits.number(max(ends))}, so the right "
            "of the chart rests on fewer runs."
        )
    if empty := sum(int((one.runs == 0).sum()) for one in drawn.values()):
        notes.append(
            f"No run has a record in {empty:,} of the cells. They are gaps in the faint line; widen the "
            "cells."
        )
    if short := [name for name, one in drawn.items() if window > len(one.means) // 2]:
        notes.append(
            f"A window of {window} is too wide for {listing(short)}, where half of the cells is used instead."
        )
    if cut and cut >= min(ends):
        notes.append("The cut lies past the end of some runs, which then count for nothing. Shorten it.")
    return tuple(notes)
