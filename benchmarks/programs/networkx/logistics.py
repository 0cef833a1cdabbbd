"""Depots and shops: the cheapest deliveries, the network's capacity, a backbone, and drivers in pairs."""

import math
import random

import networkx as nx

r = random.Random(3)
places = {i: (r.random() * 100, r.random() * 100) for i in range(900)}
roads = nx.Graph()
for u, here in places.items():
    for v in sorted(places, key=lambda v: math.dist(here, places[v]))[1:7]:
        roads.add_edge(u, v, weight=round(10 * math.dist(here, places[v])), capacity=r.randint(20, 60))
G = roads.to_directed()
for _ in range(6):
    chosen = r.sample(list(G), 60)
    nx.set_node_attributes(G, 0, "demand")
    nx.set_node_attributes(G, {u: -25 if i < 10 else 5 for i, u in enumerate(chosen)}, "demand")
    print(nx.min_cost_flow_cost(G), [nx.maximum_flow_value(G, u, chosen[-1]) for u in chosen[:4]])
print(list(nx.minimum_spanning_tree(roads).edges), list(nx.bridges(roads)))
drivers = roads.subgraph(range(450))
print(sum(roads.edges[pair]["weight"] for pair in nx.max_weight_matching(drivers)))
