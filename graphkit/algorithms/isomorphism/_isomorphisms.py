"""`isomorphisms`: choosing the search, and holding its pairs to the user's tests."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from graphkit._core.arrays import indices, take
from graphkit._core.rows import build_csr
from graphkit._core.union_find import components
from graphkit._rows import Packed, pack
from graphkit.algorithms._merged import merged
from graphkit.algorithms.isomorphism._backtracking import Backtracking
from graphkit.algorithms.isomorphism._individualization import Individualization
from graphkit.algorithms.isomorphism._matches import Matches
from graphkit.errors import InvalidValueError
from graphkit.protocol import Edge, Graph, V

_W = TypeVar("_W")


def isomorphisms(
    graph: Graph[V],
    other: Graph[_W],
    *,
    subgraph: bool = False,
    induced: bool = True,
    vertex_match: Callable[[V, _W], object] | None = None,
    edge_match: Callable[[Edge[V], Edge[_W]], object] | None = None,
) -> Iterator[dict[V, _W]]:
    """Yield, lazily, every mapping from the vertices of `graph` to those of `other` that keeps the edges.

    Loops and parallel edges count, and weights do not. O((V + E) log V) time, roughly, for the first mapping
    between whole graphs, unless they are very regular; a subgraph takes time exponential in its size.

    Args:
        other: The graph to map onto. With `subgraph`, it is the pattern to look for.
        subgraph: Map some of the vertices of `graph` onto all of `other`.
        induced: Whether those vertices must have just the edges that `other` has. If not, they may have more.
        vertex_match: `vertex_match(u, v)` says whether vertex `u` of `graph` may go to vertex `v` of `other`.
        edge_match: `edge_match(e, f)` says the same for an `Edge` of each.

    >>> list(isomorphisms(SimpleGraph([("a", "b"), ("b", "c")]), SimpleGraph([(1, 2), (2, 3)])))
    [{'a': 1, 'b': 2, 'c': 3}]
    """
    for name, match in (("vertex_match", vertex_match), ("edge_match", edge_match)):
        if match is not None and not callable(match):
            raise InvalidValueError(f"{name} must be a function of two arguments, not {match!r}")
    if not (subgraph or induced):
        raise InvalidValueError("induced=False is for a subgraph; pass subgraph=True too")
    host, pattern = pack(graph), pack(other)
    if host.directed != pattern.directed:
        raise InvalidValueError(
            "one graph is directed and the other is not; call undirected() on the directed one"
        )
    extra_vertices, extra_edges = (
        host.vertex_count - pattern.vertex_count,
        host.edge_count - pattern.edge_count,
    )
    is_larger = extra_vertices > 0 or extra_edges > 0
    if extra_vertices < 0 or extra_edges < 0 or (is_larger and not subgraph):
        return iter(())
    if induced and extra_edges and not extra_vertices:  # All the vertices induce all the edges.
        return iter(())
    if not pattern.vertex_count:
        return iter([{}])
    image = indices(pattern.vertex_count, -1)
    fits = (
        Matches(pattern, host, image, vertex_match, edge_match).fits if vertex_match or edge_match else None
    )
    if is_larger:
        counted = merged(pattern, array("d")), merged(host, array("d"))
        return _mappings(Backtracking(*counted, induced, image, fits).advance, image, host, pattern)
    search = _side_by_side(pattern, host, image, fits)
    return _mappings(search.advance, image, host, pattern) if search else iter(())


def _side_by_side(
    first: Packed, second: Packed, image: array[int], fits: Callable[[int, int], bool] | None
) -> Individualization | None:
    """The search between two whole graphs, unless their colours already differ."""
    size, count = first.vertex_count, 2 * first.edge_count
    ends = first.ends + take(array("i", range(size, 2 * size)), second.ends)
    rows = build_csr(ends, count, 2 * size, True, not first.directed)
    in_rows = build_csr(ends, count, 2 * size, False, True) if first.directed else None
    # Refinement cannot always tell the size of a vertex's component, so that is its first colour.
    part, parts = components(ends, count, 2 * size)
    sizes = array("i", map(Counter(part).__getitem__, range(parts)))
    search = Individualization(rows, in_rows, image, fits)
    return search if search.begin(take(sizes, part)) else None


def _mappings(
    advance: Callable[[], bool], image: array[int], host: Packed, pattern: Packed
) -> Iterator[dict[Any, Any]]:
    decode, labels = host.numbering.decode, list(pattern.labels)
    while advance():
        yield dict(zip(decode(image), labels))
