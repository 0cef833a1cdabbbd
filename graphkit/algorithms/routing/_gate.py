"""Keeping the threads of an interrupted call away from the arrays that the next call changes."""

from __future__ import annotations

from _thread import get_ident
from collections.abc import Callable, Iterator
from time import sleep
from typing import TypeVar

from graphkit.algorithms._batches import run_batches
from graphkit.algorithms.routing._ordering import Progress

_Part = TypeVar("_Part")


class Gate:
    """Runs one call's batches. Ctrl-C can end that call before its threads, so the next one closes its gate first."""

    def __init__(self, workers: int | None, progress: Progress | None = None) -> None:
        self.workers, self.progress = workers, progress
        self.is_open = True
        self.running: set[range] = set()

    def run(self, job: Callable[[range], _Part], total: int, cost: int) -> Iterator[_Part]:
        """The parts of a job in order, as `run_batches` gives them."""
        caller = get_ident()

        def guarded(batch: range) -> _Part:
            if get_ident() == caller:  # Only it gets Ctrl-C, which could come before the `try`.
                return job(batch)
            self.running.add(batch)
            try:
                if not self.is_open:
                    raise KeyboardInterrupt  # Nobody is waiting for the result.
                return job(batch)
            finally:
                self.running.discard(batch)

        return (part for _, part in run_batches(guarded, total, cost, self.workers, None, self.progress))

    def close(self) -> None:
        """Let no more batches start, and wait for those that have."""
        self.is_open = False
        while self.running:
            sleep(0.001)
