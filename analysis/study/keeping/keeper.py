"""The desks of all browsers: found by key, bounded, and written to disk by a thread of their own."""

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
from .desk import Desk, Tab
from .folder import Folder

_SECONDS_BETWEEN_SWEEPS = 600
_log = logging.getLogger("halfwidth")


def new_key() -> str:
    return secrets.token_hex(32)


def is_key(text: object) -> bool:
    return isinstance(text, str) and re.fullmatch("[0-9a-f]{64}", text) is not None


class Keeper:
    def __init__(
        self, folder: Folder | None = None, bounds: Bounds = IN_MEMORY, clock: Callable[[], float] = time.time
    ) -> None:
        self.folder, self.bounds, self._clock = folder, bounds, clock
        self._kept: dict[str, Desk] = {}
        # An open tab holds its own desk, which therefore outlasts the bounds on number and size.
        self._known: WeakValueDictionary[str, Desk] = WeakValueDictionary()
        self._unwritten: dict[str, Desk] = {}
        self._changed = Condition()
        self._stopping = False
        self._thread = Thread(target=self._tend, name="halfwidth keeper", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        """Returns once every change is on disk."""
        with self._changed:
            self._stopping = True
            self._changed.notify()
        self._thread.join()

    def desk(self, key: str | None) -> Desk:
        """Without a proper key, one that nobody can find again."""
        if key is None or not is_key(key):
            return Desk()
        # A digest, so that the names on disk neither come from a request nor reveal a key.
        name = hashlib.sha256(key.encode()).hexdigest()[:32]
        with self._changed:
            return self._known.setdefault(name, Desk(name, self._note_change))

    def use(self, desk: Desk) -> None:
        """Before each redraw. Raises `InputError`, once, if what is on disk cannot be read."""
        self._keep(desk)
        if (folder := self.folder) and desk.name and not desk.restored:
            with desk.lock:  # a second tab waits, and finds it there
                try:
                    desk.update(lambda work: work if desk.restored else folder.load(desk.name) or work)
                finally:
                    desk.restored = True
        if self._clock() - desk.last_queued > DAY:
            self._queue(desk)  # its age on disk counts from its last use, even with no change

    def _keep(self, desk: Desk) -> None:
        with self._changed:
            desk.last_used = self._clock()
            if desk.name and (desk.work.draft or desk.work.launch or desk.unread):
                self._kept[desk.name] = desk
            else:
                self._kept.pop(desk.name, None)
            self._drop_excess()

    def forget(self, desk: Desk, by: Tab | None = None) -> None:
        with desk.lock:
            desk.clear(by)
            if self.folder and desk.name:
                self.folder.remove(desk.name)

    def sweep(self) -> None:
        with self._changed:
            self._drop_excess()
            known = list(self._known.values())
        for desk in known:
            # Streamlit may hold a closed tab, and its desk with it, until somebody else comes.
            if self._clock() - desk.last_used > self.bounds.days * DAY and desk.work.draft:
                with desk.lock:
                    desk.clear()
                    desk.restored = False
        if self.folder:
            self.folder.sweep(self._clock())

    def write_changes(self) -> None:
        """Changes made during a write are gathered into the next."""
        while self.folder:
            with self._changed:
                if not self._unwritten:
                    return
                desk = self._unwritten.pop(next(iter(self._unwritten)))
            self._write(self.folder, desk)

    def _write(self, folder: Folder, desk: Desk) -> None:
        try:
            if folder.save(desk.name, lambda: desk.work):
                folder.sweep(self._clock())
            desk.save_fault = ""
        except Exception as error:  # whatever it is, the thread must live to save the others
            desk.save_fault = (error.strerror if isinstance(error, OSError) else "") or type(error).__name__
            _log.warning("A study could not be autosaved in %s: %s", folder.path, error)

    def _note_change(self, desk: Desk) -> None:
        self._keep(desk)
        self._queue(desk)

    def _queue(self, desk: Desk) -> None:
        if self.folder and desk.name and desk.work.draft:
            with self._changed:
                desk.last_queued = self._clock()
                self._unwritten[desk.name] = desk
                self._changed.notify()

    def _drop_excess(self) -> None:
        uses = {name: Use(desk.last_used, desk.size) for name, desk in self._kept.items()}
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
