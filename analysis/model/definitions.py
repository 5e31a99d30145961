"""The ways to define a measure from what was recorded."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

from ..stats.traces import Operator

Where = Mapping[str, str | float]
Period = tuple[float, float]


class Derived:
    """An entry of `derived`."""

    name: str


@dataclass(frozen=True)
class Measure(Derived):
    """How a series becomes one number a run: `operator` applied to `source` less the series in `minus`."""

    name: str
    source: str
    operator: Operator = "mean"
    level: float = 0  # the quantile or the threshold
    minus: tuple[str, ...] = ()
    state: str | None = None  # count 1 while the source is in this named state, else 0
    _: KW_ONLY
    where: Where = field(default_factory=dict, hash=False)  # only the records of this group
    during: Period | None = None  # only this part of each run, its start included and its end not


@dataclass(frozen=True)
class Duration(Derived):
    """Each entity's time from one event to another, and the share that never reached the second."""

    name: str
    start: str
    end: str

    @property
    def share_name(self) -> str:
        return f"{self.name}: share that never reached {self.end}"


@dataclass(frozen=True)
class Ratio(Derived):
    """One measure's total over all runs, divided by another's."""

    name: str
    numerator: str
    denominator: str


@dataclass(frozen=True)
class Percentile(Derived):
    """A quantile of the records behind a measure, those of all runs pooled."""

    name: str
    of: str
    quantile: float


@dataclass(frozen=True)
class Formula(Derived):
    """Arithmetic on measures and numeric factors, run by run."""

    name: str
    expression: str
