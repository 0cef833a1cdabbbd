# compile: checked
"""One search's access to rows that are filled on demand, and the driver that runs kernels over them."""

from __future__ import annotations

from array import array
from typing import Protocol, TypeVar

import graphkit._core.native as c
from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arithmetic import INTEGERS, Arithmetic
from graphkit._core.bars import Bars
from graphkit._core.labels import Labels
from graphkit._core.row_table import IdleKernel, RowTable
from graphkit._core.rows import Rows
from graphkit._core.table import EdgeIds
from graphkit._core.weight_stats import WeightStats
from graphkit._rows.stamp import Stamp
from graphkit.errors import NegativeWeightError, VertexNotFoundError

_NO_WEIGHTS, _NO_STATS = array("q"), WeightStats()


class Pausing(Protocol):
    """A kernel that can wait for a row."""

    def run(self, ready: int) -> int:
        """Go on until done, which gives -1, or until a vertex's row ends past `ready`, which gives the vertex."""


class Reusable(Protocol):
    """A kernel whose work arrays can serve one search after another."""

    def __init__(self, capacity: int, arithmetic: Arithmetic) -> None: ...

    def clean(self) -> None:
        """Make the work arrays ready for another search, in time proportional to this one's."""


_Kernel = TypeVar("_Kernel", bound=Reusable)


@c.struct
class WeightedRows:
    """What a search kernel reads. It may trust a row that ends at or below `ready`."""

    rows: Rows
    ready: c.Index
    weights: Column  # by arc, as the arithmetic's numbers
    narrow: c.Flag  # whether they are integers of 32 bits instead, which halves their memory
    arithmetic: Arithmetic
    stats: WeightStats  # of all the weights if `complete`, else of those met; empty without weights
    complete: c.Flag
    bars: Bars | None  # the vertices and edges that are in the rows, but closed by `without`


@c.struct
class Explorer(WeightedRows):
    """A search asks for the numbers of its vertices, borrows a kernel, starts it, and has `drive` run it.

    Filling a row may bring larger arrays or another arithmetic. Then the search must start again from `borrow`;
    the work lost is amortised O(1) for each arc.
    """

    stamp: Stamp
    labels: Labels
    table: RowTable
    weighted: c.Flag  # whether to keep `weights`; it may be turned off before the first `borrow`
    dense: c.Flag  # whether the numbers are those of all the graph's vertices, in its order
    # a promise that one BFS, or one Dijkstra if `weighted`, is all that will run on the rows
    single_use: c.Flag
    unbounded: c.Flag  # a promise that this one search is a BFS without a cutoff
    fills: c.Long  # how many more rows `drive` may fill before it gives up, or -1 for any number

    def __init__(self, stamp: Stamp, labels: Labels, weighted: bool) -> None:
        self.stamp, self.labels, self.weighted, self.fills = stamp, labels, weighted, -1
        self.weights, self.stats, self.arithmetic = _NO_WEIGHTS, _NO_STATS, INTEGERS
        self.bars = None
        self.narrow = self.complete = self.dense = self.single_use = self.unbounded = False

    # What a subclass provides.

    @c.dual
    def number(self, label: Label) -> c.Index:
        """The number of a vertex. Ask for all that are needed before `borrow`."""
        raise NotImplementedError

    @c.dual
    def size(self) -> c.Index:
        """How many vertex numbers there are."""
        raise NotImplementedError

    @c.dual
    def ids(self) -> EdgeIds:
        """The ids, by position, of the edges in the rows so far."""
        raise NotImplementedError

    @c.dual
    def id_at(self, position: c.Index) -> int:
        """The id of one of those edges."""
        raise NotImplementedError

    @c.dual
    def given_weight(self, position: c.Index) -> Number:
        """An edge's own weight, as the graph gave it. Only for an explorer that is not `weighted`."""
        raise NotImplementedError

    @c.dual
    def backward(self) -> Explorer | None:
        """An explorer of the in-edges, under the same vertex numbers, if those are to be had."""
        raise NotImplementedError

    @c.dual
    def refresh(self) -> None:
        """Bring `table`, `rows`, `weights` and `ready` up to date. Whoever read them must read them again."""
        raise NotImplementedError

    @c.direct
    def _fill(self, u: c.Index) -> c.Flag:
        """Make the row of `u` ready. False if the search must start again."""
        raise NotImplementedError

    def _negative_edge(self) -> str:
        """Name an edge of negative weight, given that `stats` counts one."""
        raise NotImplementedError

    @c.dual
    def admit(self, number: c.Index, label: Label) -> c.Index:
        """The number of a vertex in the rows, unless that is barred."""
        if self.bars is not None and self.bars.has(number):
            raise VertexNotFoundError(f"vertex {label!r} is closed")
        return number

    # Running kernels.

    @c.dual
    def refuse_negative(self) -> None:
        """Raise if a negative weight is known.

        Meeting the first one restarts the search, so it is enough to call this at each start.
        """
        if self.stats.negative:
            raise NegativeWeightError(f"{self._negative_edge()}; use bellman_ford or shortest_path")

    @c.dual
    def borrow(self, kernel: type[_Kernel]) -> _Kernel:
        """A clean instance of a kernel's class, in this arithmetic's variant, for this call alone."""
        self.refresh()
        variant = self.arithmetic.kernel(kernel)
        with c.exclusive:
            before: IdleKernel | None = None
            idle: IdleKernel | None = self.table.idle
            while idle is not None:
                if type(idle.kernel) is variant and idle.arithmetic is self.arithmetic:
                    if before is None:
                        self.table.idle = idle.following
                    else:
                        before.following = idle.following
                    return idle.kernel
                before, idle = idle, idle.following
        return variant(self.table.capacity, self.arithmetic)

    @c.dual
    def give_back(self, search: Reusable) -> None:
        """Clean a kernel that has run to its end on the present rows, and offer it to later calls."""
        search.clean()
        cell: IdleKernel = IdleKernel(search, self.arithmetic)
        with c.exclusive:
            cell.following, self.table.idle = self.table.idle, cell

    @c.dual
    def drive(self, search: Pausing) -> c.Flag:
        """Run a kernel until it is done, and fill each row that it pauses for. False if it must start again."""
        run = search.run
        wanted: c.Index = run(self.ready)
        while wanted >= 0 and self.fills:
            if self.fills > 0:
                self.fills -= 1
            if not self._fill(wanted):
                return False
            c.poll(1024)
            wanted = run(self.ready)
        self.stamp.graph()
        return True
