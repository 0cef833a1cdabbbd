"""A first lesson: a few calls on one small graph, where importing takes most of the time."""

import networkx as nx

G = nx.karate_club_graph()
print(nx.shortest_path(G, 16, 26), nx.diameter(G), nx.average_clustering(G))
print(nx.betweenness_centrality(G), nx.closeness_centrality(G), max(nx.find_cliques(G), key=len))
print(nx.community.greedy_modularity_communities(G), sorted(nx.minimum_spanning_tree(G).edges))
