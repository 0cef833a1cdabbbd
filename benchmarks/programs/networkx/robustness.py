"""An attack on a network: remove the best-connected nodes one at a time, and measure what is left."""

import networkx as nx

G = nx.barabasi_albert_graph(2500, 2, seed=5)
for step in range(400):
    G.remove_node(max(G.degree, key=lambda pair: pair[1])[0])
    giant = max(nx.connected_components(G), key=len)
    print(len(giant), nx.number_connected_components(G))
    if step % 80 == 79:
        core = G.subgraph(giant)
        print(nx.average_shortest_path_length(core.copy()), len(list(nx.articulation_points(core))))
splits = nx.community.girvan_newman(nx.les_miserables_graph())
print([sorted(map(sorted, next(splits))) for _ in range(4)])
