"""The response against the factors that define the scenarios."""

import numpy as np

from ...answers.factors import Level, Response
from ...figures.base import Figure, colour, named_ticks
from ...figures.curves import Curve, Style, curve_plot
from ...figures.heat_map import heat_map
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..estimate.averages import averages_table, shown_mean
from ..section import Section

_MOST_LINES, _MOST_LEVELS = 24, 60


def level_text(level: float | str) -> str:
    return level if isinstance(level, str) else f"{level:g}"


def _line_name(others: tuple[tuple[str, Level], ...]) -> str:
    return ", ".join(f"{factor}={level_text(level)}" for factor, level in others)


def response_section(study: Study, answer: Response) -> Section:
    found = answer.estimates
    factor = answer.factor
    label = _line_name(answer.steepest)
    line = answer.lines[answer.steepest]
    ends = [
        f"{shown_mean(study, found[name])} with {factor} = {level_text(answer.settings[name][factor])}"
        for name in sorted(
            (pick(line, key=lambda name: found[name].mean) for pick in (min, max)), key=line.index
        )
    ]
    parallel = "Each line holds the other factors fixed; lines that are not parallel show an interaction."
    return Section(
        title="Factors",
        finding=f"{f'At {label}' if label else 'In these runs'}, {study.label()} goes from {ends[0]} to "
        f"{ends[1]}.",
        detail="These are averages." + (f" At other settings, {factor} moves them less." if label else ""),
        basis=wording.basis(study, "each interval on its own", wording.direction(study)),
        figures=(
            _response_plot(study, answer),
            *([_heat_map(answer, answer.across)] if answer.across else []),
        ),
        caption=(parallel if label else "")
        + wording.shown_of(min(len(answer.lines), _MOST_LINES), len(answer.lines)),
        tables=(averages_table({"": found}),),
        cautions=data_cautions(study),
        method="Each point is one scenario's mean with its own interval. With more than two factors, a "
        "cell of the heat map is the plain average of the scenarios that share it.",
    )


def _response_plot(study: Study, answer: Response) -> Figure:
    levels, curves = answer.levels[answer.factor], []
    named = isinstance(levels[0], str)
    for place, (others, names) in enumerate(list(answer.lines.items())[:_MOST_LINES]):
        own = [answer.settings[name][answer.factor] for name in names]
        bounds = [answer.estimates[name].bounds for name in names]
        y, lows, highs = np.array([(one.estimate, one.low, one.high) for one in bounds]).T
        x = [levels.index(level) if named else float(level) for level in own]
        # So many bars would hide each other.
        style: Style = "line" if len(x) > _MOST_LEVELS and not named else "joined"
        curves.append(Curve(_line_name(others), x, y, colour(place), style, (lows, highs)))
    ticks = named_ticks(list(map(level_text, levels)), 20) if named else {"tickvals": levels}
    axis = ticks if named or len(levels) <= 12 else {}
    return curve_plot(curves, answer.factor, wording.axis_title(study), xaxis=axis, height=400)


def _heat_map(answer: Response, across: str) -> Figure:
    columns, rows = (answer.levels[factor][:_MOST_LEVELS] for factor in (answer.factor, across))
    cells = [[answer.cells.get((row, column)) for column in columns] for row in rows]
    means = np.array([[cell[0] if cell else np.nan for cell in line] for line in cells])
    captions = [[digits.number(*cell) if cell else "" for cell in line] for line in cells]
    names = list(map(level_text, columns)), list(map(level_text, rows))
    return heat_map(means, *names, (answer.factor, across), captions)
