"""`positions`, `color`, `size`, `labels` and `edge_labels` show in the picture."""

import re
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from math import dist, inf, nan

import pytest

import graphkit as gk

CORNERS = {"a": (0, 0), "b": (Fraction(4), 0.0), "c": (Decimal(4), "3")}


def triangle(**columns):
    graph = gk.WeightedGraph([("a", "b", 4), ("b", "c", 3), ("a", "c", 5)], directed=False)
    for name, values in columns.items():
        graph.vertex_data[name] = dict(zip("abc", values))
    return graph


def texts(picture):
    return sorted(node.text for node in picture.nodes if node.text)


def darkness(node):
    return -sum(bytes.fromhex(node.fill[1:]))


@pytest.mark.parametrize("given", [CORNERS, CORNERS.get, ("east", "north"), None])
def test_vertices_lie_at_their_positions_with_y_upwards(look, given):
    columns = ("x", "y") if given is None else ("east", "north")
    graph = triangle(**dict(zip(columns, [(0, 4, "4.0"), (0, 0, 3)])))
    picture = look(gk.draw(graph, positions=given))
    a, b, c = (dot.place for dot in look(gk.draw(graph, positions=given, labels=False)).nodes)
    assert (a[1], b[0], dist(a, b) / dist(b, c)) == pytest.approx((b[1], c[0], 4 / 3), abs=0.01)
    assert (a[0] < b[0], c[1] < b[1]) == (True, True)
    assert (texts(picture), sorted(edge.text for edge in picture.edges)) == (["a", "b", "c"], ["3", "4", "5"])


def test_a_layout_or_a_missing_point_overrides_the_graphs_own_positions(look):
    assert gk.draw(triangle(x=(0, 1, 2), y=(0, 1, 2)), layout="dot") == gk.draw(triangle(), layout="dot")
    assert gk.draw(triangle(x=(0, 1, 2), y=(0, 1))) == gk.draw(triangle())


@pytest.mark.parametrize("points", [[], [(5, 5)], [(1, 1), (1, 1)], [(-1e308, 0), (1e308, 1e-300)]])
def test_any_points_fit_the_page(look, points):
    assert len(look(gk.draw(gk.HashList(len(points)), positions=dict(enumerate(points)))).nodes) == len(
        points
    )


def test_a_maze_is_drawn_as_its_grid(look):
    maze = gk.grid_map(["A.#", "#.B"])
    svg = gk.draw(maze, highlight=gk.shortest_path(maze, (0, 0), (1, 2)))
    squares = [
        re.search(rf'<title>v{u}</title>\s*<polygon[^>]* points="([-\d.]+),([-\d.]+)', svg) for u in range(4)
    ]
    (x, y), *others = [(float(found[1]), float(found[2])) for found in squares]
    assert [(round((b - y) / 24), round((a - x) / 24)) for a, b in others] == [(0, 1), (1, 1), (1, 2)]
    assert len(look(svg).edges) == 3


def test_a_large_map_has_every_edge_and_names_the_ends_of_its_route(look):
    graph = gk.grid_graph(50, 60)
    route = gk.shortest_path(graph, 0, 2999)
    svg = gk.draw(graph, positions=lambda v: divmod(v, 60), highlight=route)
    lines = re.findall(r'<polyline fill="none" stroke="(#\w+)"[^>]* points="([^"]*)"', svg)
    assert sum(len(points.split()) - 1 for _, points in lines) == graph.edge_count
    assert sum(len(points.split()) - 1 for colour, points in lines if colour == "#2563eb") == len(route.edges)
    assert texts(look(svg)) == ["0", "2999"]


@pytest.mark.parametrize("option", ["color", "highlight"])
@pytest.mark.parametrize("values", [(0.5, 0.1, 0.3), (Decimal(900), Fraction(1, 3), 2), (1e308, -1e308, 0.0)])
def test_greater_numbers_are_darker_and_have_a_legend(look, option, values):
    picture = look(gk.draw(triangle(), **{option: dict(zip("abc", values))}))
    a, b, c = map(darkness, picture.nodes)
    assert a > c > b
    assert picture.caption.startswith("log scale:" * (values[0] == 900) + f"{float(values[1]):.3g}")


def test_groups_get_a_colour_each_and_a_legend(look):
    hostile = '<b>\\N&amp;"'
    for color in ("team", [{"a", "c"}, ["b"]], {"a": 0, "b": 1, "c": 0}, lambda v: v == "b"):
        picture = look(gk.draw(triangle(team=(hostile, "y", hostile)), color=color))
        a, b, c = (node.fill for node in picture.nodes)
        assert a == c != b
        assert color != "team" or picture.caption.split() == [f"team:{hostile}", "y"]


def test_a_colour_that_is_named_is_used(look):
    picture = look(gk.draw(triangle(), color={"a": "#123456", "b": "red"}))
    assert (picture.nodes[0].fill, picture.nodes[1].colour, picture.caption) == ("#123456", "#dc2626", "")


