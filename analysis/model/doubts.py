"""What stands between the runs and a recommendation, as values. No code reads their words."""

from dataclasses import dataclass
from enum import Enum, auto


class DoubtKind(Enum):
    FAILED_RUNS = auto()
    COPIES = auto()
    FAULTY_DATA = auto()
    OPEN_QUESTION = auto()
    UNLIKE_SPANS = auto()
    SHORT_RUN = auto()
    ALL_ALIKE = auto()
    UNSERVED = auto()
    BLANKS = auto()
    TOO_FEW_RUNS = auto()
    CONTRADICTION = auto()
    START_UP = auto()
    UNANSWERABLE = auto()


@dataclass(frozen=True)
class Doubt:
    """A reason to withhold the recommendation."""

    kind: DoubtKind
    cause: str
    remedy: str = ""  # unless the cause gives it

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}".strip()

    @property
    def spoils_every_range(self) -> bool:
        return self.kind in (DoubtKind.FAILED_RUNS, DoubtKind.COPIES, DoubtKind.FAULTY_DATA)
