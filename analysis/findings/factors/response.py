"""The response against the factors that define the scenarios."""

import re

import numpy as np

from ...figures.base import Figure, colour, named_ticks
from ...figures.curves import Curve, curve_plot
from ...figures.heat_map import heat_map
from ...messages import InputError
from ...readers.combining.scenario_names import is_name
from ...stats.metamodel import Setting
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..estimate.averages import Estimate, estimate_table, estimates, require_values
from ..section import Section

_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?) ?([^\W\d]*|%)")
_MOST_LINES, _MOST_LEVELS = 24, 60


def settings_of(study: Study) -> dict[str, Setting]:
    """Each scenario's factors: numbers where every level is one in the same unit, else names."""

    def parse() -> dict[str, Setting]:
        given = {name: study.data.factors.get(name, {}) for name in study.samples()}
        settings: dict[str, dict[str, float | str]] = {name: {} for name in given}
        for factor in next(iter(given.values()), {}):
            texts = [own.get(factor, "") for own in given.values()]
            if len(set(texts)) < 2 or (is_name(factor) and len(set(texts)) == len(texts)):
                continue
            numbers = [match for text in texts if (match := _NUMBER.fullmatch(text))]
            numeric = len(numbers) == len(texts) and len({match[2] for match in numbers}) == 1
            for place, own in enumerate(settings.values()):
                own[factor] = float(numbers[place][1]) if numeric else texts[place]
        return dict(settings)

    require_values(study)
    settings = study.data.remember(("settings", study.measure), parse)
    if not next(iter(settings.values())):
        raise InputError(
            "This page needs scenarios that come from parameters, such as a number of servers. Give each "
            "parameter a column of its own, and the role “scenario” on the Data page. The Clinic example "
            "has two."
        )
    return settings


def levels_of(study: Study) -> dict[str, list[float | str]]:
    settings = list(settings_of(study).values())
    levels = {factor: list(dict.fromkeys(own[factor] for own in settings)) for factor in settings[0]}
    return {
        factor: own if isinstance(own[0], str) else sorted(own, key=float) for factor, own in levels.items()
    }


def level_text(level: float | str) -> str:
    return level if isinstance(level, str) else f"{level:g}"


def axes_of(study: Study) -> list[str]:
    """The factor along the chart and, if there is another, the one across the heat map."""
    factors = list(levels_of(study))
    first = wording.chosen(study, "factor", factors)
    others = [factor for factor in factors if factor != first]
    return [first, *([wording.chosen(study, "second factor", others)] if others else [])]


def response_section(study: Study) -> Section:
    settings, found, (factor, *second) = settings_of(study), estimates(study), axes_of(study)
    lines: dict[str, list[str]] = {}
    order = levels_of(study)[factor]
    for name in sorted(settings, key=lambda name: order.index(settings[name][factor])):
        others = ", ".join(f"{x}={level_text(level)}" for x, level in settings[name].items() if x != factor)
        lines.setdefault(others, []).append(name)
    label, widest = max(lines.items(), key=lambda line: np.ptp([found[name].mean for name in line[1]]))
    low, high = (pick(widest, key=lambda name: found[name].mean) for pick in (min, max))
    extremes = sorted((low, high), key=widest.index)
    ends = [
        f"{found[name].shown(study)} with {factor} = {level_text(settings[name][factor])}"
        for name in extremes
    ]
    shown = dict(list(lines.items())[:_MOST_LINES])
    return Section(
        title="Factors",
        finding=f"{f'At {label}' if label else 'In these runs'}, {study.label()} goes from {ends[0]} to "
        f"{ends[1]}.",
        detail=f"These are averages. At other settings, {factor} moves them less."
        if label
        else "These are averages.",
        basis=wording.basis(study, "each interval on its own", wording.direction(study)),
        figures=(
            _response_plot(study, factor, shown, found),
            *([_heat_map(study, factor, second[0], found)] if second else []),
        ),
        caption=(
            "Each line holds the other factors fixed; lines that are not parallel show an interaction."
            if label
            else ""
        )
        + wording.shown_of(len(shown), len(lines)),
        tables=(estimate_table(study, [study.measure]),),
        cautions=data_cautions(study),
        method="Each point is one scenario's mean with its own interval. With more than two factors, a "
        "cell of the heat map is the plain average of the scenarios that share it.",
    )


def _response_plot(
    study: Study, factor: str, lines: dict[str, list[str]], found: dict[str, Estimate]
) -> Figure:
    settings, levels = settings_of(study), levels_of(study)[factor]
    named, curves = isinstance(levels[0], str), []
    for place, (label, names) in enumerate(lines.items()):
        x = [
            levels.index(settings[name][factor]) if named else float(settings[name][factor]) for name in names
        ]
        bounds = [found[name].bounds for name in names]
        limits = [one.low for one in bounds], [one.high for one in bounds]
        curves.append(Curve(label, x, [one.estimate for one in bounds], colour(place), "joined", limits))
    ticks = (
        named_ticks(list(map(level_text, levels)), 20)
        if named
        else {"tickvals": levels}
        if len(levels) <= 12
        else {}
    )
    return curve_plot(curves, factor, wording.axis_title(study), xaxis=ticks, height=400)


def _two_errors(one: Estimate) -> float:
    """A precision that does not depend on the level, so that the heat map is not redrawn with it."""
    return 2 * one.summary.variance_of_mean**0.5 if one.summary else 0


def _heat_map(study: Study, along: str, across: str, found: dict[str, Estimate]) -> Figure:
    columns, rows = (levels_of(study)[factor][:_MOST_LEVELS] for factor in (along, across))
    groups: dict[tuple[float | str, ...], list[Estimate]] = {}
    for name, setting in settings_of(study).items():
        groups.setdefault((setting[across], setting[along]), []).append(found[name])
    cells = np.array(
        [
            [np.mean([x.mean for x in groups[r, c]]) if (r, c) in groups else np.nan for c in columns]
            for r in rows
        ]
    )
    captions = [
        [
            digits.number(cell, _two_errors(groups[r, c][0])) if (r, c) in groups else ""
            for c, cell in zip(columns, line, strict=True)
        ]
        for r, line in zip(rows, cells, strict=True)
    ]
    return heat_map(
        cells, list(map(level_text, columns)), list(map(level_text, rows)), (along, across), captions
    )
