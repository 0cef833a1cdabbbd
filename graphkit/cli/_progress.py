"""One line on a terminal that says what a long command is doing, and how far it has come."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from time import monotonic

_DELAY, _TICK = 0.5, 0.1  # seconds


class _Line:
    """The terminal's last line. It uses no escape codes, so any terminal can show it."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self._length = 0

    def show(self, text: str) -> None:
        with self.lock:
            if text or self._length:
                padded, self._length = text.ljust(self._length), len(text)
                sys.stderr.write(f"\r{padded}" if text else f"\r{padded}\r")
                sys.stderr.flush()


_LINE = _Line()


def say(message: str) -> None:
    """Erase the progress line, and print a message to standard error."""
    with _LINE.lock:
        _LINE.show("")
        print(message, file=sys.stderr)


def write(text: str) -> None:
    """Erase the progress line, and write whole lines to standard output."""
    with _LINE.lock:
        _LINE.show("")
    sys.stdout.write(text)
    sys.stdout.flush()


class Progress:
    """Shows a command's current stage, if standard error is a terminal.

    A thread redraws the line, so that its clock keeps running during a long call. When the file's size is known,
    the line has a percentage or, if tqdm is installed, a bar with the rate and the time left.
    """

    def __init__(self) -> None:
        self._stage: tuple[str, float] | None = None  # its name, and when it began
        self._bytes: tuple[int, int | None] = 0, None  # those read so far, and the total if it is known
        self._percent: int | None = None  # of a computation that knows its total
        self._closed = threading.Event()
        self._format_bar: Callable[..., str] | None = None

    def __enter__(self) -> Progress:
        if sys.stderr.isatty():
            with suppress(ImportError):
                from tqdm import tqdm

                self._format_bar = tqdm.format_meter
            threading.Thread(target=self._redraw, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def begin(self, stage: str) -> None:
        self._stage, self._bytes, self._percent = (stage, monotonic()), (0, None), None

    def advance(self, done: int, total: int | None) -> None:
        self._bytes = done, total

    def count(self, done: int, total: int) -> None:
        self._percent = 100 * done // max(total, 1)

    def close(self) -> None:
        """Erase the line for good."""
        with _LINE.lock:
            self._closed.set()
            _LINE.show("")

    def _redraw(self) -> None:
        self._closed.wait(_DELAY)
        with suppress(OSError):  # The terminal may go away.
            while not self._closed.wait(_TICK):
                width = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
                with _LINE.lock:
                    if self._stage and not self._closed.is_set():
                        _LINE.show(self._text(*self._stage, width)[:width])

    def _text(self, stage: str, began: float, width: int) -> str:
        (done, total), elapsed = self._bytes, monotonic() - began
        if self._percent is not None:
            return f"{stage}: {self._percent}% |{'#' * (self._percent // 5):20}| [{elapsed:.1f} s]"
        if total and done > 0.99 * total:  # A full bar would stand still while the graph is being built.
            return f"{stage}: building the graph [{elapsed:.1f} s]"
        if total and self._format_bar:
            plain = "utf" not in sys.stderr.encoding.lower()
            return str(self._format_bar(done, total, elapsed, width, stage, plain, "B", unit_scale=True))
        amount = f" {100 * done // total}%" if total else f" {done / 1e6:.1f} MB" if done else ""
        return f"{stage}:{amount} [{elapsed:.1f} s]"
