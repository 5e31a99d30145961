"""Reading a browser's autosave folder, or as much of it as is intact."""

import re
from contextlib import suppress
from pathlib import Path

import msgspec

from ...messages import InputError
from ...readers.files.sources import Source
from ..file import EXTENSION, saved_study_in
from ..study import Study
from .state_file import SPARE_STATE, STATE, NewerState, work_from
from .work import Draft, Work

_FAULTS = OSError, ValueError, InputError, msgspec.MsgspecError
_SPARE = "The autosaved settings {fault}, so their spare copy was opened. Check your latest changes."
_UNDO_LOST = "Your study's data is whole, but some other data could not be read, and Undo and Redo skip it."
_LATEST_LOST = (
    "Your latest data could not be read from the autosave. This is the nearest study that Undo or Redo had, "
    "with its own settings."
)
_DATA_ONLY = (
    "The autosaved settings {fault}. The newest intact data was recovered, with the settings that it had "
    "when first autosaved. Later settings and the steps to undo were not, so check them."
)
_NOTHING = "Your autosaved study is damaged, or a newer Halfwidth wrote it. Load the data again."


class Recovery:
    def __init__(self, folder: Path) -> None:
        self.opened: dict[str, Study | None] = {}  # by file; None if it could not be read
        self.unread_states: list[str] = []  # which hold something that `work` lacks
        self._folder, self._said = folder, list[str]()
        self._fault = "are damaged" if (folder / STATE).exists() else "are missing"
        self.work = self._from_a_state() or self._from_a_study_file()
        if self.work is None and (self.opened or self.unread_states):
            self._said = [_NOTHING]

    @property
    def account(self) -> str:
        """Of what was and was not recovered. Empty if nothing was amiss."""
        left = f"What was not recovered stays in {self._folder.name} in the autosave folder."
        return " ".join([*self._said, left]).format(fault=self._fault) if self._said else ""

    def _from_a_state(self) -> Work | None:
        for name in (STATE, SPARE_STATE):
            try:
                work, has_latest = work_from((self._folder / name).read_bytes(), self._study_in)
            except FileNotFoundError:
                continue
            except _FAULTS as error:
                self.unread_states.append(name)
                if isinstance(error, NewerState):
                    self._fault = "were written by a newer Halfwidth"
                continue
            if name == SPARE_STATE:
                self._said.append(_SPARE)
            if not all(self.opened.values()):
                self.unread_states.append(name)
                self._said.append(_UNDO_LOST if has_latest else _LATEST_LOST)
            if work is None:
                self._fault = "are for data that could not be read"
            return work
        return None

    def _from_a_study_file(self) -> Work | None:
        for file in self._newest_first():
            if study := self._study_in(file):
                self._said = [_DATA_ONLY]
                return Work(Draft(study))
        return None

    def _newest_first(self) -> list[str]:
        """Copying a folder loses its times, but even the stump of a state names the latest data first."""
        times, named = {}, []
        for path in self._folder.glob(f"*{EXTENSION}"):
            with suppress(OSError):
                times[path.name] = path.stat().st_mtime_ns
        with suppress(OSError):
            named = re.findall(r'"file": ?"([^"]+)"', (self._folder / STATE).read_text("latin-1"))[:1]
        return sorted(times, key=lambda file: (file in named, times[file]), reverse=True)

    def _study_in(self, name: str) -> Study | None:
        file = Path(name).with_suffix(EXTENSION).name
        if file not in self.opened:
            self.opened[file] = None
            with suppress(*_FAULTS):
                self.opened[file] = saved_study_in([Source(file, (self._folder / file).read_bytes())])
        return self.opened[file]
