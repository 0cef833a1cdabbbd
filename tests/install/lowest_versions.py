"""A program that takes a graph through every converter. `test_lowest_versions.py` runs it."""

import io
from datetime import timedelta

import graphkit as gk

for labels in (("a", "b", "c"), (0, 1, 2), ((0, 0), (0, 1), (1, 1))):
    u, v, w = labels
    graph = gk.MultiGraph([(u, v, 4), (v, w, 1.5)])
    for library in ("numpy", "scipy"):
        matrix = getattr(gk, f"to_{library}")(graph)
        assert getattr(gk, f"from_{library}")(matrix) == gk.MultiGraph([(0, 1, 4), (1, 2, 1.5)]), library
    assert gk.dijkstra(graph, u).to_pandas()["distance"].tolist() == [0, 4, 5.5]
    assert gk.distance_matrix(graph).to_pandas().shape == (3, 3)
    graph.edge_data.update(road=["E6", "E16"], wait=[timedelta(1), timedelta(2)])
    for library in ("pandas", "polars", "networkx", "igraph", "rustworkx"):
        back = getattr(gk, f"from_{library}")(getattr(gk, f"to_{library}")(graph))
        assert back.edge_count == 2 and back.edge_data["wait"][1] == timedelta(2), library
        assert library == "rustworkx" or back == graph, library

import openpyxl  # noqa: E402
import pandas  # noqa: E402
import polars  # noqa: E402
import scipy.sparse  # noqa: E402

costs = {"x": [4, 2], "y": [1, 8]}
for frame in (pandas.DataFrame(costs), polars.DataFrame(costs)):
    assert gk.assignment(frame).pairs == [(0, "y"), (1, "x")]
    assert gk.from_numpy(frame).weight("x", "y") == 1
assert gk.assignment(scipy.sparse.csr_array([[4, 0], [2, 8]])).cost == 12

roads = gk.MultiGraph([("a", "b", 4)])
gk.write(roads, file := io.BytesIO(), format="parquet")
assert gk.read(io.BytesIO(file.getvalue())) == roads
(book := openpyxl.Workbook()).active.append(["a", "b", 4])
book.save(file := io.BytesIO())
assert gk.read(io.BytesIO(file.getvalue())) == roads
print("all converters work")
