"""Other ways in which data could be read. `asking.py` tries each, and asks only about those that differ."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..messages import InputError
from ..stats.intervals import Summary

LAYOUT = 40  # the least weight of a doubt on what the runs and scenarios are
ONE_RUN = "one run"  # the topic of a doubt that lapses if other files hold more runs


@dataclass(frozen=True)
class Interpretation:
    meaning: str  # in the analyst's words
    changes: Mapping[str, Any]  # to the options of `read`; a mapping such as `roles` is added to
    gives: str = ""  # if that is known without reading again

    def after(self, *earlier: "Interpretation") -> "Interpretation":
        """With what earlier ones said, wherever this one says nothing."""
        changes: dict[str, Any] = {}
        for name, value in (
            item for interpretation in (*earlier, self) for item in interpretation.changes.items()
        ):
            changes[name] = {**changes.get(name, {}), **value} if isinstance(value, Mapping) else value
        return Interpretation(self.meaning, changes, self.gives)


@dataclass(frozen=True)
class Doubt:
    """The first interpretation is taken. A reader must not raise the doubt again under any of them."""

    text: str
    interpretations: Sequence[Interpretation]
    weight: int = 0  # the weightiest is asked first
    measures: tuple[str, ...] = ()  # if only these are in doubt
    topic: str = ""  # of the doubts that files raise on one topic, only the first is asked
    of_names: bool = False  # worth asking even if the numbers are the same
    of_kinds: bool = False


class Undecided(InputError):
    """Reading cannot go on until the doubt is settled."""

    def __init__(self, message: str, doubt: Doubt | None = None) -> None:
        super().__init__(message)
        self.doubt = doubt


class OnlySummaries(Undecided):
    """The rows sum up runs that are not there."""

    summaries: Mapping[str, Mapping[str, Summary]] = {}  # by measure and scenario, if they are whole
