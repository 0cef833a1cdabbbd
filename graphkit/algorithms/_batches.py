"""Running one job from many sources, in batches: here, on threads, on an executor or on a Dask cluster.

A job is a function from a batch, which is a range of numbers, to its part of the answer. Threads share the job,
so each call makes its own work arrays. Other processes get it as a pickle, so it is a `partial` of a module's
function, and holds the graph as arrays without labels:

    job = partial(dependencies, rows)
    for batch, part in run_batches(job, vertex_count, vertex_count + edge_count, workers, executor, progress):
        add_to(total, part)

An `Arithmetic` in a pickled job arrives as a copy, which computes alike but fails an `is` test.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from typing import Any, TypeVar

from graphkit.errors import InvalidValueError

AnyExecutor = Any
"""A `concurrent.futures.Executor`, a Dask `Client`, or `None`."""

_Part = TypeVar("_Part")
_BATCH_STEPS = 1 << 23  # Compiled, this is a fraction of a second, so threads stop soon after Ctrl-C.
_LEAST_BATCHES = 64  # so that even a small job is shared out evenly


def check_progress(progress: object) -> None:
    """Refuse a `progress=` that cannot be called."""
    if progress is not None and not callable(progress):
        raise InvalidValueError(f"progress must be a function of (done, total), not {progress!r}")


def run_batches(
    job: Callable[[range], _Part],
    total: int,
    cost: int,
    workers: int | None = None,
    executor: AnyExecutor = None,
    progress: Callable[[int, int], object] | None = None,
    step: int = 1,
) -> Iterator[tuple[range, _Part]]:
    """Cut `range(total)` into batches, and yield each with `job(batch)`. One source takes about `cost` steps.

    The cuts depend only on `total` and `cost`, and the parts come in order, so even a sum of floats over them is
    the same wherever they ran. `progress(done, total)` is called in the caller's thread after each batch.
    All batches but the last are a multiple of `step`, for a job that takes that many sources at once.
    """
    if workers is not None and (not hasattr(workers, "__index__") or workers < 1):
        raise InvalidValueError(f"workers must be an integer of 1 or more, not {workers!r}")
    check_progress(progress)
    size = step * max(1, min(_BATCH_STEPS // max(cost, 1), total // _LEAST_BATCHES) // step)
    batches = (range(start, min(start + size, total)) for start in range(0, total, size))
    results: Generator[tuple[range, _Part], None, None]
    if executor is None and workers in (None, 1):
        results = ((batch, job(batch)) for batch in batches)
    elif executor is None:
        from graphkit.algorithms._threads import on_threads

        results = on_threads(job, batches, min(workers or 1, total + 1))  # More would have no batch to run.
    else:
        # It imports multiprocessing, which is slow to load.
        from graphkit.algorithms._executors import spread

        results = spread(job, batches, workers and min(workers, total + 1), executor)
    try:
        for batch, part in results:
            yield batch, part
            if progress is not None:
                progress(batch.stop, total)
    finally:
        results.close()
