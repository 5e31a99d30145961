"""What a vector's attributes and its run's settings say about how long each value holds."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ....stats.traces import Kind, Trace

_SECONDS = {"d": 86400, "h": 3600, "min": 60, "s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "ps": 1e-12}
_PART = re.compile(rf"\s*(\d+\.?\d*(?:e[-+]?\d+)?|\.\d+)\s*({'|'.join(_SECONDS)})(?![a-z])")
_RUNNING = re.compile(r":vector\((count|sum|mean|timeavg|min|max)\b")
_BACKWARD = "backward-sample-hold"


def seconds_in(setting: str) -> float | None:
    """From “2min” or “1h 30min”."""
    text = setting.strip('" ')
    if not text or _PART.sub("", text):
        return None
    return sum(float(number) * _SECONDS[unit] for number, unit in _PART.findall(text))


def kind_of(name: str, attributes: Mapping[str, str]) -> Kind | None:
    mode = attributes.get("interpolationmode")
    if _RUNNING.search(name):
        return "total"
    if mode in ("sample-hold", _BACKWARD) or attributes.get("timeWeighted", "").lower() in ("true", "1"):
        return "state"
    return "observations" if mode else "state" if states_in(attributes) else None


def states_in(attributes: Mapping[str, str]) -> dict[float, str]:
    """From “IDLE=0, BUSY=1”, or from names that count up."""
    states, number = {}, -1.0
    for item in filter(str.strip, attributes.get("enum", "").strip('"').split(",")):
        name, _, code = (part.strip() for part in item.partition("="))
        number = float(code) if re.fullmatch(r"-?\d+", code) else number + 1
        states[number] = name
    return states


def as_level(trace: Trace, attributes: Mapping[str, str], start: float) -> Trace:
    """A nan says that the time until the next value is to be ignored."""
    if attributes.get("interpolationmode") == _BACKWARD and trace.times is not None and len(trace.times):
        times = np.append(min(start, trace.times[0]), trace.times)
        return Trace(np.append(trace.values, np.nan), times, gaps=True)
    return replace(trace, gaps=bool(np.isnan(trace.values).any()))


def as_codes(trace: Trace, numbers: list[float]) -> Trace:
    """Each value becomes its place among the numbers of the states."""
    codes = np.full(len(trace.values), np.nan)
    for place, number in enumerate(numbers):
        codes[trace.values == number] = place
    return replace(trace, values=codes)
