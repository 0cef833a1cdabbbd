import pickle
from fractions import Fraction
from itertools import count

import pytest

import graphkit as gk
from graphkit.drawing._style import BLUE, ORANGE, RED
from support import build

ROADS = [("a", "b", 9), ("a", "b", 4), ("b", "c", 1), ("a", "c", 7), ("z", "a", 2)]


def coloured(picture, colour=BLUE):
    return [i for i, edge in enumerate(picture.edges) if edge.colour == colour.line]


def filled(picture, colour=BLUE):
    return "".join(node.text[0] for node in picture.nodes if node.fill == colour.fill)


def test_a_path_takes_the_right_one_of_parallel_edges(look, form):
    graph = build(form, ROADS)
    picture = look(gk.draw(graph, highlight=gk.shortest_path(graph, "a", "c")))
    assert [picture.edges[i].text for i in coloured(picture)] == ["4", "1"]
    assert (filled(picture), picture.caption) == ("abc", "path of length 5")


def test_edge_ids_are_not_positions(look):
    graph = gk.MultiGraph(ROADS)
    graph.remove_edge_by_id(0)
    path = pickle.loads(pickle.dumps(gk.shortest_path(graph, "a", "c")))
    assert coloured(look(gk.draw(graph.copy(), highlight=path))) == [0, 1]


def test_several_paths_get_a_colour_each(look):
    graph = gk.MultiGraph(ROADS)
    picture = look(gk.draw(graph, highlight=gk.k_shortest_paths(graph, "a", "c", 2)))
    assert (coloured(picture), coloured(picture, ORANGE)) == ([1, 2], [3])


@pytest.mark.parametrize("directed", [True, False])
def test_a_search_shows_its_tree_and_distances(look, directed):
    graph = gk.MultiGraph(ROADS, directed=directed)
    search = gk.dijkstra(graph, "a")
    picture = look(gk.draw(graph, highlight=search))
    assert [node.text for node in picture.nodes] == ["a\n0", "b\n4", "c\n5", "z" if directed else "z\n2"]
    for shown in (picture, look(gk.draw(graph, highlight=search.tree()))):
        assert (coloured(shown), filled(shown, ORANGE)) == ([1, 2] if directed else [1, 2, 4], "a")


def test_a_maximum_flow_shows_flow_capacity_and_cut(look, form):
    graph = build(form, [("s", "a", 5), ("a", "t", Fraction(1, 2)), ("a", "t", 2), ("t", "s", 1)])
    picture = look(gk.draw(graph, highlight=gk.max_flow(graph, "s", "t")))
    assert [edge.text for edge in picture.edges] == ["(5/2)/5", "(1/2)/(1/2)", "2/2", "0/1"]
    assert (coloured(picture), coloured(picture, RED), filled(picture)) == ([0], [1, 2], "sa")


@pytest.mark.parametrize(
    "graph", [gk.MultiGraph([(1, 0, 3), (1, 2, 4)], directed=False), gk.Tree([(1, 0, 3), (1, 2, 4)], 2)]
)
def test_an_undirected_flow_points_the_way_that_it_goes(fake_dot, graph):
    fake_dot("cat")
    source = gk.draw(graph, highlight=gk.max_flow(graph, 0, 2))
    arrows = [(line.split()[0:3:2], 'dir="back"' in line) for line in source.splitlines() if "->" in line]
    assert [ends[::-1] if back else ends for ends, back in arrows] == [["v1", "v0"], ["v0", "v2"]]


@pytest.mark.parametrize("solve", [gk.max_flow, gk.min_cost_max_flow])
def test_a_flow_shows_the_capacities_that_it_was_found_with(look, solve):
    network = gk.FlowNetwork([(0, 1, 1), (1, 2, 1)])
    network.edge_data["wide"] = [8, 5]
    picture = look(gk.draw(network, highlight=solve(network, 0, 2, weight="wide")))
    assert [edge.text for edge in picture.edges] == ["5/8", "5/5"]


def test_a_cheapest_flow_shows_its_costs(look):
    network = gk.FlowNetwork([(0, 1, 5, 2), (0, 1, 5, 3)], supply={0: 3, 1: -3})
    picture = look(gk.draw(network, highlight=gk.min_cost_flow(network)))
    assert [edge.text for edge in picture.edges] == ["3/5\ncost 2", "0/5\ncost 3"]
    assert (coloured(picture), picture.caption) == ([0], "flow of cost 6")


