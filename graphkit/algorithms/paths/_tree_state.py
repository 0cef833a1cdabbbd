"""A `SettledTree` as the plain values of a pickle, and back."""

from __future__ import annotations

from array import array

from graphkit._core.arithmetic import DECIMALS, EXACT, FLOATS, INTEGERS, Compressed
from graphkit._core.labels import labels_of
from graphkit._core.old_state import old_arithmetic, old_edge_id, old_labels
from graphkit._core.pickling import State
from graphkit._core.table import EdgeIds
from graphkit.algorithms.paths._settled import SettledTree
from graphkit.errors import InvalidValueError

_ARITHMETICS = {"int": INTEGERS, "float": FLOATS, "exact": EXACT, "decimal": DECIMALS}
_NAMES = {arithmetic: name for name, arithmetic in _ARITHMETICS.items()}


def tree_state(tree: SettledTree) -> State:
    """Lists by rank. A source has the parent -1 and the edge -1, and decimal distances are fractions."""
    ranks, distances = range(tree.count), tree.distance[: tree.count]
    compressed = isinstance(tree.arithmetic, Compressed)
    return {
        "vertices": list(map(tree.vertex_at, ranks)),
        "numbers": "exact" if compressed else _NAMES[tree.arithmetic],
        "distances": list(map(tree.arithmetic.expand, distances)) if compressed else distances,
        "parents": array("i", tree.parent[: tree.count]),
        "edges": [tree.edge_into(rank) if tree.parent[rank] >= 0 else -1 for rank in ranks],
    }


def tree_from_state(state: State) -> SettledTree:
    """A tree in which each vertex's number, arc and edge position are all its rank."""
    tree = SettledTree()
    tree.labels, tree.ids = labels_of(state["vertices"]), EdgeIds(list(state["edges"]))
    tree.count = tree.size = len(tree.labels.values)
    tree.order = tree.via = tree.edges = tree.ranks = array("i", range(tree.count))
    tree.arithmetic, tree.parent = _ARITHMETICS[state["numbers"]], array("i", state["parents"])
    tree.distance, tree.plain = tree.arithmetic.column(state["distances"]), bool(tree.arithmetic.typecode)
    if not len(tree.distance) == len(tree.parent) == len(tree.ids.listed) == tree.count:
        raise InvalidValueError("its columns differ in length")
    if not all(-1 <= parent < rank for rank, parent in enumerate(tree.parent)):
        raise InvalidValueError("a vertex comes before its parent")
    return tree


OLD_FIELDS = {"_count", "_labels", "_ids", "_edge_at", "_order", "_distance", "_parent", "_via"}
OLD_FIELDS |= {"_size", "_dense", "_arithmetic", "_stamp", "_question", "_took_arrays", "_ranks"}


def from_old_fields(old: State) -> State:
    """The state of release 1.0's `ShortestPaths`, which was its private fields."""
    order, distances, parents, via = (
        old[name][: old["_count"]] for name in ("_order", "_distance", "_parent", "_via")
    )
    labels, ids, edges = old_labels(old["_labels"]), old["_ids"], old["_edge_at"]
    return {
        "vertices": [labels[number] for number in order],
        "numbers": _NAMES[old_arithmetic(old["_arithmetic"])],
        "distances": distances,
        "parents": parents,
        "edges": [old_edge_id(ids, edges[arc]) if up >= 0 else -1 for up, arc in zip(parents, via)],
        "places": (order, old["_size"]) if old["_dense"] else None,
    }
