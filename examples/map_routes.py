"""From a street map as OSMnx saves it to routes, a closed road and a matrix of travel times.

Give it your own GraphML file, or it takes an invented town.
"""

import math
import sys
from pathlib import Path

import graphkit as gk

streets = gk.read(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_name("town.graphml"))
router = gk.Router(streets, weight="travel_time")
metres, seconds = streets.edge_data["length"], streets.edge_data["travel_time"]

# One-way streets may leave some junctions cut off, so the trips are between those of the largest strong component.
junctions = sorted(max(gk.strongly_connected_components(streets), key=len), key=streets.vertex_data["x"].get)
home, work = junctions[0], junctions[-1]


def show(title):
    route = router.shortest_path(home, work)
    print(
        f"{title}: {route.length:.0f} s and {sum(metres[edge] for edge in route.edges):.0f} m, by {route.vertices}"
    )
    return route


route = show("to work")
middle = route.edges[len(route.edges) // 2]
usual, seconds[middle] = seconds[middle], math.inf
try:
    show("with a road closed")
except gk.NoPathError:
    print("with a road closed there is no way")
seconds[middle] = usual

stops = junctions[:: len(junctions) // 4 + 1]
times = router.distance_matrix(stops, stops)
for source in stops:
    print(source, *(f"{times[source, target]:6.0f}" for target in stops))
