"""Draw the pictures of the README and the docs: `python docs/images/make.py [FOLDER [SUFFIX]]`."""

import sys
from pathlib import Path

import graphkit as gk
from graphkit.backends._hashlist import slots_of

PIPES = [
    ("well", "north", 11),
    ("well", "south", 12),
    ("north", "mill", 12),
    ("south", "north", 4),
    ("south", "farm", 11),
    ("farm", "mill", 5),
    ("mill", "town", 19),
    ("farm", "town", 4),
]
ROADS = [
    *[("A", "B", 4), ("A", "C", 2), ("B", "C", 5), ("B", "D", 10), ("C", "E", 3)],
    *[("E", "D", 4), ("D", "F", 3), ("E", "G", 9), ("G", "F", 2)],
]
LINKS = ["ab", "bc", "ca", "cd", "de", "ed", "ef", "bf", "fg", "gh", "hf"]
SKILLS = [("Ann", "cook"), ("Ann", "drive"), ("Bo", "cook"), ("Cy", "drive"), ("Cy", "paint"), ("Di", "cook")]
MAZE = [
    "..#.....#..",
    ".##.###.#.#",
    "....#...#..",
    "###.#.###.#",
    "....#......",
    ".####.####.",
    "......#....",
]


def pictures():
    """Each picture's name, graph and options."""
    pipes = gk.FlowNetwork(PIPES, source="well", sink="town")
    yield "flow", pipes, {"highlight": gk.max_flow(pipes)}
    roads = gk.WeightedGraph(ROADS)
    yield "path", roads, {"highlight": gk.shortest_path(roads, "A", "F")}
    yield "search", roads, {"highlight": gk.dijkstra(roads, "A")}
    both_ways = gk.WeightedGraph(ROADS, directed=False)
    yield "spanning", both_ways, {"highlight": gk.minimum_spanning_tree(both_ways)}
    links = gk.SimpleGraph(map(tuple, LINKS))
    yield "components", links, {"highlight": gk.strongly_connected_components(links)}
    skills = gk.SimpleGraph(SKILLS)
    yield "matching", skills, {"highlight": gk.bipartite_matching(skills)}
    club = gk.read(Path(__file__).parents[2] / "examples/friends.csv", directed=False, weight=False)
    yield "social", club, {"highlight": gk.communities(club, seed=1)}
    yield "ranks", club, {"color": gk.communities(club, seed=1), "size": gk.pagerank(club)}
    maze = gk.grid_map(MAZE)
    yield "maze", maze, {"highlight": gk.shortest_path(maze, (0, 0), (6, 10))}
    town = gk.read(Path(__file__).parents[2] / "examples/town.graphml")
    junctions = list(town)
    route = gk.shortest_path(town, junctions[0], junctions[-1], weight="travel_time")
    yield "town", town, {"highlight": route, "labels": False}
    yield "automaton", gk.AhoCorasick(["he", "she", "his", "hers"]), {}
    yield "xor", gk.XorTrie(4, [3, 9, 12, 13, 13]), {}


def small_table():
    """Each table has its own salt, so look for one with a few probes, all of them short."""
    while True:
        table = gk.HashList.from_arrays([0, 0, 0, 1, 1, 2, 2, 3], [1, 2, 3, 2, 3, 0, 3, 1])
        probes = [slot - content.home for slot, content in enumerate(slots_of(table)) if content]
        if sorted(filter(None, probes)) == [1, 2]:
            return table


def main(folder=Path(__file__).parent, suffix="svg"):
    for name, graph, options in pictures():
        gk.draw(graph, Path(folder, f"{name}.{suffix}"), **options)
    small_table().draw_table(Path(folder, f"table.{suffix}"))


if __name__ == "__main__":
    main(*sys.argv[1:])
