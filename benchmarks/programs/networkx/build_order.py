"""A package index: an order to build in, what each change touches, the critical path, and circular imports."""

import random

import networkx as nx

r = random.Random(1)
names = [f"package-{i}" for i in range(4000)]
G = nx.DiGraph()
for i, name in enumerate(names):
    G.add_node(name)
    for _ in range(min(i, r.randint(1, 4))):
        G.add_edge(names[int(i * r.random() ** 2)], name, minutes=r.randint(1, 90) / 10)
for _ in range(300):  # A new requirement is refused if it would close a cycle.
    u, v = r.sample(names, 2)
    if not nx.has_path(G, v, u):
        G.add_edge(u, v, minutes=1.5)
print(list(nx.lexicographical_topological_sort(G)), [len(wave) for wave in nx.topological_generations(G)])
print(nx.dag_longest_path(G, "minutes"), nx.dag_longest_path_length(G, "minutes"))
print([(len(nx.descendants(G, name)), len(nx.ancestors(G, name))) for name in names])
print(list(nx.transitive_reduction(G).edges))
for name in names[-12:]:
    G.add_edge(name, r.choice(sorted(nx.ancestors(G, name))))
print([len(group) for group in nx.strongly_connected_components(G) if len(group) > 1])
print(list(nx.simple_cycles(G, length_bound=6)), nx.condensation(G))
