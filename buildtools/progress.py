"""What the build tells the person who waits for it."""

from __future__ import annotations

import sys
import threading
import time

MARK = "graphkit: "


def say(text: str) -> None:
    sys.stdout.write(f"{MARK}{text}\n")  # One write, so that the compiler's threads cannot split the line.
    sys.stdout.flush()


class Progress:
    """Reports each tenth of a stage's modules as it is done."""

    def __init__(self, stage: str, total: int) -> None:
        self._stage, self._total, self._done = stage, total, 0
        self._start, self._lock = time.monotonic(), threading.Lock()

    def advance(self) -> None:
        with self._lock:
            self._done += 1
            if 10 * self._done // self._total > 10 * (self._done - 1) // self._total:
                seconds = time.monotonic() - self._start
                say(f"{self._stage}: {self._done} of {self._total} modules, {seconds:.0f} s")
