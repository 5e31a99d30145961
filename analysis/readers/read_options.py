"""What the analyst can say about files when a guess is wrong. None leaves the matter to the reader."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args

from ..messages import InputError, require_choice
from ..stats.traces import Kind

Role = Literal[
    "scenario",
    "replication",
    "time",
    "measure",
    "measure name",
    "clock",
    "row number",
    "entity",
    "event",
    "ignore",
]
ColumnsAre = Literal["scenarios", "measures", "replications", "observations"]
RowsAre = Literal["runs", "observations", "summaries"]
FilesAre = Literal["scenarios", "runs", "measures"]
RepeatsAre = Literal["scenarios", "runs"]
Counted = Literal["served", "all"]
ShortRuns = Literal["keep", "leave out"]
ALL_SHEETS = "*"


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    roles: Mapping[str, Role] = field(default_factory=dict)  # by column name
    columns_are: ColumnsAre | None = None
    rows_are: RowsAre | None = None
    files_are: FilesAre | None = None
    sheet: str | Sequence[str] | None = None
    header_row: int | None = None  # counted from 1; 0 says that there is none
    cell_range: str | None = None
    transpose: bool | None = None
    decimal: Literal[".", ","] | None = None
    delimiter: str | None = None
    encoding: str | None = None
    day_first: bool | None = None
    spellings: Mapping[str, str] = field(default_factory=dict)  # a label, and the one that it counts as
    repeats_are: RepeatsAre | None = None
    run_in_name: int | None = None  # which number in a file's name counts the runs; −1 is the last
    leave_out: Sequence[str] | None = None  # files, by name
    kinds: Mapping[str, Kind] = field(default_factory=dict)  # by series
    counted: Counted | None = None  # which customers' waits count
    short_runs: ShortRuns | None = None

    def __post_init__(self) -> None:
        for column, role in self.roles.items():
            require_choice(f"The role of “{column}”", role, get_args(Role))
        require_choice("columns_are", self.columns_are, (None, *get_args(ColumnsAre)))
        require_choice("rows_are", self.rows_are, (None, *get_args(RowsAre)))
        require_choice("files_are", self.files_are, (None, *get_args(FilesAre)))
        require_choice("repeats_are", self.repeats_are, (None, *get_args(RepeatsAre)))
        require_choice("counted", self.counted, (None, *get_args(Counted)))
        require_choice("short_runs", self.short_runs, (None, *get_args(ShortRuns)))
        for kind in self.kinds.values():
            require_choice("The kind of a series", kind, get_args(Kind))
        if self.run_in_name is not None and not (isinstance(self.run_in_name, int) and self.run_in_name):
            raise InputError(
                f"run_in_name is {self.run_in_name!r}. Give 1 for the first number, or -1 for the last."
            )
        if self.leave_out is not None:
            names = [self.leave_out] if isinstance(self.leave_out, str) else self.leave_out
            object.__setattr__(self, "leave_out", list(names))
        require_choice("decimal", self.decimal, (None, ".", ","))
        if self.header_row is not None and not (isinstance(self.header_row, int) and self.header_row >= 0):
            raise InputError(f"The header row is {self.header_row!r}. Give a row number, or 0 for none.")
        if self.delimiter is not None and (len(self.delimiter) != 1 or self.delimiter in '"\r\n'):
            raise InputError(f"The separator is {self.delimiter!r}. Give one character, such as a semicolon.")

    def keywords(self) -> dict[str, Any]:
        """What has been said, as options of `read`."""
        return {name: value for name, value in vars(self).items() if value is not None and value != {}}

    def having(self, changes: Mapping[str, Any]) -> "ReadOptions":
        """Mappings are added to."""
        merged = {name: {**getattr(self, name), **x} for name, x in changes.items() if isinstance(x, Mapping)}
        return replace(self, **{**changes, **merged})

    def preset(self, roles: Mapping[str, Role], rows_are: RowsAre | None = None) -> "ReadOptions":
        """With what a known format says about its columns, wherever the analyst has said nothing."""
        stated = {name.casefold() for name in self.roles}
        taken = {"replication", "time"} & set(self.roles.values())
        if self.rows_are == "runs":
            taken.add("time")
        known: dict[str, Role] = {
            name: "ignore" if role in taken else role
            for name, role in roles.items()
            if name.casefold() not in stated
        }
        return replace(
            self,
            roles={**known, **self.roles},
            columns_are=self.columns_are or "measures",
            rows_are=self.rows_are or rows_are,
        )
