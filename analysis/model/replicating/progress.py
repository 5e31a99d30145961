"""A line on standard error that says how far the runs have got."""

import sys
from contextlib import suppress
from time import monotonic

from ...messages import count

_REDRAWN_EVERY, _LOGGED_EVERY = 0.2, 30.0  # seconds


class Progress:
    """A terminal or a notebook has the line redrawn. A log gets a new one now and then."""

    def __init__(self, total: int) -> None:
        self._total, self._done, self._failed, self._width = total, 0, 0, 0
        self._redrawn = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
        self._began = self._shown = monotonic()
        if self._redrawn:
            self._write("")

    def step(self, *, failed: bool) -> None:
        self._done += 1
        self._failed += failed
        now = monotonic()
        due = now - self._shown >= (_REDRAWN_EVERY if self._redrawn else _LOGGED_EVERY)
        if due and self._done < self._total:
            self._shown, left = now, (now - self._began) * (self._total / self._done - 1)
            self._write(f", about {_duration(left)} left")

    def close(self) -> None:
        self._write(f", in {_duration(monotonic() - self._began)}", last=True)

    def _write(self, ending: str, *, last: bool = False) -> None:
        failed = f", {self._failed:,} failed" if self._failed else ""
        line = f"{self._done:,} of {count(self._total, 'run')}{failed}{ending}"
        self._width = max(self._width, len(line))
        text = f"\r{line:{self._width}}" if self._redrawn else line
        if last or not self._redrawn:
            text += "\n"
        # A closed pipe is no reason to lose the runs.
        with suppress(OSError, ValueError):
            if sys.stderr and self._total:
                print(text, end="", file=sys.stderr, flush=True)


def _duration(seconds: float) -> str:
    if seconds < 100:
        return f"{seconds:.{int(seconds < 9.9)}f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:.1f} h"
