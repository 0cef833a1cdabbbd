"""What a vertex reaches, and what reaches it."""

from __future__ import annotations

from graphkit._rows import explore, is_stored, pack
from graphkit.algorithms.paths._running import reach
from graphkit.algorithms.traversal._decoding import label_set
from graphkit.algorithms.traversal._repeated_bfs import RepeatedBfs
from graphkit.protocol import Graph, V


def descendants(graph: Graph[V], source: V) -> set[V]:
    """The other vertices that `source` reaches. O(V + E) time and O(V) space, for the part that it reaches.

    >>> sorted(descendants(SimpleGraph([("a", "b"), ("b", "c")]), "a"))
    ['b', 'c']
    """
    explorer = explore(graph, weighted=False)
    reached = reach(explorer, [explorer.number(source)])
    return label_set(explorer.labels.values, reached[1:])


def ancestors(graph: Graph[V], target: V) -> set[V]:
    """The other vertices that reach `target`. O(V + E) time and space; on a built-in graph, for that part only.

    >>> sorted(ancestors(SimpleGraph([("a", "b"), ("b", "c")]), "c"))
    ['a', 'b']
    """
    if is_stored(graph) and (explorer := explore(graph, weighted=False).backward()):
        return label_set(explorer.labels.values, reach(explorer, [explorer.number(target)])[1:])
    packed = pack(graph)
    found = label_set(packed.labels, RepeatedBfs(packed.in_rows()).reached_from(packed.number(target)))
    found.discard(target)
    return found
