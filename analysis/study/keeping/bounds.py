"""How much is kept, and what goes first."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from ...readers.files.limits import MEGABYTE
from ..study import Study

K = TypeVar("K")
DAY = 24 * 3600
_BYTES_A_RUN, _BYTES_A_TRACE = 300, 600  # the Python objects around the numbers


class Use(NamedTuple):
    last: float  # seconds since the epoch
    size: int


@dataclass(frozen=True)
class Bounds:
    studies: int
    size: int
    days: float

    def beyond(self, uses: Mapping[K, Use], now: float) -> list[K]:
        """Those that must go. The one last used stays whatever its size, since somebody is working on it."""
        going: list[K] = []
        kept = size = 0
        for name, use in sorted(uses.items(), key=lambda item: item[1].last, reverse=True):
            crowded = kept and (kept >= self.studies or size + use.size > self.size)
            if crowded or now - use.last > self.days * DAY:
                going.append(name)
            else:
                kept, size = kept + 1, size + use.size
        return going


IN_MEMORY = Bounds(studies=100, size=2000 * MEGABYTE, days=7)
ON_DISK = Bounds(studies=100, size=5000 * MEGABYTE, days=30)
UNDO_STEPS, UNDO_BYTES = 10, 200 * MEGABYTE


def size_of(studies: Iterable[Study]) -> int:
    """About the memory that their files and numbers take. What they share counts once."""
    sizes: dict[int, int] = {}
    for study in studies:
        data = study.experiment
        sizes |= {id(source.content): len(source.content) for source in study.sources}
        sizes |= {id(values): values.nbytes for values in data.results.values()}
        traces = [trace for series in data.series.values() for trace in series.traces.values()]
        for trace in traces:
            arrays = trace.values, trace.times, *(tag.codes for tag in trace.tags.values())
            sizes |= {id(array): array.nbytes for array in arrays if array is not None}
        sizes[id(data)] = _BYTES_A_RUN * len(data.runs) + _BYTES_A_TRACE * len(traces)
    return sum(sizes.values())
