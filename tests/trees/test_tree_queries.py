import copy
import pickle
from decimal import Decimal
from fractions import Fraction
from math import inf
from operator import add

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk
from support import ODD_LABELS, number_kinds


@st.composite
def trees(draw):
    size = draw(st.integers(1, 10))
    labels = draw(st.permutations(draw(st.sampled_from([ODD_LABELS, range(12)]))))[:size]
    weights = draw(st.sampled_from(number_kinds(-3)))
    pairs = [draw(st.permutations([labels[draw(st.integers(0, v - 1))], labels[v]])) for v in range(1, size)]
    return [(u, v, draw(weights)) for u, v in pairs], draw(st.sampled_from(labels))


@given(trees())
def test_queries_agree_with_networkx(backend, case):
    edges, root = case
    tree, graph = gk.Tree(edges, root, backend=backend), nx.Graph()
    graph.add_node(root)
    graph.add_weighted_edges_from(edges)
    routes, order = dict(nx.all_pairs_shortest_path(graph)), tree.heavy_order()
    assert tree.preorder() == list(nx.dfs_preorder_nodes(graph, root))
    assert tree.postorder() == list(nx.dfs_postorder_nodes(graph, root))
    far = {}
    for u in graph:
        climb = routes[u][root]
        assert [tree.ancestor(u, k) for k in range(len(climb) + 1)] == [*climb, None]
        assert (tree.parent(u), tree.depth(u)) == ([*climb, None][1], len(climb) - 1)
        assert tree.depth(u) == gk.bfs(tree, u).distance[root]
        assert tree.children(u) == [v for v in graph[u] if v not in climb]
        assert tree.subtree_size(u) == sum(u in routes[v][root] for v in graph)
        assert order[tree.heavy_index(u)] == u
        for v, route in routes[u].items():
            path = tree.path(u, v)
            assert path.vertices == route == [order[i] for part in tree.heavy_segments(u, v) for i in part]
            assert [set(edges[e][:2]) for e in path.edges] == [set(pair) for pair in zip(route, route[1:])]
            exact = sum(Fraction(edges[e][2]) for e in path.edges)
            assert path.length == type(path.length)(exact)
            assert [tree.jump(u, v, k) for k in range(len(route) + 1)] == [*route, None]
            assert tree.lca(u, v) == min(route, key=tree.depth)
            assert tree.is_ancestor(v, u) == (v in climb)
            far[u] = max(far.get(u, 0), exact)
    assert tree.diameter().length == max(tree.distance(u, v) for u in graph for v in graph)
    assert set(tree.center()) == {u for u in far if far[u] == min(far.values())}
    arcs = tree.reroot(frozenset.union, frozenset(), lift=lambda seen, edge: seen | {edge[:2]})
    assert arcs == {u: {tuple(routes[v][u][:2]) for v in graph if v != u} for u in graph}
    assert set(tree.reroot(add, 0, finish=lambda size, _: size + 1).values()) == {len(graph)}
    centroids = tree.centroid_decomposition()
    for u in graph:
        assert nx.is_connected(graph.subgraph(v for v in graph if centroids.is_ancestor(u, v)))
        assert all(2 * centroids.subtree_size(v) <= centroids.subtree_size(u) for v in centroids.children(u))
    for twin in (copy.copy(tree), tree.copy(backend="multilist"), pickle.loads(pickle.dumps(tree))):
        assert (twin, list(twin), list(twin.edges())) == (tree, list(tree), list(tree.edges()))


@pytest.mark.parametrize("big", [1e30, inf, 10**30, Decimal("1e40")])
def test_a_heavy_edge_above_does_not_blur_a_distance(big):
    tree = gk.Tree([(0, 1, big), (1, 2, 3)], 0)
    assert (tree.distance(1, 2), tree.distance(0, 1)) == (3, big)


@pytest.mark.parametrize(
    ("build", "error", "words"),
    [
        (lambda: gk.Tree([(0, 1), (1, 2), (2, 0)], 0), gk.CycleError, "1 - 2 - 0 - 1"),
        (lambda: gk.Tree([(0, 1), (1, 0)], 0), gk.CycleError, "0 - 1 - 0"),
        (lambda: gk.Tree([(0, 0)], 0), gk.CycleError, "0 - 0"),
        (lambda: gk.Tree([(0, 1), ("x", "y")], 0), gk.InvalidValueError, "reach vertex 'x'"),
        (lambda: gk.Tree([(0, 1)], 5), gk.VertexNotFoundError, "root 5"),
        (lambda: gk.Tree([(0, [])], 0), gk.InvalidValueError, "cannot be a vertex"),
        (lambda: gk.Tree.from_parents([1, 2, 0]), gk.CycleError, "cycle"),
        (lambda: gk.Tree.from_parents([None, -1]), gk.InvalidValueError, "one root"),
        (lambda: gk.Tree.from_parents([None, 7]), gk.VertexNotFoundError, "parent of 1"),
        (lambda: gk.Tree.from_parents([]), gk.InvalidValueError, "no tree"),
    ],
)
def test_what_is_no_tree_is_refused_by_name(build, error, words):
    with pytest.raises(error, match=words):
        build()


