"""How finely a number is written, and whether numbers move in steps."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from scipy import special

MOST_DETAIL, _VALUES_SEEN = 4.0, 15
_RARE = 0.03
_DIGITS = 12  # the rest may be left by arithmetic, as in 0.1 + 0.2
_SIMPLE = 0.2  # about one decimal in 16 is by chance as near to a fraction as this allows


class Resolution(NamedTuple):
    step: float  # 0.01 for 25.09, 100 for 1,500, and 1/3 for 0.667
    digits: int  # the significant ones
    detail: float  # the digits after the point that a round number or a simple fraction would not have


@lru_cache(maxsize=4096)
def resolution(value: float) -> Resolution:
    if value == 0:
        return Resolution(math.inf, 0, 0.0)
    mantissa, _, exponent = f"{abs(value):.{_DIGITS - 1}e}".partition("e")
    digits = len(mantissa.replace(".", "").rstrip("0"))
    step = max(10.0 ** (int(exponent) - digits + 1), 1e-300)
    if step < 1:
        step = _step_of_fraction(abs(value), step)
    return Resolution(step, digits, max(min(-math.log10(step), digits - 2, MOST_DETAIL), 0.0))


def _step_of_fraction(value: float, step: float) -> float:
    """1/q if the value is a simple fraction p/q rounded to this step, by its continued fraction."""
    rest, earlier, denominator = value % 1, 0.0, 1.0
    while denominator * denominator * step <= _SIMPLE:
        if abs(value - round(value * denominator) / denominator) <= 0.501 * step:
            return 1 / denominator
        if not rest:
            break
        whole, rest = divmod(1 / rest, 1)
        earlier, denominator = denominator, whole * denominator + earlier
    return step


def typical(values: Sequence[float]) -> Resolution:
    """The middle one, since one value in ten ends in a zero by chance."""
    written = sorted(map(resolution, values[:_VALUES_SEEN]), key=lambda x: (x.detail, x.digits))
    return written[len(written) // 2]


def has_digits(values: Sequence[float]) -> bool:
    """Three or more, as results have and settings seldom do."""
    return bool(values) and typical(values).digits > 2


def step_between(values: Sequence[float]) -> tuple[float, bool]:
    """How close two values can be, judged from sorted distinct ones, and whether they plainly move in steps.

    Arithmetic on counts does, whatever its digits: the same gaps come back, or none is small.
    """
    gaps = sorted(b - a for a, b in pairwise(values))
    spacing = (values[-1] - values[0]) / len(gaps)
    # The chance that values drawn from a continuum would keep this far apart.
    apart = max(1 - gaps[0] / spacing, 0) ** (len(gaps) - 1)
    rounding = 1.5 * min(resolution(x).step for x in values[:_VALUES_SEEN])
    again = [b for a, b in pairwise(gaps) if b - a <= rounding]
    by_chance = len(gaps) ** 2 * rounding / gaps[len(gaps) // 2] / 2
    if again and special.gammainc(len(again), by_chance) < _RARE:
        return again[len(again) // 2], True
    return gaps[0], apart < _RARE