def test_an_area_goes_with_its_number(look):
    svg = gk.draw(triangle(people=(100, 25, 0)), size="people")
    large, medium, least = (
        float(radius)
        for _, radius in sorted(re.findall(r'<title>(\w+)</title>\s*<ellipse[^>]* rx="([\d.]+)"', svg))
    )
    assert (large / medium, least < medium) == (pytest.approx(2, abs=0.1), True)
    assert "0 to 100" in look(svg).caption


def test_a_column_of_the_edges_colours_and_widens_them(look):
    graph = triangle()
    graph.edge_data["load"] = {0: 1.5, 1: 9.0}
    svg = gk.draw(graph, color="load", size="load")
    assert len({edge.colour for edge in look(svg).edges}) == 3
    assert 'stroke-width="5.4"' in svg


def test_labels_are_given_or_left_out(look):
    graph = triangle(name=("Ann", "<Bo>"))
    picture = look(gk.draw(graph, labels="name", edge_labels={("b", "a"): "near", 2: 0.25}))
    assert (texts(picture), [edge.text for edge in picture.edges]) == (["<Bo>", "Ann"], ["near", "", "0.25"])
    picture = look(gk.draw(graph, labels=False, edge_labels=lambda edge: edge.source))
    assert (texts(picture), [edge.text for edge in picture.edges]) == ([], ["a", "b", "a"])
    assert [edge.text for edge in look(gk.draw(gk.path_graph(2), edge_labels=True)).edges] == ["1"]


def test_labels_give_way_to_those_of_better_joined_vertices(look):
    graph = gk.WeightedGraph([("the hub", f"vertex {v}", 7) for v in range(150)], directed=False)
    picture = look(gk.draw(graph))
    places = [node.place for node in picture.nodes if node.text]
    assert ("the hub" in texts(picture), 5 < len(places) < 100, len(picture.nodes)) == (True, True, 151)
    assert all(abs(a[0] - b[0]) > 30 or abs(a[1] - b[1]) > 9 for a, b in combinations(places, 2))
    assert not any(edge.text for edge in picture.edges)
    assert len(texts(look(gk.draw(graph, labels=True)))) == 151


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"positions": {"a": (0, 0)}}, "position of vertex 'b'"),
        ({"positions": {**CORNERS, "c": (nan, 1)}}, "two finite numbers"),
        ({"positions": {**CORNERS, "c": "12"}}, "two finite numbers"),
        ({"positions": ("lon", "lat")}, "names no column"),
        ({"positions": CORNERS, "layout": "dot"}, "not both"),
        ({"color": "colour"}, "names no column"),
        ({"color": 3}, "a mapping or a function"),
        ({"color": {0: 1}}, "none of the graph's vertices"),
        ({"size": {"a": -1}}, "not negative"),
        ({"size": {"a": inf}}, "finite"),
        ({"edge_labels": {"a": 1}}, "none of the graph's edges"),
    ],
)
def test_a_wrong_option_is_named(options, cause):
    with pytest.raises(gk.InvalidValueError, match=cause):
        gk.draw(triangle(), **options)


@pytest.mark.parametrize("option", ["color", "highlight"])
def test_scores_by_edge_id_colour_the_edges(look, option):
    graph = gk.SimpleGraph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)], directed=False)
    picture = look(gk.draw(graph, **{option: gk.edge_betweenness(graph)}))
    assert len({node.fill for node in picture.nodes}) == 1
    assert min(picture.edges, key=lambda edge: sum(bytes.fromhex(edge.colour[1:]))).name == "v2->v3"


def test_the_weights_can_be_named_as_a_column(look):
    assert len({edge.colour for edge in look(gk.draw(triangle(), color="weight")).edges}) == 3


def test_a_legend_tells_near_numbers_apart(look):
    caption = look(gk.draw(triangle(), color={"a": 1_000_001, "b": 1_000_002, "c": 1_000_003})).caption
    assert "1,000,001.5" in caption and "1,000,002.5" in caption


def test_a_maze_shades_its_dearer_cells_under_a_route(look):
    maze = gk.grid_map([".~..", "###."], cost={".": 1, "~": 4.5})
    picture = look(gk.draw(maze, highlight=gk.shortest_path(maze, (0, 0), (1, 3))))
    assert picture.named["v1"].fill != picture.named["v2"].fill == picture.named["v3"].fill
    assert "4.5" in picture.caption.partition("cost")[2]


def test_an_edge_bends_round_a_vertex_in_its_way():
    svg = gk.draw(triangle(), positions={"a": (0, 0), "b": (1, 0), "c": (2, 0)})
    line = re.search(r'<title>v0&#45;&gt;v2</title>\s*<path[^>]* d="([^"]*)"', svg)[1]
    heights = [float(y) for y in re.findall(r",([-\d.]+)", line)]
    assert max(heights) - min(heights) > 5
