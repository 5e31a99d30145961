"""What adding a batch did."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class Addition:
    round: int = 1  # of its new runs, or the latest if it had none
    targets: Mapping[str, str] = field(default_factory=dict)  # each of its scenarios, and where it went
    new_names: Mapping[str, str] = field(default_factory=dict)  # what each is called if it is a new one
    earlier: tuple[str, ...] = ()  # the scenarios that were there before it
    runs: Mapping[str, int] = field(default_factory=dict)  # new ones, by scenario
    totals: Mapping[str, int] = field(default_factory=dict)  # of the scenarios that it went to
    repeated: Mapping[str, int] = field(default_factory=dict)  # its runs that those had already
    measures: tuple[str, ...] = ()  # new ones
    renumbered: tuple[int, int] | None = None  # the first and the last new number
