"""Thousands of tiny graphs: rings, fragments, a topological index, and duplicates by isomorphism."""

import random
from collections import defaultdict

import networkx as nx

r = random.Random(4)
kinds = defaultdict(list)
for _ in range(3000):
    G = nx.Graph()
    size = r.randint(5, 16)
    for atom in range(size):
        G.add_node(atom, element=r.choice("CCCCCCCNO"))
        if atom:
            G.add_edge(atom, r.randint(max(0, atom - 2), atom - 1))
    for _ in range(r.randint(0, 2)):
        G.add_edge(*r.sample(range(size), 2))
    print(nx.cycle_basis(G), nx.is_connected(G), list(nx.bridges(G)), nx.shortest_path(G, 0, size - 1))
    alike = kinds[size, nx.wiener_index(G)]
    if not any(nx.is_isomorphic(G, other, node_match=lambda a, b: a == b) for other in alike):
        alike.append(G)
print(sum(map(len, kinds.values())))
