"""The settings of each view, as the analyst left them. They are saved, so a field keeps its name for good.

An empty name or None leaves the choice to the view's answer, which also passes over a name that the data no
longer offers.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal

from ..stats.families import Adjustment
from ..stats.metamodel import Model
from ..stats.selection import McbMethod
from ..stats.two_sample import Method

Pairing = Literal["paired", "independent", "batches"]
Procedure = Literal["contenders", "two-stage", "rinott", "kn", "ocba"]
HistogramOf = Literal["results", "one run", "all runs"]


@dataclass(frozen=True)
class Focus:
    """What is looked at, shared by every view that looks at a part of the data."""

    scenario: str = ""
    replication: str = ""
    drawn: tuple[str, ...] = ()
    compared: str = ""  # with the baseline


@dataclass(frozen=True)
class HistogramView:
    of: HistogramOf = "results"
    overlaid: bool = False
    bins: int | None = None
    bins_within: int = 30
    thresholds: Mapping[str, float] = field(default_factory=dict)  # by measure


@dataclass(frozen=True)
class RiskView:
    tail: int = 5  # the percent of runs left on each side


@dataclass(frozen=True)
class LongRunView:
    batches: int = 20


@dataclass(frozen=True)
class ProfileView:
    width: float = 0.0
    period: float = 0.0
    in_report: bool = False


@dataclass(frozen=True)
class WelchView:
    window: int | None = None
    several_windows: bool = False
    cell_widths: Mapping[str, float] = field(default_factory=dict)  # by measure


@dataclass(frozen=True)
class PrecisionView:
    relative: bool = True
    percent: float = 5.0
    half_widths: Mapping[str, float] = field(default_factory=dict)  # by measure
    scenario: str = ""


@dataclass(frozen=True)
class TypedView:
    mean_a: float = 10.0
    sd_a: float = 2.0
    runs_a: int = 10
    mean_b: float = 12.0
    sd_b: float = 2.0
    runs_b: int = 10
    half_width: float = 0.5
    compared: bool = False


@dataclass(frozen=True)
class CompareView:
    methods: Mapping[Pairing, Method] = field(default_factory=dict)
    adjustment: Adjustment = "bonferroni"
    measures: tuple[str, ...] = ()
    weights: Mapping[str, float] = field(default_factory=dict)  # each measure's part in the chance of error


@dataclass(frozen=True)
class BestView:
    method: McbMethod = "robust"
    procedure: Procedure = "contenders"
    budget: int = 200
    traded_against: str = ""


@dataclass(frozen=True)
class FactorsView:
    factor: str = ""
    second_factor: str = ""
    model: Model = "interactions"
    what_if: Mapping[str, float | str] = field(default_factory=dict)


@dataclass(frozen=True)
class BriefView:
    other_measures: tuple[str, ...] = ()


@dataclass(frozen=True)
class Views:
    open: Mapping[str, str] = field(default_factory=dict)  # the view in sight, by page
    focus: Focus = Focus()
    histogram: HistogramView = HistogramView()
    risk: RiskView = RiskView()
    long_run: LongRunView = LongRunView()
    welch: WelchView = WelchView()
    precision: PrecisionView = PrecisionView()
    typed: TypedView = TypedView()
    compare: CompareView = CompareView()
    best: BestView = BestView()
    factors: FactorsView = FactorsView()
    brief: BriefView = BriefView()
    profile: ProfileView = ProfileView()

    def having(self, view: Any) -> "Views":
        """With the settings of one view replaced."""
        return replace(self, **{x.name: view for x in fields(self) if x.type is type(view)})
