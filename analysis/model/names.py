"""Scenarios as people say them: “5 nurses”, not “nurses=5”."""

import re
from collections.abc import Iterable, Sequence

from .experiment import Experiment

_COUNT_OF = re.compile(r"(?i)^(n|no|nr|num|number|count)( of)? (?=\w)| (count|number)$")
_OWNER, _SWITCH = re.compile(r"^\[Simulation\]\.(?=\w)"), {"true": "on", "false": "off"}
_PLURAL = re.compile(r"(?i)[^\W\d]{2,}(?<!s|u|i|a)s|staff|people")


def setting_words(factor: str, value: str) -> str:
    if factor == "scenario":
        return value
    factor, value = _OWNER.sub("", factor), re.sub(r"^(-?\d+)\.0+$", r"\1", value)
    plain = " ".join(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|[_-]", " ", factor).split())
    plain = plain if plain == factor else plain.lower()
    noun, *rest = re.split(r"(?= (?:per|an?|a|in|at|on) )", _COUNT_OF.sub("", plain), maxsplit=1)
    if re.fullmatch(r"\d+(\.\d+)?", value) and _PLURAL.fullmatch(noun.rpartition(" ")[2]):
        single = (
            re.sub(r"ies$", "y", noun)
            if noun.endswith("ies")
            else re.sub(r"(?<=ch|sh|ss)es$|(?<=x)es$|s$", "", noun)
        )
        return f"{value} {single if value == '1' else noun}{''.join(rest)}"
    if value.lower() in _SWITCH:
        return f"{plain.removesuffix('?')} {_SWITCH[value.lower()]}"
    return f"{plain} {value}"


def settings_words(settings: Iterable[tuple[str, str]]) -> str:
    return ", ".join(setting_words(factor, value) for factor, value in settings if value)


def spoken(data: Experiment, scenario: str, without: Sequence[str] = ()) -> str:
    """A name that somebody gave is kept, unless it has to be said `without` its conditions."""
    factors = data.factors.get(scenario, {})
    made_up = any(f"{factor}={value}" in scenario for factor, value in factors.items())
    kept = [(factor, value) for factor, value in factors.items() if factor not in without]
    return (settings_words(kept) if made_up or without else "") or scenario
