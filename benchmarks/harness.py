"""Racing graphkit against its peers, and tabulating the ratios."""

from __future__ import annotations

import gc
import math
import multiprocessing
import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from benchmarks.plots import Plot

PATIENCE = 20.0
"""Seconds after which a peer is stopped."""

ONLY: list[str] = []
"""If there are any, only the rows whose name holds one of these are run."""


@dataclass
class Entry:
    """A contender. Only `run(setup())` is timed; `answer` makes its result comparable with the others'."""

    run: Callable[[Any], Any]
    setup: Callable[[], Any] = lambda: None
    answer: Callable[[Any], Any] = lambda result: result
    consumes: bool = False  # whether each run needs a new `setup()`
    forks: bool = True  # False if it is sure to end, or uses threads, which would hang in a forked child


@dataclass
class Race:
    """Median seconds of each contender (`None` if stopped), and the median ratio to the fastest peer."""

    name: str
    ours: float
    peers: dict[str, float | None]
    ratio: float
    target: float | None = None


@dataclass
class Table:
    """A titled table of text, with a note on its method."""

    title: str
    header: list[str]
    rows: list[list[str]] = field(default_factory=list)
    note: str = ""
    plot: Plot | None = None

    def markdown(self) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        table = "\n".join(f"| {' | '.join(cells)} |" for cells in lines)
        picture = self.plot and f"![{self.plot.description}](plots/{self.plot.name}.svg)"
        return "\n\n".join(filter(None, [f"### {self.title}", self.note, picture, table])) + "\n"


def wanted(name: str) -> bool:
    """Whether the command line asks for the row of this name."""
    return not ONLY or any(part in name for part in ONLY)


def timed(work: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    """The seconds that one call takes, and its result."""
    gc.collect()
    start = time.perf_counter()
    result = work(*arguments)
    return time.perf_counter() - start, result


def traced(work: Callable[[], Any]) -> tuple[int, int]:
    """The bytes that a call's result holds, and the most that the call held."""
    tracemalloc.start()
    result = work()
    sizes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    del result
    return sizes


def _trial(entry: Entry) -> tuple[float, Any] | None:
    """One run, if possible in a child process, which can be stopped: its time and its answer."""
    if not entry.forks:
        seconds, result = timed(entry.run, entry.setup())
        return seconds, entry.answer(result)
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def child() -> None:
        state = entry.setup()
        sender.send(None)
        seconds, result = timed(entry.run, state)
        sender.send(seconds)
        sender.send(entry.answer(result))

    process = multiprocessing.get_context("fork").Process(target=child)
    process.start()
    sender.close()
    try:
        receiver.recv()
        return (receiver.recv(), receiver.recv()) if receiver.poll(PATIENCE) else None
    finally:
        process.kill()
        process.join()


def agree(ours: Any, theirs: Any) -> bool:
    """Whether two answers are equal, floats to one part in a million."""
    if hasattr(ours, "shape") or hasattr(theirs, "shape"):
        import numpy

        exact = numpy.array_equal(ours, theirs)
        return exact or (numpy.shape(ours) == numpy.shape(theirs) and numpy.allclose(ours, theirs, 1e-6, 0))
    if isinstance(ours, float) or isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=1e-6)
    return ours == theirs


def race(
    name: str, ours: Entry, peers: dict[str, Entry], target: float | None = None, rounds: int = 5
) -> Race:
    """Compare the answers, then time graphkit and the leading peers in turn.

    A peer that needs three times as long as the fastest is timed once.
    """
    state = ours.setup()
    expected = ours.answer(ours.run(state))
    seconds: dict[str, float | None] = dict.fromkeys(peers)
    for peer, entry in peers.items():
        if trial := _trial(entry):
            seconds[peer] = trial[0]
            if not agree(expected, trial[1]):
                raise AssertionError(f"{name}: graphkit and {peer} disagree")
    finished = {peer: value for peer, value in seconds.items() if value is not None}
    leaders = [peer for peer, value in finished.items() if value < 3 * min(finished.values())]
    entries = {"": ours, **{peer: peers[peer] for peer in leaders}}
    states = {"": state, **{peer: peers[peer].setup() for peer in leaders if not peers[peer].consumes}}
    times: dict[str, list[float]] = {who: [] for who in entries}
    for _ in range(rounds):
        for who, entry in entries.items():
            times[who].append(timed(entry.run, entry.setup() if entry.consumes else states[who])[0])
    seconds.update((peer, statistics.median(times[peer])) for peer in leaders)
    rival = times[min(leaders, key=seconds.__getitem__)] if leaders else [PATIENCE] * rounds
    ratio = statistics.median(mine / theirs for mine, theirs in zip(times[""], rival))
    print(f"  {name}: {ratio:.2f}", file=sys.stderr, flush=True)
    return Race(name, statistics.median(times[""]), seconds, ratio, target)


def milliseconds(seconds: float | None) -> str:
    if seconds is None:
        return f"over {PATIENCE:.0f} s"
    return f"{1000 * seconds:,.0f}" if seconds >= 0.1 else f"{1000 * seconds:.3g}"


def verdict(value: float, target: float | None) -> str:
    """A target, and whether the value meets it."""
    return "" if target is None else f"≤ {target:g}" + (" **missed**" if value > target else "")


def duel_row(name: str, rounds: list[list[tuple[float, bytes]]], target: float | None) -> list[str]:
    """A row for two programs, given the seconds and the answer of each in every round. They must agree."""
    if any(ours[1] != theirs[1] for ours, theirs in rounds):
        raise AssertionError(f"{name}: the programs disagree")
    seconds = [statistics.median(pair[side][0] for pair in rounds) for side in (0, 1)]
    ratio = statistics.median(ours[0] / theirs[0] for ours, theirs in rounds)
    return [name, *(f"{x:.2f}" for x in (*seconds, ratio)), verdict(ratio, target)]


def race_table(title: str, races: Iterable[Race], note: str = "", mean_target: float | None = None) -> Table:
    """Times in ms, and each ratio to the fastest peer. With `mean_target`, their geometric mean too."""
    races = list(races)
    peers = list(dict.fromkeys(peer for one in races for peer in one.peers))
    table = Table(title, ["ms", "graphkit", *peers, "ratio", "target"], note=note)
    for one in races:
        cells = [milliseconds(one.peers[peer]) if peer in one.peers else "" for peer in peers]
        table.rows.append(
            [one.name, milliseconds(one.ours), *cells, f"{one.ratio:.2f}", verdict(one.ratio, one.target)]
        )
    if races and mean_target is not None:
        mean = statistics.geometric_mean(one.ratio for one in races)
        table.rows.append(
            ["geometric mean", *[""] * (len(peers) + 1), f"**{mean:.2f}**", verdict(mean, mean_target)]
        )
    return table
