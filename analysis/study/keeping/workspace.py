"""One browser's work, which all of its tabs share, so that no tab can overwrite what another did."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from threading import RLock
from typing import Protocol
from weakref import WeakSet

from ...readers.files.sources import Source
from .bounds import size_of
from .work import Work


class HasFiles(Protocol):
    @property
    def sources(self) -> Sequence[Source]: ...


@dataclass(eq=False)
class Tab:
    actions: dict[str, Callable[[], object]] = field(default_factory=dict)  # of the controls that it shows
    overtaken: bool = False  # another tab has changed the data since this one was drawn


class Workspace:
    def __init__(
        self, name: str = "", on_change: Callable[["Workspace"], None] = lambda workspace: None
    ) -> None:
        self.name = name  # empty if the browser cannot be known again
        self.work = Work()
        self.unread: HasFiles | None = None  # files that wait for a reading option
        self.restored = False
        self.recovery = ""  # what a damaged autosave did and did not give back, until the analyst has read it
        self.save_fault = ""
        self.last_used = self.last_queued = 0.0
        self.lock = RLock()
        self._on_change = on_change
        self._tabs: WeakSet[Tab] = WeakSet()
        self._size = 0

    @property
    def size(self) -> int:
        unread = self.unread
        return self._size + sum(len(source.content) for source in (unread.sources if unread else ()))

    def new_tab(self) -> Tab:
        with self.lock:
            self._tabs.add(tab := Tab())
        return tab

    def update(self, edit: Callable[[Work], Work], by: Tab | None = None) -> None:
        with self.lock:
            before = self.work
            if (after := edit(before)) is before:
                return
            self.work = after
            if _data_of(after) != _data_of(before):
                self._size = size_of(after.studies)
            if _data_of(after)[:1] != _data_of(before)[:1]:
                for tab in self._tabs:
                    # They were made for the old data, and would keep it alive.
                    tab.actions.clear()
                    tab.overtaken = tab is not by and before.draft is not None
        self._on_change(self)

    def clear(self, by: Tab | None = None) -> None:
        with self.lock:
            self.unread, self.save_fault, self.recovery = None, "", ""
            self.update(lambda work: Work(launch=work.launch), by)


def _data_of(work: Work) -> list[object]:
    return [study.experiment for study in work.studies]
