"""Scenario names from factors. Only the factors that vary take part."""

from collections import Counter

from ..cells import words
from ..cells.numbers import looks_numeric
from .placing import FILE, SHEET

Factors = dict[str, str]


def varying_factors(settings: list[Factors]) -> list[str]:
    names = dict.fromkeys(name for setting in settings for name in setting)
    return [name for name in names if len({setting.get(name, "") for setting in settings}) > 1]


def is_name(factor: str) -> bool:
    return factor in (FILE, SHEET, "column") or words.is_(words.SCENARIO, factor)


def _is_word(value: str) -> bool:
    return not looks_numeric(value) and value.casefold() not in ("true", "false", "yes", "no")


def scenario_names(settings: list[Factors], fallback: str) -> list[str]:
    """A name for each distinct setting."""
    varying = varying_factors(settings)
    if not varying:
        given = [value for name, value in settings[0].items() if is_name(name) and _is_word(value)]
        return [next(filter(None, given), fallback)] * len(settings)
    for factor in varying:
        values = [setting.get(factor, "") for setting in settings]
        speaks = (is_name(factor) or len(varying) == 1) and all(map(_is_word, values))
        if (speaks or (is_name(factor) and len(varying) == 1)) and len(set(values)) == len(values):
            return _distinct([value or fallback for value in values])
    return _distinct(
        [", ".join(_part(x, setting[x]) for x in varying if x in setting) or fallback for setting in settings]
    )


def _part(factor: str, value: str) -> str:
    return value if is_name(factor) and _is_word(value) else f"{factor}={value}"


def _distinct(names: list[str]) -> list[str]:
    uses: Counter[str] = Counter()
    unique = []
    for name in names:
        uses[name] += 1
        unique.append(name if uses[name] == 1 else f"{name} ({uses[name]})")
    return unique


def in_natural_order(settings: list[Factors]) -> list[int]:
    """By value when every factor is a number, since runs are often written as they finish; else as given."""
    varying = varying_factors(settings)
    try:
        keys = [[float(setting[name]) for name in varying if not is_name(name)] for setting in settings]
    except (KeyError, ValueError):
        keys = []
    places = range(len(settings))
    return sorted(places, key=keys.__getitem__) if keys and not any(map(is_name, varying)) else list(places)
