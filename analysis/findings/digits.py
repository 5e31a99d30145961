"""Numbers with as many digits as their precision earns."""

import math

from ..stats.intervals import Interval

_CURRENCIES = ("$", "€", "£", "¥")


def number(value: float, precision: float = 0) -> str:
    """To the second significant digit of `precision` or, without one, to four digits."""
    if not math.isfinite(value):
        return "–"
    known = math.isfinite(precision) and precision > abs(value) * 1e-13
    places = 1 - _magnitude(precision) if known else max(3 - _magnitude(value), 0)
    places = max(places, min(1 - _magnitude(value), 0)) if value else places  # 15 ± 200 is not “20”
    if known and value and round(value, places) == 0:
        # Whether a limit is on this side of zero or the other is the whole verdict.
        places = -_magnitude(value) if -_magnitude(value) <= places + 3 else places
    rounded = round(value, places) + 0.0
    if rounded and not 1e-6 <= abs(rounded) < 1e15:
        text = f"{value:.{min(max(places + _magnitude(value), 0), 12) if known else 3}e}"
    else:
        text = f"{rounded:,.{min(max(places, 0), 14)}f}"
        text = text.rstrip("0").rstrip(".") if not known and "." in text else text
    return "−" + text[1:] if text.startswith("-") else text


def _magnitude(value: float) -> int:
    return math.floor(math.log10(abs(value))) if value else 0


def as_typed(value: float) -> str:
    """With every digit that somebody gave it, and none from a change of unit."""
    return f"{float(f'{value:.14g}') + 0.0:,.14g}".replace("-", "−", 1 if value < 0 else 0)


def percent(fraction: float) -> str:
    size = abs(100 * fraction)
    return number(100 * fraction, min(size, 10) if 0 < size < 99.5 else 10) + "%"


def with_unit(text: str, unit: str, *, difference: bool = False) -> str:
    if unit == "%":
        return f"{text} points" if difference else f"{text}%"
    if unit in _CURRENCIES:
        return " to ".join(f"−{unit}{x[1:]}" if x[0] == "−" else unit + x for x in text.split(" to "))
    return f"{text} {unit}".strip()


def limits(interval: Interval) -> str:
    return span(interval.low, interval.high)


def span(low: float, high: float) -> str:
    return " to ".join(number(limit, (high - low) / 2) for limit in (low, high))


def estimate(interval: Interval) -> str:
    return number(interval.estimate, interval.half_width)
