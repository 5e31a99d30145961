"""The workspaces of all browsers: found by key, bounded, and written to disk by a thread of their own."""

import hashlib
import logging
import math
import re
import secrets
import time
from collections.abc import Callable
from threading import Condition, Thread
from weakref import WeakValueDictionary

from .bounds import DAY, IN_MEMORY, Bounds, Use
from .folder import Folder
from .workspace import Tab, Workspace

_SECONDS_BETWEEN_SWEEPS = 600
_log = logging.getLogger("halfwidth")


def new_key() -> str:
    return secrets.token_hex(32)


def is_key(text: object) -> bool:
    return isinstance(text, str) and re.fullmatch("[0-9a-f]{64}", text) is not None


class Workspaces:
    def __init__(
        self, folder: Folder | None = None, bounds: Bounds = IN_MEMORY, clock: Callable[[], float] = time.time
    ) -> None:
        self.folder, self.bounds, self._clock = folder, bounds, clock
        self._kept: dict[str, Workspace] = {}
        # An open tab holds its own workspace, which therefore outlasts the bounds on number and size.
        self._known: WeakValueDictionary[str, Workspace] = WeakValueDictionary()
        self._unwritten: dict[str, Workspace] = {}
        self._changed = Condition()
        self._stopping = False
        self._thread = Thread(target=self._tend, name="halfwidth workspaces", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        """Returns once every change is on disk."""
        with self._changed:
            self._stopping = True
            self._changed.notify()
        self._thread.join()

    def workspace(self, key: str | None) -> Workspace:
        """Without a proper key, one that nobody can find again."""
        if key is None or not is_key(key):
            return Workspace()
        # A digest, so that the names on disk neither come from a request nor reveal a key.
        name = hashlib.sha256(key.encode()).hexdigest()[:32]
        with self._changed:
            return self._known.setdefault(name, Workspace(name, self._note_change))

    def use(self, workspace: Workspace) -> None:
        """Before each redraw."""
        self._keep(workspace)
        if (folder := self.folder) and workspace.name and not workspace.restored:
            with workspace.lock:  # a second tab waits, and finds it there
                try:
                    if not workspace.restored:
                        found = folder.load(workspace.name)
                        workspace.recovery = found.account
                        workspace.update(lambda work: found.work or work)
                finally:
                    workspace.restored = True
        if self._clock() - workspace.last_queued > DAY:
            self._queue(workspace)  # its age on disk counts from its last use, even with no change

    def _keep(self, workspace: Workspace) -> None:
        with self._changed:
            workspace.last_used = self._clock()
            if workspace.name and (workspace.work.draft or workspace.work.launch or workspace.unread):
                self._kept[workspace.name] = workspace
            else:
                self._kept.pop(workspace.name, None)
            self._drop_excess()

    def forget(self, workspace: Workspace, by: Tab | None = None) -> None:
        with workspace.lock:
            workspace.clear(by)
            if self.folder and workspace.name:
                self.folder.remove(workspace.name)

    def sweep(self) -> None:
        with self._changed:
            self._drop_excess()
            known = list(self._known.values())
        for workspace in known:
            # Streamlit may hold a closed tab, and its workspace with it, until somebody else comes.
            if self._clock() - workspace.last_used > self.bounds.days * DAY and workspace.work.draft:
                with workspace.lock:
                    workspace.clear()
                    workspace.restored = False
        if self.folder:
            self.folder.sweep(self._clock())

    def write_changes(self) -> None:
        """Changes made during a write are gathered into the next."""
        while self.folder:
            with self._changed:
                if not self._unwritten:
                    return
                workspace = self._unwritten.pop(next(iter(self._unwritten)))
            self._write(self.folder, workspace)

    def _write(self, folder: Folder, workspace: Workspace) -> None:
        try:
            if folder.save(workspace.name, lambda: workspace.work):
                folder.sweep(self._clock())
            workspace.save_fault = ""
        except Exception as error:  # whatever it is, the thread must live to save the others
            workspace.save_fault = (error.strerror if isinstance(error, OSError) else "") or type(
                error
            ).__name__
            _log.warning("A study could not be autosaved in %s: %s", folder.path, error)

    def _note_change(self, workspace: Workspace) -> None:
        self._keep(workspace)
        self._queue(workspace)

    def _queue(self, workspace: Workspace) -> None:
        if self.folder and workspace.name and workspace.work.draft:
            with self._changed:
                workspace.last_queued = self._clock()
                self._unwritten[workspace.name] = workspace
                self._changed.notify()

    def _drop_excess(self) -> None:
        uses = {name: Use(workspace.last_used, workspace.size) for name, workspace in self._kept.items()}
        for name in self.bounds.beyond(uses, self._clock()):
            del self._kept[name]

    def _tend(self) -> None:
        swept = -math.inf
        while True:
            stopping = self._stopping
            self.write_changes()
            if self._clock() - swept >= _SECONDS_BETWEEN_SWEEPS:
                swept = self._clock()
                self.sweep()
            if stopping:
                return
            with self._changed:
                self._changed.wait_for(lambda: self._unwritten or self._stopping, _SECONDS_BETWEEN_SWEEPS)
