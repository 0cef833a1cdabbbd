"""Maximum flow with `method="auto"`."""

import graphkit as gk
from benchmarks import networks, peers, workloads
from benchmarks.harness import Entry, race, race_table, wanted
from benchmarks.networks import lattice, with_floats

AXES = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
KING = [(1, 0), (0, 1), (1, 1), (1, -1)]
FOR_PUSHING = ["OR-Tools", "igraph"]
FOR_IMAGES = ["OR-Tools", "PyMaxflow"]
SHAPES = {
    "random": (lambda: networks.random(50_000, 500_000), ["OR-Tools", "PyMaxflow"]),
    "dense": (lambda: networks.random(1000, 500_000), FOR_PUSHING),
    "scale-free": (networks.scale_free, [*FOR_PUSHING, "SciPy"]),
    "grid, corner to corner": (lambda: workloads.grid(300)._replace(sink=300 * 300 - 1), networks.PEERS),
    "volume": (lambda: lattice((40, 40, 40), AXES, 60), FOR_IMAGES),
    "image, 8 neighbours": (lambda: lattice((256, 256), KING, 100), FOR_IMAGES),
    "image, stiff": (lambda: lattice((200, 200), KING[:2], 1500), FOR_IMAGES),
    "closure": (networks.closure, [*FOR_PUSHING, "PyMaxflow"]),
    "path": (networks.path, ["OR-Tools", "PyMaxflow"]),
}
FLOATS = {
    "floats, deep": (workloads.layers, "igraph"),
    "floats, image": (workloads.segmentation, "PyMaxflow"),
}
if workloads.DATA.exists():
    SHAPES["ak-4102"] = (lambda: networks.dimacs("ak-4102"), ["igraph", "PyMaxflow"])


def flow_race(name, w, rivals, target, with_flows=False):
    ours = Entry(lambda g: gk.max_flow(g, w.source, w.sink).value, lambda: peers.ours(w))
    if with_flows:
        ours.run = lambda g: (result := gk.max_flow(g, w.source, w.sink)).flow and result.value
    return race(name, ours, {peer: networks.PEERS[peer](w) for peer in rivals}, target, rounds=3)


def run():
    families = [family for family in workloads.FLOW_FAMILIES if wanted(family.__name__)]
    races = [flow_race(family.__name__, family(), networks.PEERS, 1.0) for family in families]
    yield race_table("Maximum flow", races, mean_target=0.7)
    races = [
        flow_race(
            family.__name__,
            family(),
            ["OR-Tools", "PyMaxflow"][: 1 + (family is workloads.segmentation)],
            1.0,
            True,
        )
        for family in families
    ]
    note = "Reading `flow` takes the cycles out of it. The peers still give only the value."
    yield race_table("The same, with the flow on each edge", races, note, mean_target=0.7)
    races = [flow_race(name, make(), rivals, 1.5) for name, (make, rivals) in SHAPES.items() if wanted(name)]
    yield race_table(
        "Maximum flow on other shapes", races, "Each row has the peers that are quick on its shape."
    )
    races = [
        flow_race(name, with_floats(make()), [rival], 1.5)
        for name, (make, rival) in FLOATS.items()
        if wanted(name)
    ]
    note = (
        "Layers and segmentation with random floats. The peers round at each step; graphkit's cut is exact."
    )
    yield race_table("Maximum flow on floats", races, note)
