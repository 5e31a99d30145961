"""What a reader returns: the runs of one file or sheet, before they are named and joined with others."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ..model.definitions import Derived
from ..model.series import Label
from ..stats.traces import Kind, Trace
from .doubts import Doubt
from .read_options import ColumnsAre, Role, RowsAre

SCENARIO = "scenario"  # the factor whose values are names in themselves
NOT_SERVED = "share not served"
HOME_MADE = ("table", "workbook")  # the formats whose layout no tool vouches for


@dataclass
class RunData:
    factors: dict[str, str]
    replication: Label | None  # None when the file does not say
    results: dict[str, float] = field(default_factory=dict)
    traces: dict[str, Trace] = field(default_factory=dict)
    cut_short: str = ""  # how, if the file says so
    antithetic: bool = False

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
    named: bool = True  # it has a header
    runs_are_named: bool = True  # a column or the header says which run a row or a cell belongs to
    cells: dict[str, list[str]] = field(default_factory=dict)  # the first of each column


@dataclass(frozen=True)
class Account:
    """How an upload was read."""

    formats: tuple[str, ...] = ()
    layout: Layout | None = None  # of the first table
    parts: int = 1  # files and sheets
    file: str = ""  # that holds the first table
    sheet: str = ""


@dataclass(kw_only=True, eq=False)
class Reading:
    source: str
    format: str
    runs: list[RunData] = field(default_factory=list)
    stem: str = ""  # the name of the file or sheet, which may name a scenario or a run
    file: str = ""
    sheet: str = ""
    from_sheet: bool = False  # it is one of several that were read from a workbook
    kinds: dict[str, Kind] = field(default_factory=dict)  # as the format states them
    sampled: bool = False  # its series are the model's variables, and any may yet be a running total
    of_entities: set[str] = field(default_factory=set)  # series with a record for each customer
    unserved: dict[str, str] = field(default_factory=dict)  # a series and its share; "" is its blanks
    logs: dict[str, str] = field(default_factory=dict)  # a series of entities, and the tag of their events
    derived: list[Derived] = field(default_factory=list)
    warm_up: float | None = None  # that the file states, and its records include
    run_length: str = ""  # the result that says when a run stopped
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

    @property
    def measures(self) -> list[str]:
        return list({name: None for run in self.runs for name in (*run.results, *run.traces)})

    def copy(self) -> "Reading":
        """One that can be changed freely. The numbers are shared, and never changed."""
        own: dict[str, Any] = {
            name: x.copy() for name, x in vars(self).items() if isinstance(x, list | dict | set)
        }
        own["runs"] = [
            replace(x, factors=dict(x.factors), results=dict(x.results), traces=dict(x.traces))
            for x in self.runs
        ]
        return replace(self, **own)

    def by_steps(self, length: str = "") -> None:
        """Its series are the model's variables at each step, so each record weighs the same."""
        self.kinds = {name: "observations" for run in self.runs for name in run.traces}
        self.sampled, self.run_length = True, length

    def rename(self, names: Mapping[str, str]) -> None:
        """Of measures or factors."""
        parts: list[dict] = [self.kinds, self.states, self.units, self.unserved, self.logs]
        for part in parts + [part for run in self.runs for part in (run.factors, run.results, run.traces)]:
            renamed = {names.get(name, name): value for name, value in part.items()}
            part.clear()
            part.update(renamed)

    def run(self, replication: Label | None, factors: dict[str, str] | None = None) -> RunData:
        """The run with this label and these factors, added if it is new."""
        key = replication, *(factors or {}).items()
        if key not in self._by_key:
            self._by_key[key] = RunData(dict(factors or {}), replication)
            self.runs.append(self._by_key[key])
        return self._by_key[key]
