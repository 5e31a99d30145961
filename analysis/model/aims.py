"""What is to be decided."""

import math
from dataclasses import KW_ONLY, dataclass
from numbers import Real

from ..messages import InputError
from ..stats.contest import Limit


@dataclass(frozen=True)
class Target:
    """A standard for a measure's mean."""

    measure: str
    _: KW_ONLY
    at_most: float | None = None
    at_least: float | None = None

    def __post_init__(self) -> None:
        given = [x for x in (self.at_most, self.at_least) if x is not None]
        if not given or not all(isinstance(x, Real) and math.isfinite(x) for x in given):
            raise InputError(f"The target for “{self.measure}” needs a number, as at_most or at_least.")
        if given[0] < given[-1]:
            raise InputError(f"Nothing is at most {given[0]:g} and at least {given[1]:g}. Swap the two.")

    @property
    def limits(self) -> list[Limit]:
        sides = ((self.at_most, -1), (self.at_least, 1))
        return [Limit(self.measure, float(value), sign) for value, sign in sides if value is not None]
