"""Folds on fixed and changing trees agree with walking along the path. Tuples are joined, so order shows."""

import copy
import pickle
import random
from operator import add

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk
from support import ODD_LABELS

every_place = pytest.mark.parametrize("on", ["vertices", "edges"])


def expected_fold(graph, values, on, u, v):
    path = gk.bfs(graph, u).path_to(v)
    return sum((values[key] for key in (path.edges if on == "edges" else path.vertices)), ())


@every_place
@given(st.randoms(use_true_random=False), st.integers(1, len(ODD_LABELS)))
def test_folds_on_a_tree_follow_each_change(backend, on, rng, size):
    labels = ODD_LABELS[:size]
    edges = [rng.sample([labels[rng.randrange(v)], labels[v]], 2) for v in range(1, size)]
    tree = gk.Tree(edges, rng.choice(labels), backend=backend)
    values = {key: (place,) for place, key in enumerate(range(size - 1) if on == "edges" else labels)}
    folds = gk.TreeValues(tree, add, (), values, on=on)
    for key in rng.sample(list(values), len(values) // 2):
        values[key] = folds[tuple(edges[key]) if on == "edges" and key % 2 else key] = ("new", key)
    folds = pickle.loads(pickle.dumps(folds))
    assert ({key: folds[key] for key in folds}, len(folds)) == (values, len(values))
    for u in labels:
        below = [v for v in tree.heavy_order() if tree.is_ancestor(u, v)]
        keys = [tree.edge_id(v, tree.parent(v)) for v in below[1:]] if on == "edges" else below
        assert folds.fold_subtree(u) == sum(map(values.get, keys), ())
        assert [folds.fold_path(u, v) for v in labels] == [
            expected_fold(tree, values, on, u, v) for v in labels
        ]


@pytest.mark.parametrize("commutative", [False, True])
def test_edges_begin_with_their_weights_in_a_larger_tree(commutative):
    rng = random.Random(1)
    tree = gk.Tree([(max(0, v - rng.randint(1, 9)), v, rng.randrange(10**20)) for v in range(1, 700)], 350)
    sums = gk.TreeValues(tree, add, 0, on="edges", commutative=commutative)
    forest = gk.DynamicForest(tree.edges(), merge=add, identity=0, on="edges", commutative=commutative)
    for u, v in [rng.choices(range(700), k=2) for _ in range(300)]:
        assert sums.fold_path(u, v) == forest.fold_path(u, v) == tree.distance(u, v)


def test_a_list_of_values_is_indexed_by_label_whatever_the_order_of_the_vertices():
    tree = gk.Tree.from_arrays([2, 1], [1, 0])
    assert gk.TreeValues(tree, add, "", "abc").fold_path(0, 2) == "abc"
    assert gk.DynamicForest(tree.edges(), merge=add, identity="", values="abc").fold_path(0, 2) == "abc"
    assert gk.TreeValues(tree, add, (), lambda edge: edge[:2], on="edges").fold_path(2, 0) == (2, 1, 1, 0)
    with pytest.raises(gk.InvalidValueError, match="no item for vertex 2"):
        gk.TreeValues(tree, add, "", "ab")


def test_a_merge_that_fails_harms_nothing():
    tree = gk.Tree.from_parents([None, 0, 1, 1])
    sums = gk.TreeValues(tree, add, 0, [1, 2, 3, 4])
    forest = gk.DynamicForest(tree.edges(), merge=add, identity=0, values=[1, "two", 3, 4])
    with pytest.raises(TypeError):
        sums[1] = "two"
    with pytest.raises(TypeError):
        forest.fold_path(0, 3)
    forest[1] = 2
    assert sums.fold_path(0, 3) == forest.fold_path(0, 3) == 7


@pytest.mark.parametrize("vertex", range(5))
def test_a_refused_value_leaves_the_old_one_in_every_fold(vertex):
    def merge(a, b):
        if "!" in a + b and len(a + b) > 2:  # So it fails part of the way up.
            raise ValueError
        return a + b

    letters = gk.TreeValues(gk.Tree.from_parents([None, 0, 1, 2, 3]), merge, "", list("abcde"))
    with pytest.raises(ValueError):
        letters[vertex] = "!"
    assert (letters[vertex], letters.fold_path(0, 4), letters.fold_path(4, 0)) == (
        "abcde"[vertex],
        "abcde",
        "edcba",
    )


def test_a_merge_that_uses_its_forest_is_refused():
    forest = gk.DynamicForest(
        [(0, 1), (1, 2), (2, 3)], merge=lambda a, b: forest.find_root(2) + a + b, identity=0
    )
    with pytest.raises(gk.GraphChangedError, match="middle of a fold"):
        forest.fold_path(0, 3)
    assert forest.path(3, 0).vertices == [3, 2, 1, 0]


def climb(parents, v):
    return [v] if parents[v] is None else [v, *climb(parents, parents[v])]


def make_root(parents, v):
    way = climb(parents, v)
    parents.update(zip(way, [None, *way]))


@every_place
@given(st.randoms(use_true_random=True), st.integers(1, len(ODD_LABELS)))
def test_a_forest_agrees_with_a_model(backend, on, rng, size):
    labels = ODD_LABELS[:size]
    forest = gk.DynamicForest(vertices=labels[:2], merge=add, identity=(), on=on, backend=backend)
    parents, values = dict.fromkeys(labels[:2]), {}
    for step in range(80):
        u, v, known = rng.choice(labels), rng.choice(labels), rng.choice(list(parents))
        if u is v or (u in parents and v in parents and climb(parents, u)[-1] is climb(parents, v)[-1]):
            with pytest.raises(gk.CycleError) as caught:
                forest.link(u, v)
            assert caught.value.cycle.vertices[:2] == [u, v]
        else:
            edge = forest.link(u, v, step)
            parents.update({x: None for x in (u, v) if x not in parents})
            make_root(parents, u)
            parents[u] = v
            for key in [edge] if on == "edges" else (u, v):
                forest[key] = values[key] = (step,)
        if rng.random() < 0.5 and parents[known] is not None:
            forest.cut(*rng.sample([known, parents[known]], 2))
            parents[known] = None
        elif rng.random() < 0.3:
            forest.make_root(known)
            make_root(parents, known)
        if rng.random() < 0.05:
            twin = rng.choice([copy.copy, copy.deepcopy, gk.DynamicForest.copy])(forest)
            assert twin == forest
            forest = twin
        u, v = rng.choices(list(parents), k=2)
        meeting = next((x for x in climb(parents, u) if x in climb(parents, v)), None)
        assert (forest.lca(u, v), forest.connected(u, v)) == (meeting, meeting is not None)
        assert (forest.find_root(known), forest.parent(v)) == (climb(parents, known)[-1], parents[v])
        if meeting is None:
            with pytest.raises(gk.NoPathError):
                forest.fold_path(u, v)
        else:
            assert forest.fold_path(u, v) == expected_fold(
                forest, {**dict.fromkeys(labels, ()), **values} if on == "vertices" else values, on, u, v
            )
            assert forest.path(u, v) == gk.dijkstra(forest, u).path_to(v)
    assert list(forest) == list(parents)
    assert nx.is_forest(gk.to_networkx(forest))


def test_a_long_path_needs_no_recursion():
    forest = gk.DynamicForest([(v, v + 1) for v in range(20_000)], merge=add, identity=0, values=lambda _: 1)
    assert (forest.fold_path(20_000, 0), forest.lca(7, 20_000), forest.find_root(9)) == (20_001, 7, 0)


def test_what_is_no_forest_or_no_fold_is_named():
    with pytest.raises(gk.CycleError) as caught:
        gk.DynamicForest([("a", "b", 1), ("b", "c", 2), ("c", "a", 4)])
    assert caught.value.cycle == gk.Path(["c", "a", "b", "c"], [2, 0, 1], 7)
    forest = gk.DynamicForest([(0, 1), (1, 2)])
    with pytest.raises(gk.EdgeNotFoundError, match="no edge joins 0 and 2"):
        forest.cut(0, 2)
    with pytest.raises(gk.InvalidValueError, match="merge="):
        forest.fold_path(0, 2)
    with pytest.raises(gk.InvalidValueError, match="identity"):
        gk.DynamicForest(merge=max)
    with pytest.raises(gk.InvalidValueError, match="cannot be a vertex"):
        forest.link(7, None)
    assert list(forest) == [0, 1, 2]


def test_a_padded_list_of_edge_values_is_refused():
    with pytest.raises(gk.InvalidValueError, match="3 values for 2 edges"):
        gk.TreeValues(gk.Tree([(1, 2), (2, 3)], 1), max, 0, [0, 5, 7], on="edges")


def test_a_dict_of_parents_is_not_read_as_its_keys():
    with pytest.raises(gk.InvalidValueError, match="for a dict"):
        gk.Tree.from_parents({0: None, 1: 0, 2: 0})