@pytest.mark.parametrize(
    ("solve", "edges", "caption"),
    [
        (gk.maximum_matching, [0, 2], "matching of size 2"),
        (gk.bipartite_matching, [0, 2], "matching of size 2"),
        (gk.assignment, [0, 2], "matching of size 2 and cost 6"),
        (gk.minimum_spanning_tree, [0, 1, 2], "spanning tree of weight 7"),
        (gk.maximum_weight_matching, [0, 2], "matching of size 2 and weight 6"),
        (lambda graph: gk.steiner_tree(graph, "ac"), [0, 1], "Steiner tree of weight 3"),
        (lambda graph: map(graph.edge, gk.bridges(graph)[:1]), [0], ""),
        (lambda graph: [], [], ""),
    ],
)
def test_a_result_brings_out_its_edges(look, solve, edges, caption):
    graph = gk.MultiGraph([("a", "b", 2), ("b", "c", 1), ("c", "d", 4)], directed=False)
    picture = look(gk.draw(graph, highlight=solve(graph)))
    assert (coloured(picture), picture.caption) == (edges, caption)


def test_a_cut_is_red(look):
    graph = gk.MultiGraph([(0, 1, 5), (1, 2, 3)], directed=False)
    assert coloured(look(gk.draw(graph, highlight=gk.global_min_cut(graph))), RED) == [1]


def test_each_component_has_a_colour_of_its_own(look):
    graph = gk.SimpleGraph([(u, u + 1) for u in range(0, 60, 2)], directed=False)
    fills = [node.fill for node in look(gk.draw(graph, highlight=gk.connected_components(graph))).nodes]
    assert fills[0::2] == fills[1::2]
    assert len(set(fills)) == 30


def test_vertices_come_as_a_set_as_groups_or_with_values(look):
    graph = gk.SimpleGraph([("a", "b"), ("b", "c")], directed=False)
    assert filled(look(gk.draw(graph, highlight={"a", "c"}))) == "ac"
    assert filled(look(gk.draw(graph, highlight=gk.bipartition(graph)))) == "ac"
    assert filled(look(gk.draw(graph, highlight=[{"a", "b"}, {"b", "c"}]))) == "a"
    assert filled(look(gk.draw(graph, highlight={"a": 1, "b": 0, "c": 1})), ORANGE) == "ac"
    assert look(gk.draw(graph, highlight={"a": 1 / 3})).nodes[0].text == "a\n0.333333"


@pytest.mark.parametrize(
    ("highlight", "cause"),
    [
        (gk.Path(["a", "b"], [7], 1), "edge 7"),
        (gk.Path(["a", "c"], [0], 1), "does not join"),
        (gk.Tree([("c", "a")], "c"), "the graph does not"),
        (gk.max_flow(gk.path_graph(9), 0, 8), "edge 5"),
        (gk.assignment([[1]]), "matrix"),
        ({"nowhere"}, "'nowhere'"),
        ([0, 1], "vertices as a set"),
        ("a", "cannot highlight"),
        (5, "cannot highlight"),
        (count(), "at most"),
    ],
)
def test_a_highlight_that_does_not_fit_is_refused(highlight, cause):
    with pytest.raises(gk.GraphError, match=cause):
        gk.draw(gk.MultiGraph(ROADS), highlight=highlight)


@pytest.mark.parametrize(
    ("solve", "texts"),
    [
        (lambda graph: gk.minimum_spanning_tree(graph, weight="km"), ["7", "8"]),
        (lambda graph: gk.shortest_path(graph, 0, 2, weight="km"), ["7", "8"]),
        (lambda graph: list(gk.k_shortest_paths(graph, 0, 2, weight="km")), ["7", "8"]),
        (lambda graph: gk.dijkstra(graph, 0, weight="km"), ["7", "8"]),
        (lambda graph: gk.dijkstra(graph, 0).path_to(2), ["5", "6"]),
        (lambda graph: gk.bfs(graph, 0).path_to(2), ["", ""]),
    ],
)
def test_a_result_shows_the_weights_that_it_was_found_with(look, solve, texts):
    roads = gk.WeightedGraph([(0, 1, 5), (1, 2, 6)], directed=False)
    roads.edge_data["km"] = [7, 8]
    assert [edge.text for edge in look(gk.draw(roads, highlight=solve(roads))).edges] == texts


def test_a_path_is_drawn_where_its_weights_cannot_be_read_again(look):
    roads = gk.WeightedGraph([(0, 1, 5), (2, 3, 6)])
    roads.edge_data["km"] = [7, 8]
    paths = [gk.dijkstra(roads, 0, weight=weight).path_to(1) for weight in ("km", lambda edge: [7][edge.id])]
    del roads.edge_data["km"]
    for path in paths:
        picture = look(gk.draw(roads, highlight=path))
        assert ([edge.text for edge in picture.edges], picture.caption) == (["5", "6"], "path of length 7")
