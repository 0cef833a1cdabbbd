"""Units on a tiled map find their way by A*, while walls go up and the ground wears."""

import math
import random

import networkx as nx

r = random.Random(2)
G = nx.grid_2d_graph(110, 110)
G.remove_nodes_from(r.sample(list(G), 2400))
for _, _, data in G.edges(data=True):
    data["cost"] = r.choice([1, 1, 1, 2, 3])
for turn in range(400):
    start, goal, wall = r.sample(list(G), 3)
    try:
        path = nx.astar_path(G, start, goal, heuristic=math.dist, weight="cost")
    except nx.NetworkXNoPath as error:
        print(error)
        continue
    print(path, sorted(nx.single_source_shortest_path_length(G, goal, cutoff=4)))
    for u, v in zip(path, path[1:]):
        G[u][v]["cost"] += 0.1
    if turn % 4 == 0:
        G.remove_node(wall)
