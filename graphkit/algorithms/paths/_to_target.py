"""Running `BestFirst` over rows that are filled on demand."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable

from graphkit._core.aliases import Label, Number
from graphkit._core.path import Path
from graphkit._rows import Explorer
from graphkit.algorithms.paths._best_first import BestFirst


class SearchesToTarget:
    """Runs searches to one vertex number, each in the work arrays of the last."""

    def __init__(self, explorer: Explorer, goal: int) -> None:
        self.explorer, self.goal = explorer, goal
        self._search: BestFirst | None = None

    def run(self, start: int, prepare: Callable[[BestFirst], object] | None = None) -> BestFirst:
        """Search from a vertex number. `prepare(search)` says what for, again whenever the search restarts."""
        explorer = self.explorer
        while True:
            explorer.refuse_negative()
            search, self._search = self._search or explorer.borrow(BestFirst), None
            search.clean()
            if prepare:
                prepare(search)
            search.start(explorer, [start], self.goal, explorer.arithmetic.infinity)
            if explorer.drive(search):
                self._search = search
                return search

    def release(self) -> None:
        """Leave the work arrays to other calls."""
        search, self._search = self._search, None
        if search:
            search.clean()
            search.bar(array("i"), 0)
            self.explorer.give_back(search)

    def path(self, vertices: Iterable[int], positions: Iterable[int], length: Number) -> Path[Label]:
        """The `Path` through some vertex numbers and edge positions, whose length is a kernel's number, expanded."""
        explorer, arithmetic = self.explorer, self.explorer.arithmetic
        ids = list(map(explorer.id_at, positions))
        return Path(explorer.labels.decode(vertices), ids, arithmetic.export(arithmetic.convert(length)))
