"""A job from many sources gives the same answer wherever its batches run."""

import _thread
import gc
import multiprocessing
import random
import sys
import threading
import time
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import pytest

import graphkit as gk
from graphkit.algorithms._batches import run_batches


def distances(graph, **options):
    return gk.distance_matrix(graph, **options).to_numpy().tolist()


def weighted_betweenness(graph, **options):
    return gk.betweenness_centrality(graph, weighted=True, **options)


JOBS = [gk.betweenness_centrality, weighted_betweenness, gk.closeness_centrality, distances]
JOBS += [gk.edge_betweenness, gk.harmonic_centrality, partial(gk.eccentricities, reachable=True)]
JOBS += [partial(gk.average_distance, reachable=True, weighted=True)]


@pytest.fixture(scope="module")
def graph():
    rng = random.Random(1)
    return gk.MultiGraph((rng.randrange(70), rng.randrange(70), 1 + rng.random()) for _ in range(200))


class Foreign(Executor):
    """An executor of no known kind."""

    def __init__(self, inner):
        self.submit = inner.submit


@pytest.fixture(scope="module")
def processes():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        yield pool


@pytest.mark.parametrize("job", JOBS)
def test_threads_and_executors_agree_to_the_last_bit(job, graph, processes):
    expected = job(graph)
    assert job(graph, workers=2) == job(graph, workers=5) == expected
    with ThreadPoolExecutor(3) as threads:
        for executor in (threads, processes, Foreign(processes)):
            assert job(graph, executor=executor) == expected


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize("weights", [(1, 1), (1, 9), (1, 2**70)], ids=["hops", "integers", "huge"])
def test_a_job_reaches_other_processes_whatever_its_numbers(job, weights, processes):
    graph = gk.random_graph(40, 300, weights=weights, seed=1, directed=True)
    few = {"sources": [3, 1]} if job is distances else {}  # With all, the table would be made here.
    for options in ({}, few):
        assert job(graph, executor=processes, **options) == job(graph, **options)


def test_no_more_threads_work_than_were_asked_for():
    both_working = threading.Barrier(2)

    def job(batch):
        if batch.start < 2:
            both_working.wait(60)
        return threading.get_ident()

    batches, threads = zip(*run_batches(job, 200, 1 << 30, 2))
    assert [batch.start for batch in batches] == list(range(200))
    assert len(set(threads)) == 2


def test_workers_fill_a_memory_mapped_table(graph, processes, tmp_path):
    numpy = pytest.importorskip("numpy")
    out = numpy.memmap(tmp_path / "table", "float64", "w+", shape=(len(graph), len(graph)))
    gk.distance_matrix(graph, out=out, executor=processes)
    assert out.tolist() == distances(graph)


def test_the_job_does_not_travel_with_each_batch(graph):
    class Spy(Executor):
        carried = 0

        def submit(self, function, *arguments):
            self.carried += any(callable(argument) for argument in arguments)
            return inner.submit(function, *arguments)

    with ThreadPoolExecutor(1) as inner:
        spy = Spy()
        assert gk.closeness_centrality(graph, executor=spy) == gk.closeness_centrality(graph)
    assert spy.carried == 1


@pytest.mark.parametrize("workers", [1, 2])
def test_progress_rises_to_the_total_in_the_calling_thread(workers):
    seen = []

    def note(done, total):
        seen.append((done, total, threading.get_ident()))

    assert sum(part for _, part in run_batches(sum, 1001, 1, workers, None, note)) == 500500
    assert seen == sorted(set(seen))
    assert seen[-1] == (1001, 1001, threading.get_ident())


@pytest.mark.parametrize("workers", [1, 2])
def test_ctrl_c_leaves_the_remaining_batches_undone(workers):
    begun = []

    def job(batch):
        begun.append(batch)
        if batch[0] == 3:
            _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt):
        list(run_batches(job, 1000, 1 << 30, workers))
    assert len(begun) < 30


def test_ctrl_c_at_any_moment_leaves_no_thread_behind():
    def run_with_ctrl_c_after(calls):
        """Python looks for a signal whenever a function written in C has returned."""
        countdown = iter(range(calls))

        def interrupt(frame, event, function):
            if event == "c_return" and next(countdown, None) is None:
                raise KeyboardInterrupt

        sys.setprofile(interrupt)
        try:
            list(run_batches(sum, 12, 1 << 30, 3))
        except KeyboardInterrupt:
            pass
        finally:
            sys.setprofile(None)

    list(run_batches(sum, 12, 1 << 30, 3))  # This does the imports.
    gc.collect()  # An interrupt inside the finalizer of earlier garbage would be reported, and not raised.
    for calls in range(300):
        run_with_ctrl_c_after(calls)
    deadline = time.monotonic() + 20
    while any(thread.name.startswith("graphkit") for thread in threading.enumerate()):
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_an_error_in_another_thread_reaches_the_caller():
    caller, begun = threading.get_ident(), threading.Event()

    def job(batch):
        if threading.get_ident() != caller:
            begun.set()
            raise ZeroDivisionError
        begun.wait(60)

    with pytest.raises(ZeroDivisionError):
        list(run_batches(job, 10, 1 << 30, 2))


@pytest.mark.parametrize("options", [{"workers": 0}, {"workers": 1.5}, {"executor": 2}, {"progress": True}])
def test_a_bad_option_is_named(graph, options):
    with pytest.raises(gk.InvalidValueError, match=next(iter(options))):
        gk.closeness_centrality(graph, **options)


LOCAL = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}


def test_a_dask_cluster_agrees_even_when_it_loses_a_worker(graph):
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **LOCAL) as cluster,
        distributed.Client(cluster) as client,
    ):
        for job in JOBS:
            assert job(graph, executor=client) == job(graph)
        stopped = []

        def stop_a_worker(done, total):
            if 2 * done >= total and not stopped:
                stopped.append(next(iter(cluster.workers.values())).process.process)
                cluster.sync(stopped[0].kill)

        assert weighted_betweenness(graph, executor=client, progress=stop_a_worker) == weighted_betweenness(
            graph
        )
        assert not stopped[0].is_alive()


def test_a_dask_cluster_may_start_empty_and_lose_the_last_copy_of_the_graph(graph):
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=0, threads_per_worker=1, processes=False, protocol="tcp", **LOCAL
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        adaptive = cluster.adapt(minimum=0, maximum=1, interval="20ms", wait_count=1000)
        assert weighted_betweenness(graph, executor=client) == weighted_betweenness(graph)
        adaptive.stop()
        lost = []

        def replace_the_worker(done, total):
            if 2 * done >= total and not lost:
                lost.extend(cluster.workers.values())
                cluster.sync(cluster.scheduler.remove_worker, lost[0].address, stimulus_id="lost")
                cluster.scale(2)

        found = weighted_betweenness(graph, executor=client, progress=replace_the_worker)
        assert (found, len(lost)) == (weighted_betweenness(graph), 1)
