"""Other ways in which data could be read. `asking.py` tries each, and asks only about those that differ."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..messages import InputError


@dataclass(frozen=True)
class Way:
    meaning: str  # in the analyst's words
    changes: Mapping[str, Any]  # to the options of `read`; a mapping such as `roles` is added to


@dataclass(frozen=True)
class Doubt:
    """The first way is the one taken. A reader must not raise the doubt again under any way's options."""

    text: str
    ways: Sequence[Way]
    weight: int = 0  # the weightiest is asked first
    measure: str | None = None  # if only this one is in doubt


class Undecided(InputError):
    """Reading cannot go on until the doubt is settled."""

    def __init__(self, message: str, doubt: Doubt | None = None) -> None:
        super().__init__(message)
        self.doubt = doubt
