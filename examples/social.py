"""A first look at a social network: `python social.py [FILE]`. Without a file, it takes a made-up club."""

import sys
from pathlib import Path

import graphkit as gk

network = gk.read(sys.argv[1] if sys.argv[1:] else Path(__file__).with_name("friends.csv"), directed=False)
core = network.subgraph(max(gk.connected_components(network), key=len))
print(f"{len(network):,} people, of whom {len(core):,} are connected")
print(f"  diameter {gk.diameter(core)}, transitivity {gk.transitivity(core):.2f}")

groups = gk.communities(core, seed=1)
print(f"{len(groups)} communities, of modularity {gk.modularity(core, groups):.2f}")
brokerage = gk.betweenness_centrality(core, samples=500, seed=1)
for group in groups[:5]:
    print(f"  {len(group):,} people, and the most central is {max(group, key=brokerage.get)}")

shown = set(sorted(core, key=brokerage.get)[-100:])  # More would crowd the picture.
colors = [shown.intersection(group) for group in groups]
gk.draw(core.subgraph(shown), "social.svg", highlight=colors, weight=1, layout="neato")
print("The picture is in social.svg")