@pytest.mark.large
def test_a_path_of_a_million_vertices():
    size = 10**6
    tree = gk.Tree.from_parents(range(-1, size - 1))
    assert (tree.lca(size - 1, 7), tree.ancestor(size - 1, size - 2)) == (7, 1)
    assert tree.diameter().length == size - 1


def test_a_search_gives_its_tree(backend):
    graph = gk.WeightedGraph([("a", "b", 4), ("b", "c", 1), ("a", "c", 7), ("z", "a", 1)])
    assert gk.dijkstra(graph, "a").tree(backend=backend) == gk.Tree([("a", "b", 4), ("b", "c", 1)], "a")
    with pytest.raises(gk.InvalidValueError, match="2 sources"):
        gk.bfs(graph, sources=["a", "z"]).tree()


@given(trees())
def test_from_arrays_gives_the_tree_that_its_edges_do(backend, case):
    edges, root = case
    columns = [[edge[field] for edge in edges] for field in range(3)]
    assert gk.Tree.from_arrays(*columns, root=root, backend=backend) == gk.Tree(edges, root)


def test_the_root_defaults_to_the_first_of_the_vertices_or_to_zero():
    assert gk.Tree.from_arrays([2, 1], [1, 0]).root == gk.Tree.from_arrays([], [], vertices=1).root == 0
    assert gk.Tree.from_arrays([3, 2], [2, 1], vertices=range(1, 4)).preorder() == [1, 2, 3]
    assert gk.Tree.from_arrays("ab", "bc", vertices="cbca").preorder() == ["c", "b", "a"]
    with pytest.raises(gk.VertexNotFoundError, match="another root"):
        gk.Tree.from_arrays([1], [2])
    with pytest.raises(gk.InvalidValueError, match="does not reach vertex 2"):
        gk.Tree.from_arrays([0], [1], vertices=3)


@given(st.lists(st.integers(0, 5), min_size=1, max_size=12))
def test_a_cartesian_trees_ancestors_are_the_first_least_values(values):
    least, greatest = gk.Tree.cartesian(values), gk.Tree.cartesian(iter(values), key=lambda x: -x)
    for i in range(len(values)):
        assert least.children(i) == sorted(least.children(i))
        for j in range(i, len(values)):
            assert least.lca(i, j) == values.index(min(values[i : j + 1]), i)
            assert greatest.lca(i, j) == values.index(max(values[i : j + 1]), i)


@pytest.mark.parametrize(
    ("values", "cause"), [([], "empty"), ([1, "a"], "index 1"), ([0.5, float("nan")], "NaN")]
)
def test_values_without_an_order_make_no_cartesian_tree(values, cause):
    with pytest.raises(gk.InvalidValueError, match=cause):
        gk.Tree.cartesian(values)


@given(trees())
def test_subtrees_share_a_class_exactly_if_they_are_isomorphic(case):
    tree = gk.Tree(*case)
    arcs = nx.DiGraph([(tree.parent(v), v) for v in tree if v != tree.root])
    arcs.add_node(tree.root)
    below, classes = {v: arcs.subgraph({v, *nx.descendants(arcs, v)}) for v in tree}, tree.subtree_classes()
    assert set(classes.values()) == set(range(classes[tree.root] + 1))
    assert all((classes[u] == classes[v]) == nx.is_isomorphic(below[u], below[v]) for u in tree for v in tree)


def test_from_parents_mentions_weights_only_if_they_are_at_fault():
    with pytest.raises(gk.InvalidValueError, match="an empty list of parents makes no tree"):
        gk.Tree.from_parents([])
    with pytest.raises(gk.InvalidValueError, match="2 parents and 1 weights"):
        gk.Tree.from_parents([None, 0], [5])


def test_the_cycle_of_a_refused_tree_has_an_exact_length():
    with pytest.raises(gk.CycleError) as caught:
        gk.Tree([(0, 1, Decimal(10**40)), (1, 2, Decimal(1)), (2, 0, 1)], 0)
    assert caught.value.cycle.length == 10**40 + 2
    with pytest.raises(gk.InvalidValueError, match="Decimal cannot be added to float"):
        gk.Tree([(0, 1, Decimal(1)), (1, 2, 1.5), (2, 0, 1)], 0)
