"""Handing a job's batches to a user's executor or cluster, without sending the job with each."""

from __future__ import annotations

import os
import pickle
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from functools import lru_cache
from itertools import islice
from tempfile import TemporaryDirectory
from typing import Any, TypeVar, cast

from graphkit.algorithms._threads import AHEAD
from graphkit.errors import InvalidValueError

_Part = TypeVar("_Part")
_Job = Callable[[range], object]
_MOST_LOSSES = 4  # How many times a Dask cluster may lose the job before that is an error.
_received: dict[bytes, _Job] = {}  # in a worker of `_OtherExecutor`: the latest job, under its name


class _Task:
    """A batch that is under way."""

    def __init__(self, batch: range, future: Future[object]) -> None:
        self.batch, self.future = batch, future


class _Workers:
    """An executor, and the way in which its workers get the job."""

    def submit(self, batch: range) -> Future[object]:
        """Start a batch."""
        raise NotImplementedError

    def first_part(self, pending: deque[_Task]) -> object:
        """Wait for the oldest task, and give its part."""
        return pending[0].future.result()


class _Threads(_Workers):
    """Workers that share this process's memory, and so the job."""

    def __init__(self, executor: Executor, job: _Job) -> None:
        self.executor, self.job = executor, job

    def submit(self, batch: range) -> Future[object]:
        return self.executor.submit(self.job, batch)


class _Processes(_Workers):
    """Workers on this machine. Each reads the job once, from a file in `folder`."""

    def __init__(self, executor: Executor, job: _Job, folder: str) -> None:
        self.executor, self.path = executor, os.path.join(folder, os.urandom(16).hex())
        with open(self.path, "wb") as file:
            pickle.dump(job, file, pickle.HIGHEST_PROTOCOL)

    def submit(self, batch: range) -> Future[object]:
        return self.executor.submit(_run_saved, self.path, batch)


class _DaskCluster(_Workers):
    """The job is broadcast to the workers. Dask cannot make such data again, and may drop all copies but one.

    So if that is lost, or there is no worker yet, the job becomes the result of a task, which the scheduler keeps.
    """

    def __init__(self, client: Any, job: _Job) -> None:
        self.client, self.job, self.losses = client, job, 0
        self.sent = (
            client.scatter([job], broadcast=True, hash=False)[0] if client.nthreads() else self._as_task()
        )

    def _as_task(self) -> Any:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            return self.client.submit(
                pickle.loads, pickle.dumps(self.job, pickle.HIGHEST_PROTOCOL), pure=False
            )

    def submit(self, batch: range) -> Future[object]:
        try:
            return cast("Future[object]", self.client.submit(_run, self.sent, batch, pure=False))
        except CancelledError as error:
            self._send_again(error)
            return self.submit(batch)

    def first_part(self, pending: deque[_Task]) -> object:
        while True:
            try:
                return super().first_part(pending)
            except CancelledError as error:
                self._send_again(error)
            for task in pending:
                task.future = self.submit(task.batch)

    def _send_again(self, error: CancelledError) -> None:
        self.losses += 1
        if self.losses > _MOST_LOSSES or self.client.status != "running":
            raise error
        self.sent = self._as_task()


class _OtherExecutor(_Workers):
    """Workers of an unknown kind. The job is sent only after one of them has said that it lacks it."""

    def __init__(self, executor: Executor, job: _Job) -> None:
        self.executor, self.job, self.name = executor, job, os.urandom(16)

    def submit(self, batch: range, job: _Job | None = None) -> Future[object]:
        return self.executor.submit(_run_received, self.name, job, batch)

    def first_part(self, pending: deque[_Task]) -> object:
        batch, answer = pending[0].batch, super().first_part(pending)
        # The job may have arrived since the batch was first tried, so ask again before sending it.
        answer = answer or self.submit(batch).result() or self.submit(batch, self.job).result()
        return cast("list[object]", answer)[0]


def _run(job: _Job, batch: range) -> object:
    return job(batch)


@lru_cache(maxsize=1)
def _load(path: str) -> _Job:
    with open(path, "rb") as file:
        return cast("_Job", pickle.load(file))


def _run_saved(path: str, batch: range) -> object:
    return _load(path)(batch)


def _run_received(name: bytes, job: _Job | None, batch: range) -> list[object]:
    """The batch's part in a list, which is empty if this worker lacks the job."""
    if job is not None:
        _received.clear()
        _received[name] = job
    job = job or _received.get(name)
    return [] if job is None else [job(batch)]


def _workers_for(job: _Job, executor: Any, cleanup: ExitStack) -> _Workers:
    """The workers of a user's executor."""
    if isinstance(executor, ThreadPoolExecutor):
        return _Threads(executor, job)
    if isinstance(executor, ProcessPoolExecutor):
        return _Processes(executor, job, cleanup.enter_context(TemporaryDirectory(prefix="graphkit-")))
    if hasattr(executor, "scatter"):
        return _DaskCluster(executor, job)
    if isinstance(executor, type) or not hasattr(executor, "submit"):
        raise InvalidValueError(
            f"executor must be a concurrent.futures.Executor or a Dask Client, not {executor!r}"
        )
    return _OtherExecutor(executor, job)


def _worker_count(executor: Any) -> int:
    """How many batches an executor can run at once, as far as can be told."""
    if hasattr(executor, "nthreads") and not isinstance(executor, type):
        return max(1, int(sum(executor.nthreads().values())))
    # The standard library's executors have no public member for their size.
    return getattr(executor, "_max_workers", None) or os.cpu_count() or 1


def spread(
    job: Callable[[range], _Part], batches: Iterator[range], workers: int | None, executor: Any
) -> Generator[tuple[range, _Part], None, None]:
    """Yield each batch with its part, in order. Closing the generator cancels those that have not begun."""
    with ExitStack() as cleanup:
        count = workers or _worker_count(executor)
        pool = _workers_for(job, executor, cleanup)
        pending: deque[_Task] = deque()
        try:
            while True:
                for batch in islice(batches, AHEAD * count - len(pending)):
                    pending.append(_Task(batch, pool.submit(batch)))
                if not pending:
                    return
                yield pending[0].batch, cast("_Part", pool.first_part(pending))
                pending.popleft()
        finally:
            for task in pending:
                with suppress(Exception):  # A lost cluster must not hide the error that it caused.
                    task.future.cancel()
