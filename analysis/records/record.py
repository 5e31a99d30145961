"""What an analysis is: its name, its settings, its answer, its finding and its numbers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from ..findings.cautions import qualified
from ..findings.section import Section
from ..stats.intervals import Interval
from ..study.study import Study

Answer = TypeVar("Answer")
Numbers = dict[str, Mapping[str, Interval | float | tuple[float, float, float] | None]]  # by table, then row


@dataclass(frozen=True)
class Record(Generic[Answer]):
    name: str
    answer_of: Callable[[Study], Answer]  # raises InputError if the analysis does not apply
    finding_of: Callable[[Study, Answer], Section]
    numbers_of: Callable[[Study, Answer], Numbers] | None = None  # without them it is for its page alone
    settings: str = ""  # the field of `Views` that holds its own
    wanted: Callable[[Study], bool] = lambda study: True  # in a report of this study

    def section(self, study: Study, answer: Answer | None = None) -> Section:
        return qualified(study, self.finding_of(study, self.answer_of(study) if answer is None else answer))
