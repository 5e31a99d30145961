"""The autosave folder. Each browser has one inside it, with a study file for each set of data, and a state.

The state is replaced last and in one step, so wherever a save is cut off, the one before it is still whole. A
save deletes only files that this server has written or opened, so never what could not be recovered.
"""

import os
import re
import secrets
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Lock
from weakref import WeakKeyDictionary

from ...messages import InputError
from ...model.experiment import Experiment
from ..file import EXTENSION, study_bytes
from ..study import Study
from .bounds import ON_DISK, Bounds, Use
from .recovery import Recovery
from .state_file import SPARE_STATE, STATE, state_bytes
from .work import Work

# The user may have other things in the folder, which are never touched.
_OURS = re.compile("kept-[0-9a-f]{32}")


class Folder:
    def __init__(self, path: Path, bounds: Bounds = ON_DISK) -> None:
        self.path, self.bounds = path, bounds
        self._files: WeakKeyDictionary[Experiment, str] = WeakKeyDictionary()
        self._known: dict[Path, set[str]] = {}  # the study files that a save may delete, by browser
        self._unread_states: dict[Path, list[str]] = {}
        self._lock = Lock()
        try:
            path.mkdir(mode=0o700, parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=path).close()
        except OSError as error:
            raise InputError(
                f"Studies cannot be saved in {path}: {error.strerror}. Give --autosave a folder that you can "
                "write to."
            ) from None

    def save(self, name: str, latest: Callable[[], Work]) -> bool:
        """Whether it wrote data. `latest` is asked before each write, so a forgotten study stays gone."""
        work, own = latest(), self._own(name)
        if work.draft is None:
            return False
        data = work.draft.study.experiment

        def write(file: str, content: bytes) -> bool:
            with self._lock:
                if wanted := any(study.experiment is data for study in latest().studies):
                    self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
                    own.mkdir(mode=0o700, exist_ok=True)
                    _write_whole(own / file, content)
                return wanted

        files = {self._file_of(study): study for study in work.studies}
        new = [file for file in files if not (own / file).exists()]
        known = self._known.setdefault(own, set())
        known.update(files)
        self._set_aside_unread(own)
        state = state_bytes(work, self._file_of)
        if all(write(file, study_bytes(files[file])) for file in new) and write(STATE, state):
            write(SPARE_STATE, state)
            with self._lock, suppress(FileNotFoundError):
                # Its time tells which data is the latest, should both states be lost.
                os.utime(own / self._file_of(work.draft.study))
                for path in [*own.glob("*.part"), *(own / file for file in known - files.keys())]:
                    path.unlink(missing_ok=True)
                known.intersection_update(files)
        return bool(new)

    def load(self, name: str) -> Recovery:
        own = self._own(name)
        found = Recovery(own)
        in_use = {study.experiment for study in found.work.studies} if found.work else set()
        files = {x.experiment: file for file, x in found.opened.items() if x and x.experiment in in_use}
        self._files.update(files)
        if found.work or found.unread_states:
            self._known[own], self._unread_states[own] = set(files.values()), list(found.unread_states)
        return found

    def _set_aside_unread(self, own: Path) -> None:
        """A save would write over them. They are copied, so that the folder is never without a state."""
        with self._lock:
            for state in self._unread_states.get(own, ()):
                with suppress(FileNotFoundError):
                    _write_whole(own / f"unread-{secrets.token_hex(4)}-{state}", (own / state).read_bytes())
            self._unread_states.pop(own, None)

    def remove(self, name: str) -> None:
        own = self._own(name)
        try:
            with self._lock, suppress(FileNotFoundError):
                self._drop_notes_on(own)
                shutil.rmtree(own)
        except OSError as error:
            raise InputError(
                f"The study is gone from memory, but its copy could not be deleted: {error.strerror}. Delete "
                f"{own.name} from the autosave folder."
            ) from None

    def sweep(self, now: float) -> None:
        uses: dict[Path, Use] = {}
        for own in self.path.glob("kept-*"):
            with suppress(OSError):  # forgotten just now
                if _OURS.fullmatch(own.name):
                    facts = [path.stat() for path in own.iterdir()]
                    last = max((x.st_mtime for x in facts), default=0.0)
                    uses[own] = Use(last, sum(x.st_size for x in facts))
        for own in self.bounds.beyond(uses, now):
            with self._lock:
                self._drop_notes_on(own)
                shutil.rmtree(own, ignore_errors=True)

    def _drop_notes_on(self, own: Path) -> None:
        self._known.pop(own, None)
        self._unread_states.pop(own, None)

    def _own(self, name: str) -> Path:
        return self.path / f"kept-{name}"

    def _file_of(self, study: Study) -> str:
        return self._files.setdefault(study.experiment, secrets.token_hex(8) + EXTENSION)


def _write_whole(path: Path, content: bytes) -> None:
    handle, part = tempfile.mkstemp(".part", dir=path.parent)  # which only its owner can read
    try:
        with open(handle, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(handle)
        os.replace(part, path)
    finally:
        Path(part).unlink(missing_ok=True)
    # So that after a power cut no state names a file that is not there. Windows cannot open a folder.
    with suppress(OSError):
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
