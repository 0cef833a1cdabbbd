import json
from math import isclose

import pytest

import graphkit as gk
from support import SHARED

RECORDS = [
    {**record, "file": expected.parent / record["file"]}
    for expected in (SHARED / "expected.json", SHARED.with_name("more-data") / "expected.json")
    if expected.exists()
    for record in json.loads(expected.read_text("utf-8"))
    if "edges" in record
]


def files(records):
    large = pytest.mark.large
    found = [pytest.param(r, id=r["file"].name, marks=[large] * (r["edges"] > 20_000)) for r in records]
    return found if RECORDS else [pytest.param(None, marks=pytest.mark.skip("../shared/data is missing"))]


def check(graph, record):
    assert (len(graph), graph.edge_count) == (record["vertices"], record["edges"])
    assert graph.directed == record.get("directed", True)
    if "weight_sum" in record:
        assert isclose(
            sum(edge.weight for edge in graph.edges()), record["weight_sum"], rel_tol=1e-12, abs_tol=1e-6
        )
    first = next(iter(graph))
    if "hop_sum" in record:
        hops = gk.bfs(graph, first).distance
        assert (len(hops), sum(hops.values())) == (record["reached"], record["hop_sum"])
    if "distance_sum" in record:
        distances = gk.dijkstra(graph, first).distance
        assert isclose(sum(distances.values()), record["distance_sum"], rel_tol=1e-12)
    if "max_flow" in record:
        assert gk.max_flow(graph).value == record["max_flow"]
    if "min_cost" in record:
        assert gk.min_cost_flow(graph).cost == record["min_cost"]


@pytest.mark.parametrize("record", files(RECORDS))
def test_a_public_file_gives_its_published_values(shared, record):
    check(gk.read(shared / record["file"]), record)


@pytest.mark.parametrize("backend", ["multilist", "matrix"])
@pytest.mark.parametrize("record", files(RECORDS))
def test_the_other_backends_give_them_too(shared, record, backend):
    if backend == "matrix" and record["vertices"] > 20_000:
        pytest.skip("too many vertices for a matrix")
    check(gk.read(shared / record["file"], backend=backend), record)


@pytest.mark.parametrize("record", files(r for r in RECORDS if r["edges"] < 3000))
def test_the_content_alone_tells_the_format(shared, read, record):
    path = shared / record["file"]
    assert read(path.read_bytes()) == gk.read(path)
