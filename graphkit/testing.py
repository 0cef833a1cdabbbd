"""Checks for code that extends graphkit."""

from __future__ import annotations

from fractions import Fraction
from random import Random
from typing import Any

from graphkit.errors import VerificationError
from graphkit.protocol import Backend

__all__ = ["check_backend"]

_WEIGHTS = (0, 1, -3, 0.1, float("inf"), 2**53 + 1, 10**30, Fraction(1, 3))


def check_backend(cls: type[Any], *, seed: int = 0) -> None:
    """Hold a backend class to the `Backend` protocol, through random edits beside a plain model.

    It covers both directions, loops, parallel edges, growth, removals, exact weights and a trie's keys.

    O(1): a fixed number of small graphs.

    Args:
        cls: The class to test.

    Raises:
        VerificationError: The backend differs from the model. The message has the last calls.

    >>> check_backend(MultiList)
    """
    if not isinstance(cls(0, directed=True), Backend):
        missing = [name for name in (*vars(Backend), "vertices", "out_edges") if not hasattr(cls, name)]
        raise VerificationError(f"{cls.__name__} lacks {[name for name in missing if name[0] != '_']}")
    random = Random(seed)
    for directed, keyed in ((True, False), (False, False), (True, True)):
        for size in (0, 3, 12):
            trial = _Trial(cls, size, directed, keyed, random)
            for step in range(400):
                trial.edit(growing=step < 250)
                if step < 40 or step % 20 == 19:
                    trial.compare()


class _Trial:
    """One backend, and the lists that say what it should hold."""

    def __init__(self, cls: type[Any], size: int, directed: bool, keyed: bool, random: Random) -> None:
        self.backend = cls(size, directed=directed)
        self.directed, self.keyed, self.random = directed, keyed, random
        self.vertices, self.next_vertex = list(range(size)), size
        self.edges: dict[int, list[Any]] = {}  # by id: source, target, weight, key
        self.next_id = 0
        self.calls = [f"{cls.__name__}({size}, directed={directed})"]

    def call(self, method: str, *arguments: Any, **options: Any) -> Any:
        shown = [*map(repr, arguments), *(f"{name}={value}" for name, value in options.items())]
        self.calls.append(f"{method}({', '.join(shown)})")
        return getattr(self.backend, method)(*arguments, **options)

    def expect(self, what: str, actual: Any, expected: Any) -> None:
        if actual != expected:
            history = "; ".join([self.calls[0], *self.calls[1:][-5:]])
            raise VerificationError(f"{what} gave {actual!r}, not {expected!r}, after {history}")

    def edit(self, growing: bool) -> None:
        choose, roll = self.random.choice, self.random.random()
        if roll < 0.04 or not self.vertices:
            self.expect("add_vertex", self.call("add_vertex"), self.next_vertex)
            self.vertices.append(self.next_vertex)
            self.next_vertex += 1
        elif roll < 0.06:
            u = choose(self.vertices)
            self.call("remove_vertex", u)
            self.vertices.remove(u)
            self.edges = {i: edge for i, edge in self.edges.items() if u not in edge[:2]}
        elif roll < (0.75 if growing else 0.2) or not self.edges:
            u, v, weight = choose(self.vertices), choose(self.vertices), choose(_WEIGHTS)
            options = {"key": self.random.randrange(30)} if self.keyed else {}
            self.expect("add_edge", self.call("add_edge", u, v, weight, **options), self.next_id)
            self.edges[self.next_id] = [u, v, weight, options.get("key", v)]
            self.next_id += 1
        elif roll < 0.93:
            edge_id = choose(list(self.edges))
            self.call("remove_edge_by_id", edge_id)
            del self.edges[edge_id]
        else:
            edge_id, weight = choose(list(self.edges)), choose(_WEIGHTS)
            self.call("set_weight", edge_id, weight)
            self.edges[edge_id][2] = weight

    def compare(self) -> None:
        self.expect("directed", self.backend.directed, self.directed)
        self.expect("vertices()", list(self.backend.vertices()), self.vertices)
        rows: dict[int, list[Any]] = {u: [] for u in self.vertices}
        oldest: dict[tuple[int, int], int] = {}
        for edge_id, (u, v, weight, key) in self.edges.items():
            rows[u].append((u, v, weight, edge_id))
            oldest.setdefault((u, key), edge_id)
            if not self.directed and u != v:
                rows[v].append((v, u, weight, edge_id))
                oldest.setdefault((v, u), edge_id)
        for u, row in rows.items():
            self.expect(f"out_edges({u})", list(self.backend.out_edges(u)), row)
            for key in range(30) if self.keyed else self.vertices:
                self.expect(f"find({u}, {key})", self.backend.find(u, key), oldest.get((u, key)))
