"""The response against the factors that define the scenarios, and a regression metamodel of it."""

import re
from dataclasses import dataclass

import numpy as np

from ..messages import InputError
from ..readers.combining.scenario_names import is_name
from ..stats.intervals import Interval
from ..stats.metamodel import Metamodel, Setting, metamodel
from ..study.study import Study
from .estimate import Estimate, estimates, require_values
from .focus import offered

Level = float | str
_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?) ?([^\W\d]*|%)")


def settings_of(study: Study) -> dict[str, Setting]:
    """Each scenario's factors: numbers where every level is one in the same unit, else names."""

    def parse() -> dict[str, Setting]:
        given = {name: study.data.factors.get(name, {}) for name in study.samples()}
        settings: dict[str, dict[str, Level]] = {name: {} for name in given}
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


def levels_of(study: Study) -> dict[str, list[Level]]:
    settings = list(settings_of(study).values())
    levels = {factor: list(dict.fromkeys(own[factor] for own in settings)) for factor in settings[0]}
    return {name: own if isinstance(own[0], str) else sorted(own, key=float) for name, own in levels.items()}


@dataclass(frozen=True)
class Response:
    factor: str
    across: str | None  # the heat map's second factor
    settings: dict[str, Setting]
    levels: dict[str, list[Level]]
    estimates: dict[str, Estimate]
    lines: dict[tuple[tuple[str, Level], ...], list[str]]  # scenarios, by the other factors' levels
    steepest: tuple[tuple[str, Level], ...]
    cells: dict[tuple[Level, Level], tuple[float, float]]  # a mean and two standard errors, by row and column


def response_of(study: Study) -> Response:
    settings = settings_of(study)
    levels = levels_of(study)
    found = estimates(study)
    view = study.views.factors
    factor = offered(list(levels), view.factor)
    others = [name for name in levels if name != factor]
    across = offered(others, view.second_factor) if others else None
    lines: dict[tuple[tuple[str, Level], ...], list[str]] = {}
    for name in sorted(settings, key=lambda name: levels[factor].index(settings[name][factor])):
        lines.setdefault(tuple((x, settings[name][x]) for x in others), []).append(name)
    steepest = max(lines, key=lambda line: np.ptp([found[name].mean for name in lines[line]]))
    groups: dict[tuple[Level, Level], list[Estimate]] = {}
    for name, setting in settings.items():
        groups.setdefault((setting[across or factor], setting[factor]), []).append(found[name])
    cells = {at: (float(np.mean([x.mean for x in own])), _two_errors(own[0])) for at, own in groups.items()}
    return Response(factor, across, settings, levels, found, lines, steepest, cells)


def _two_errors(one: Estimate) -> float:
    """A precision that does not depend on the level, so that the heat map is not redrawn with it."""
    return 2 * one.summary.variance_of_mean**0.5 if one.summary else 0


def what_if(study: Study) -> Setting:
    setting: dict[str, Level] = {}
    for factor, levels in levels_of(study).items():
        given = study.views.factors.what_if.get(factor)
        if isinstance(levels[0], str):
            setting[factor] = offered(levels, given)
        else:
            setting[factor] = float(given if isinstance(given, int | float) else levels[len(levels) // 2])
    return setting


@dataclass(frozen=True)
class Regression:
    fit: Metamodel
    coefficients: dict[str, Interval]
    residuals: dict[str, Interval]
    fitted: list[float]  # in step with the residuals
    misfits: list[str]
    setting: Setting
    prediction: Interval
    outside: bool  # whether the setting lies outside the data


def regression_of(study: Study) -> Regression:
    model, paired, confidence = study.views.factors.model, study.paired, study.confidence
    guard = study.settings.skew_guard
    fit = study.data.remember(
        ("metamodel", study.measure, model, paired, guard),
        lambda: metamodel(study.pairs(), settings_of(study), model=model, paired=paired, skew_guard=guard),
    )
    setting, residuals = what_if(study), fit.residuals(confidence)
    fitted = [
        mean - x.estimate for mean, x in zip(fit.pairs.means.tolist(), residuals.values(), strict=False)
    ]
    checks = fit.coefficients(confidence), residuals, fitted, fit.misfits(confidence)
    return Regression(fit, *checks, setting, fit.predict(setting, confidence), fit.extrapolates(setting))
