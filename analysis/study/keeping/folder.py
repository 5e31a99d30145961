"""The autosave folder. Each browser has one inside it, with a study file for each set of data, and a state.

The state is replaced last and in one step, so wherever a save is cut off, the one before it is still whole.
"""

import os
import re
import secrets
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from threading import Lock
from weakref import WeakKeyDictionary

import msgspec

from ...messages import InputError
from ...model.experiment import Experiment
from ...readers.files.sources import Source
from ..file import EXTENSION, saved_study_in, study_bytes
from ..study import Study
from .bounds import ON_DISK, Bounds, Use
from .state_file import state_bytes, work_from
from .work import Work

_STATE = "state.json"
# The user may have other things in the folder, which are never touched.
_OURS = re.compile("kept-[0-9a-f]{32}")


class Folder:
    def __init__(self, path: Path, bounds: Bounds = ON_DISK) -> None:
        self.path, self.bounds = path, bounds
        self._files: WeakKeyDictionary[Experiment, str] = WeakKeyDictionary()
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
        whole = all(write(file, study_bytes(files[file])) for file in new)
        if whole and write(_STATE, state_bytes(work, self._file_of)):
            with self._lock, suppress(FileNotFoundError):
                for path in [x for x in own.iterdir() if x.name not in (_STATE, *files)]:
                    path.unlink()
        return bool(new)

    def load(self, name: str) -> Work | None:
        own = self._own(name)

        @cache
        def study_in(file: str) -> Study:
            file = Path(file).with_suffix(EXTENSION).name
            study = saved_study_in([Source(file, (own / file).read_bytes())])
            assert study
            self._files[study.experiment] = file
            return study

        try:
            return work_from((own / _STATE).read_bytes(), study_in) if (own / _STATE).exists() else None
        except (OSError, ValueError, InputError, msgspec.MsgspecError):
            raise InputError(
                "Your autosaved study is damaged, or another version of Halfwidth wrote it. Load the data "
                f"again, or first copy what is left of it from {own.name} in the autosave folder."
            ) from None

    def remove(self, name: str) -> None:
        own = self._own(name)
        try:
            with self._lock, suppress(FileNotFoundError):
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
                shutil.rmtree(own, ignore_errors=True)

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
