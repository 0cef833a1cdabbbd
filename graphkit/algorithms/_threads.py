"""Running a job's batches on threads of our own, for `workers=`.

`ThreadPoolExecutor` and `Future` take their locks in Python code. If Ctrl-C comes just after the caller has taken one,
it is never released, and the next thread that wants it waits for ever. So the threads here share only `SimpleQueue`s,
whose methods are written in C and cannot be interrupted half way.
"""

from __future__ import annotations

from _thread import start_new_thread
from collections import deque
from collections.abc import Callable, Generator, Iterator
from itertools import islice
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Generic, TypeVar

_Part = TypeVar("_Part")
AHEAD = 4
"""How many batches are under way for each worker. It bounds the memory of the parts that await their turn."""


class _Task(Generic[_Part]):
    """A batch that is under way."""

    part: _Part

    def __init__(self, batch: range) -> None:
        self.batch = batch
        # Once the batch has run, this holds what the job raised, or `None` if it gave its `part`.
        self.outcome: SimpleQueue[BaseException | None] = SimpleQueue()

    def run(self, job: Callable[[range], _Part]) -> None:
        self.part = job(self.batch)
        self.outcome.put(None)

    def result(self) -> _Part:
        """Wait for the part. It can be asked for only once."""
        if (error := self.outcome.get()) is not None:
            raise error
        return self.part


def on_threads(
    job: Callable[[range], _Part], batches: Iterator[range], workers: int
) -> Generator[tuple[range, _Part], None, None]:
    """Yield each batch with its part, in order. Closing the generator drops the batches that have not begun.

    The caller's thread is one of the `workers`. If it only waited, it would wake after each batch and take a core and
    the GIL from a thread that has work.
    """
    pending: deque[_Task[_Part]] = deque()
    unclaimed: SimpleQueue[_Task[_Part] | None] = SimpleQueue()  # `None` tells a thread to end.
    threads, closed = 1, False

    def work() -> None:
        while (task := unclaimed.get()) is not None and not closed:
            try:
                task.run(job)
            except BaseException as error:
                task.outcome.put(error)
        unclaimed.put(None)  # for the next thread

    try:
        while True:
            for batch in islice(batches, AHEAD * workers - len(pending)):
                pending.append(_Task(batch))
                unclaimed.put(pending[-1])
                if threads < workers:
                    _start_thread(work)
                    threads += 1
            if not pending:
                return
            oldest = pending.popleft()
            while oldest.outcome.empty() and (task := _claim(unclaimed)):
                task.run(job)
            yield oldest.batch, oldest.result()
    finally:
        closed = True
        unclaimed.put(None)


def _claim(unclaimed: SimpleQueue[_Task[_Part] | None]) -> _Task[_Part] | None:
    """The oldest task that no thread has begun, if there is one."""
    try:
        return unclaimed.get_nowait()
    except Empty:
        return None


def _start_thread(work: Callable[[], None]) -> None:
    """Start a daemon thread, so that a generator that is never closed cannot keep the program from ending.

    `Thread.start` takes a lock in Python code too. So a short-lived thread calls it, where Ctrl-C never arrives.
    """
    start_new_thread(Thread(target=work, name="graphkit", daemon=True).start, ())
