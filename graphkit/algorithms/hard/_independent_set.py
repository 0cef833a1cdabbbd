"""`maximum_independent_set`: reduce, split into components, and solve each by the way that suits it.

Akiba and Iwata, "Branch-and-reduce exponential/FPT algorithms in practice: a case study of vertex cover", 2016.
"""

from __future__ import annotations

from array import array
from collections.abc import Generator, Iterator
from itertools import accumulate, chain

from graphkit._core.rows import Rows, contiguous_rows
from graphkit._rows import pack
from graphkit.algorithms._breadth_first import breadth_first, two_colouring
from graphkit.algorithms._merged import adjacent
from graphkit.algorithms.hard._reductions import Neighbors, Reduction
from graphkit.algorithms.hard._tomita import Tomita
from graphkit.algorithms.matching._sides import minimum_cover
from graphkit.protocol import Graph, V

# A solver yields each smaller graph that it needs solved, is sent that one's set, and returns its own.
_Solver = Generator[Reduction, set[int], set[int]]


def maximum_independent_set(graph: Graph[V]) -> list[V]:
    """The most vertices of which no two are joined, in the graph's order. Loops and directions are ignored.

    The others are a minimum vertex cover. Trees, bipartite graphs and most real networks are quick. O(2^V) branches
    at worst.

    >>> maximum_independent_set(path_graph(5))
    [0, 2, 4]
    """
    packed = pack(graph)
    rows = adjacent(packed)
    chosen = _if_bipartite(rows)
    if chosen is None:
        whole = {
            u: set(rows.targets[start:stop]) for u, (start, stop) in enumerate(zip(rows.first, rows.stop))
        }
        chosen = _run(_solve(Reduction(whole)))
    return packed.decode(sorted(chosen))


def _run(solver: _Solver) -> set[int]:
    """Run solvers that ask for others, without recursion."""
    stack, answer = [solver], None
    while stack:
        try:
            stack.append(_solve(stack[-1].send(answer)))  # type: ignore[arg-type]
            answer = None
        except StopIteration as end:
            answer = end.value
            stack.pop()
    return answer or set()


def _solve(reduction: Reduction) -> _Solver:
    """Reduce the graph. In each component that is still hard, branch on a vertex of greatest degree."""
    reduction.run()
    chosen: set[int] = set()
    for part in _components(reduction.graph):
        vertices = list(part)
        found = _solve_without_branching(part, vertices)
        if found is not None:
            chosen.update(map(vertices.__getitem__, found))
            continue
        hub = max(part, key=lambda u: len(part[u]))
        with_hub, without = Reduction({u: set(around) for u, around in part.items()}), Reduction(part)
        with_hub.take(hub)
        without.remove(hub)
        chosen |= max((yield with_hub), (yield without), key=len)
    return reduction.restore(chosen)


def _components(graph: Neighbors) -> Iterator[Neighbors]:
    while graph:
        part = dict([graph.popitem()])
        waiting = list(part)
        for u in waiting:
            for v in part[u]:
                if v in graph:
                    part[v] = graph.pop(v)
                    waiting.append(v)
        yield part


def _solve_without_branching(part: Neighbors, vertices: list[int]) -> set[int] | None:
    """A maximum independent set as indices into `vertices`, by a matching or as a clique of the complement.

    Gives `None` for a large sparse graph that is not bipartite, where it is quicker to branch and reduce.
    """
    size, place = len(vertices), {u: at for at, u in enumerate(vertices)}
    rows = [[place[v] for v in part[u]] for u in vertices]
    found = _if_bipartite(_rows_of(rows))
    if found is None and (size <= 70 or sum(map(len, rows)) >= size * max(size // 16, 6)):
        everyone = set(range(size))
        return set(
            Tomita(_rows_of([list(everyone.difference(row, [u])) for u, row in enumerate(rows)])).solve()
        )
    return found


def _rows_of(lists: list[list[int]]) -> Rows:
    first = array("i", accumulate(map(len, lists), initial=0))
    return contiguous_rows(first, array("i", chain.from_iterable(lists)), array("i"))


def _if_bipartite(rows: Rows) -> set[int] | None:
    """The vertices outside a minimum cover, if the graph is bipartite."""
    forest = breadth_first(rows, True)
    if forest.odd_arc >= 0:
        return None
    return set(range(len(rows.stop))).difference(minimum_cover(rows, two_colouring(forest)))
