"""`communities`, `label_propagation` and `modularity`.

Modularity is that of Newman and Girvan, "Finding and evaluating community structure in networks", 2004; and in a
directed graph that of Leicht and Newman, "Community structure in directed networks", 2008.
"""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterable, Mapping
from math import inf
from random import Random

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.arrays import indices, take
from graphkit._core.numbers import as_count, as_number
from graphkit._rows import Packed, pack
from graphkit.algorithms._merged import merged
from graphkit.algorithms._nonnegative import strengths
from graphkit.algorithms.communities._label_propagation import propagate
from graphkit.algorithms.communities._leiden import Leiden
from graphkit.algorithms.communities._modularity import assign_groups, first_unassigned, modularity_of
from graphkit.algorithms.communities._ties import Ties, ties_of
from graphkit.algorithms.connectivity._partitions import members
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, V, Weight

_LEAST_GAIN = 1e-4  # of modularity, in two rounds together
_QUICK_RUNS = 3
_MOST_TRIES = 8  # on the contracted graph; together they have no more ties than the whole one


def communities(
    graph: Graph[V],
    *,
    resolution: float = 1,
    seed: int | None = None,
    weighted: bool = True,
    weight: Weight = None,
) -> list[list[V]]:
    """Split the vertices into connected groups of high `modularity`, by the Leiden algorithm. The largest is first.

    Weights are the strengths of ties, unless `weighted` is false. The same `seed` gives the same groups. It begins
    with what three quick runs agree on, and then repeats rounds of about O(V + E) until two of them gain less than
    0.0001.

    Args:
        resolution: As in `modularity`. A greater one gives smaller groups.

    Raises:
        NegativeWeightError: A weight is negative.

    >>> triangles = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 6), (6, 4)]
    >>> communities(SimpleGraph(triangles, directed=False), seed=1)
    [[1, 2, 3], [4, 5, 6]]
    """
    resolution, rng = _checked_resolution(resolution), _generator(seed)
    packed, ties = _ties(graph, weighted, weight, "communities")
    if not ties.total:
        return [[label] for label in packed.labels]
    leiden = Leiden(ties, resolution, rng.getrandbits(31))
    leiden.group = _consensus(ties, resolution, rng)
    _converge(leiden, ties)
    return _groups(packed, ties, c.whole(leiden.group))


def label_propagation(
    graph: Graph[V], *, seed: int | None = None, weighted: bool = True, weight: Weight = None
) -> list[list[V]]:
    """Have each vertex join the group that it is most strongly tied to, until none moves. The largest is first.

    It is quicker and rougher than `communities`, whose options it shares. Directions are ignored, and the groups
    are connected. It takes about O(V + E) in practice.

    Raises:
        NegativeWeightError: A weight is negative.

    >>> label_propagation(SimpleGraph([(1, 2), (2, 3), (4, 5)], directed=False), seed=1)
    [[1, 2, 3], [4, 5]]
    """
    start = _generator(seed).getrandbits(31)
    packed, ties = _ties(graph, weighted, weight, "label_propagation")
    return _groups(packed, ties, propagate(ties, start))


def modularity(
    graph: Graph[V],
    groups: Iterable[Iterable[V]] | Mapping[V, Hashable],
    *,
    resolution: float = 1,
    weighted: bool = True,
    weight: Weight = None,
) -> float:
    """The share of the weight that is inside groups, less `resolution` times the share that chance would give.

    Chance keeps each vertex's degree, or its in-degree and its out-degree. A graph without edges gives 0. O(V + E).

    Args:
        groups: Lists of vertices, or a mapping from each vertex to the name of its group.
        resolution: The factor on the share that chance would give. A greater one favours smaller groups.

    Raises:
        InvalidValueError: A vertex is in no group, or in two.
        NegativeWeightError: A weight is negative.

    >>> modularity(SimpleGraph([(1, 2), (3, 4)], directed=False), [[1, 2], [3, 4]])
    0.5
    """
    resolution, packed = _checked_resolution(resolution), pack(graph)
    weights = strengths(packed, weighted, weight, "modularity")
    return modularity_of(packed.ends, weights, packed.directed, *_partition(packed, groups), resolution)


def _checked_resolution(resolution: float) -> float:
    if not 0 <= as_number(resolution, "resolution") < 1e100:
        raise InvalidValueError(f"resolution must be from 0 to 1e100, not {resolution!r}")
    return float(resolution)


def _generator(seed: int | None) -> Random:
    """A source of seeds for the kernels. Their own simple generator would give similar numbers for similar seeds."""
    return Random(None if seed is None else as_count(seed, "seed"))


def _converge(leiden: Leiden, ties: Ties) -> float:
    """Run rounds until the last two together gain too little, and give the modularity."""
    qualities = [-inf, -inf]
    while len(qualities) < 4 or qualities[-1] - qualities[-3] >= _LEAST_GAIN:
        qualities.append(leiden.improve(ties))
    return qualities[-1]


def _consensus(ties: Ties, resolution: float, rng: Random) -> array[int]:
    """Groups to begin with. What some quick runs agree on is contracted, and the smaller graph solved several times.

    Ovelgönne and Geyer-Schulz, "An ensemble learning strategy for graph clustering", 2013.
    """
    part, count = indices(ties.size), 1
    for _ in range(_QUICK_RUNS):
        quick = Leiden(ties, resolution, rng.getrandbits(31))
        quick.improve(ties)
        part, count = ties.connected_parts(quick.group, part)
    cores = quick.contracted(ties, part, count)
    tries = min(_MOST_TRIES, (ties.size + ties.first[ties.size]) // (count + cores.first[count]))
    solvers = [Leiden(cores, resolution, rng.getrandbits(31)) for _ in range(tries)]
    return take(c.whole(max(solvers, key=lambda solver: _converge(solver, cores)).group), part)


def _ties(graph: Graph[Label], weighted: bool, weight: Weight, name: str) -> tuple[Packed, Ties]:
    packed = pack(graph)
    return packed, ties_of(merged(packed, strengths(packed, weighted, weight, name)), packed.directed)


def _groups(packed: Packed, ties: Ties, group: array[int]) -> list[list[Label]]:
    return sorted(members(packed.labels, *ties.connected_parts(group, group)), key=len, reverse=True)


def _partition(
    packed: Packed, groups: Iterable[Iterable[Label]] | Mapping[Label, Hashable]
) -> tuple[array[int], int]:
    """Each vertex's group by its index, and how many groups there are."""
    if hasattr(groups, "items"):
        by_name: dict[Hashable, list[Label]] = {}
        for label, name in groups.items():
            if not isinstance(name, Hashable):
                raise InvalidValueError(
                    "groups must be lists of vertices, or map each vertex to its group's name"
                )
            by_name.setdefault(name, []).append(label)
        groups = by_name.values()
    if not isinstance(groups, Iterable):
        raise InvalidValueError(f"groups must be lists of vertices, not {groups!r}")
    part, lists = indices(packed.vertex_count, -1), []
    for group in groups:
        if type(group) is not list and (isinstance(group, str) or not isinstance(group, Iterable)):
            raise InvalidValueError(f"each of the groups must be a list of vertices, not {group!r}")
        lists.append(group if type(group) is list else list(group))
    for label in assign_groups(part, packed.numbering, lists):
        packed.number(label)  # It raises if that is no vertex.
        raise InvalidValueError(f"vertex {label!r} is listed twice in the groups")
    if (missing := first_unassigned(part)) >= 0:
        raise InvalidValueError(f"vertex {packed.labels[missing]!r} is in none of the groups")
    return part, len(lists)
