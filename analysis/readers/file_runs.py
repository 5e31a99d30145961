"""What a reader returns: the runs of one file or sheet, before they are named and joined with others."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from ..model.experiment import Label
from ..stats.traces import Kind, Trace
from .doubts import Doubt
from .read_options import ColumnsAre, Role, RowsAre

SCENARIO = "scenario"  # the factor whose values are names in themselves
HOME_MADE = ("table", "workbook")  # the formats whose layout no tool vouches for


@dataclass
class RunData:
    factors: dict[str, str]
    replication: Label | None  # None when the file does not say
    results: dict[str, float] = field(default_factory=dict)
    traces: dict[str, Trace] = field(default_factory=dict)

    @property
    def key(self) -> tuple[Label | None, Hashable]:
        return self.replication, frozenset(self.factors.items())

    def overlaps(self, other: "RunData") -> bool:
        """Whether both give a value for the same measure, so that they cannot be parts of one run."""
        return bool(self.results.keys() & other.results.keys() or self.traces.keys() & other.traces.keys())


@dataclass(frozen=True, kw_only=True)
class Layout:
    """How a table was understood, for the analyst to check."""

    roles: dict[str, Role]
    columns_are: ColumnsAre
    rows_are: RowsAre
    ambiguous: bool  # the columns could be scenarios or measures


@dataclass(frozen=True)
class Account:
    """How an upload was read."""

    formats: tuple[str, ...] = ()
    layout: Layout | None = None  # of the first table
    parts: int = 1  # files and sheets


@dataclass(kw_only=True)
class Reading:
    source: str
    format: str
    runs: list[RunData] = field(default_factory=list)
    stem: str = ""  # the name of the file or sheet, which may name a scenario or a run
    from_sheet: bool = False
    kinds: dict[str, Kind] = field(default_factory=dict)
    states: dict[str, tuple[str, ...]] = field(default_factory=dict)
    clocks: set[str] = field(default_factory=set)
    units: dict[str, str] = field(default_factory=dict)
    time_label: str = "time"
    remarks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # warnings that rule out a recommendation
    doubts: list[Doubt] = field(default_factory=list)
    layout: Layout | None = None
    _by_key: dict[Hashable, RunData] = field(default_factory=dict, repr=False)

    def run(self, replication: Label | None, factors: dict[str, str] | None = None) -> RunData:
        """The run with this label and these factors, added if it is new."""
        key = replication, *(factors or {}).items()
        if key not in self._by_key:
            self._by_key[key] = RunData(dict(factors or {}), replication)
            self.runs.append(self._by_key[key])
        return self._by_key[key]
