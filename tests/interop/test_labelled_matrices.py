"""Frames, sparse arrays and dicts as adjacency matrices and as costs; and objects that only look like edges."""

import io
import pickle
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from itertools import permutations
from math import inf

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import graphkit as gk
from graphkit.contest import Reader

BIG = 2**53 + 1


@pytest.mark.parametrize(
    ("frame", "edges"),
    [
        (pd.DataFrame([[5, 0], [0, 0]], index=["a", "b"], columns=["b", "a"]), [("a", "b", 5)]),
        (pd.DataFrame({"a": [0, 0], "b": [5, 0]}), [("a", "b", 5)]),
        (pl.DataFrame({"a": [0, 0], "b": [5, 0]}), [("a", "b", 5)]),
        (pl.DataFrame({"": ["b", "a"], "a": [0, 0], "b": [0, 5]}), [("a", "b", 5)]),
        (pd.DataFrame([[0, 5], [0, 0]]), [(0, 1, 5)]),
        (pd.DataFrame([[0, 5], [0, 0]], index=["a", "b"]), [("a", "b", 5)]),
        (pd.DataFrame([[5, 0], [0, 0]], index=[7, 8], columns=["8", "7"]), [(7, 8, 5)]),
        (pd.DataFrame({"a": [0, BIG], "b": [0.5, 0]}), [("a", "b", 0.5), ("b", "a", BIG)]),
        (pd.crosstab(["a", "b"], ["b", "c"]), [("a", "b", 1), ("b", "c", 1)]),
    ],
)
def test_a_frame_is_an_adjacency_matrix_by_its_labels(frame, edges):
    assert gk.from_numpy(frame) == gk.MultiGraph(edges)


def test_a_frame_with_two_kinds_of_label_is_bipartite():
    clubs = pd.DataFrame([[1, 0], [1, 2]], index=["ann", "bob"], columns=["x", "y"])
    with pytest.warns(gk.FormatWarning, match="different labels.*to_numpy"):
        graph = gk.from_numpy(clubs, directed=False)
    assert graph == gk.MultiGraph([("ann", "x"), ("bob", "x"), ("bob", "y", 2)], directed=False)


@pytest.mark.parametrize("convert", [gk.from_numpy, gk.assignment])
@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (pd.DataFrame({"a": [0, None], "b": [1, 0]}, index=["a", "b"]), r"\['b', 'a'\] is empty; fill"),
        (pl.DataFrame({"a": [0, None], "b": [1, 0]}), r"\[1, 'a'\] is empty; fill"),
        (pd.DataFrame([[0, 1], [1, 0]], columns=["a", "a"]), "two columns"),
    ],
)
def test_a_bad_frame_is_refused(convert, frame, message):
    with pytest.raises(gk.InvalidValueError, match=message):
        convert(frame)


def test_the_padding_of_blocks_is_no_edge():
    step = sparse.csr_array([[0, 1], [1, 1]])
    product = sparse.kron(step, step, format="bsr")
    assert gk.from_scipy(product) == gk.from_numpy(product.toarray())


def as_frame(library):
    def convert(cells):
        columns = {
            f"c{j}": [inf if row[j] is None else row[j] for row in cells] for j in range(len(cells[0]))
        }
        return library.DataFrame(columns, **({"strict": False} if library is pl else {}))

    return convert


def as_sparse(cells):
    entries = [(cost, i, j) for i, row in enumerate(cells) for j, cost in enumerate(row) if cost is not None]
    costs, rows, columns = np.array(entries, int).reshape(-1, 3).T
    return sparse.coo_array((costs, (rows, columns)), shape=(len(cells), len(cells[0])))


def as_dicts(cells):
    return {
        i: {f"c{j}": inf if cost is None else cost for j, cost in enumerate(row)}
        for i, row in enumerate(cells)
    }


@pytest.mark.parametrize("form", [as_frame(pd), as_frame(pl), as_sparse, as_dicts])
@given(st.data(), st.integers(1, 4), st.integers(1, 4))
def test_costs_in_any_form_give_the_best_pairs(form, data, height, width):
    row = st.lists(st.none() | st.integers(-3, 9), min_size=width, max_size=width)
    cells = data.draw(st.lists(row, min_size=height, max_size=height))
    lines = cells if height <= width else list(zip(*cells))
    choices = (
        [line[j] for line, j in zip(lines, chosen)]
        for chosen in permutations(range(len(lines[0])), len(lines))
    )
    best = min((sum(costs) for costs in choices if None not in costs), default=None)
    if best is None:
        with pytest.raises(gk.InfeasibleFlowError):
            gk.assignment(form(cells))
        return
    result = pickle.loads(pickle.dumps(gk.assignment(form(cells))))
    result.verify()
    costs = [cells[i][int(str(j).lstrip("c"))] for i, j in result.pairs]
    assert (result.cost, sum(costs), result.to_pandas()["cost"].tolist()) == (best, best, costs)


@pytest.mark.parametrize(
    ("costs", "cost", "pairs"),
    [
        ([{0: 40, 1: 10}, {0: 20, 1: 80}], 30, [(0, 1), (1, 0)]),
        ({"ann": {"cook": 1, "drive": 3}, "bob": {"cook": 2}}, 5, [("ann", "drive"), ("bob", "cook")]),
        ({"ann": [4, 1], "bob": [2, 8]}, 3, [("ann", 1), ("bob", 0)]),
        (pd.DataFrame({"cook": [4, 2], "drive": [1, 8]}, index=["ann", "bob"]), 3, [("ann", "drive"), ("bob", "cook")]),
        (pl.DataFrame({"who": ["ann", "bob"], "cook": [4, 2]}), 2, [("bob", "cook")]),
        (pd.DataFrame({"worker_id": [7, 8], "cook": [4, 2]}), 2, [(8, "cook")]),
        (sparse.csr_matrix([[4, 0], [2, 8]]), 12, [(0, 0), (1, 1)]),
    ],
)  # fmt: skip
def test_pairs_have_the_labels_of_the_costs(costs, cost, pairs):
    result = gk.assignment(costs)
    assert (result.cost, result.pairs) == (cost, pairs)
    result.pairs[0] = (pairs[0][0], "nobody")
    with pytest.raises(gk.VerificationError):
        result.verify()


def test_ends_that_differ_by_a_nanosecond_stay_apart():
    for kind in (pl.Datetime("ns"), pl.Datetime("ns", "UTC"), pl.Duration("ns"), pl.Time):
        frame = pl.DataFrame({"source": [1000, 1001], "target": [1001, 1002]}).cast(kind)
        assert len(gk.from_polars(frame)) == 3


@pytest.mark.parametrize(
    "value",
    [
        *(date(2020, 1, 2), datetime(2020, 1, 2, 3), datetime(2020, 1, 2, tzinfo=timezone.utc), time(3, 4)),
        *(timedelta(days=1), Decimal("0.10"), [1, 2], pd.Timestamp(1001), pd.Timedelta(1001), np.datetime64(1, "ns")),
    ],
    ids=repr,
)  # fmt: skip
def test_polars_gets_values_in_its_own_types(value):
    graph = gk.MultiGraph([(0, 1, Decimal("1.5")), (1, 2)])
    graph.edge_data["x"] = {0: value}
    gk.to_polars(graph).write_parquet(file := io.BytesIO())
    assert gk.from_polars(pl.read_parquet(file.getvalue())) == graph


@pytest.mark.parametrize(
    "values", [[Decimal("1e-50"), Decimal("1e50")], [date(2020, 1, 2), datetime(2020, 1, 2, 3)]]
)
def test_values_that_polars_would_change_stay_objects(values):
    graph = gk.MultiGraph([(0, 1), (1, 2)])
    graph.edge_data["x"] = values
    assert gk.to_polars(graph)["x"].to_list() == values


@pytest.mark.parametrize("build", [gk.SimpleGraph, gk.MultiGraph, lambda edges: gk.Tree(edges, 0)])
@pytest.mark.parametrize(
    ("grid", "advice"),
    [
        (nx.grid_2d_graph(2, 2), "from_networkx"),
        (nx.to_dict_of_lists(nx.grid_2d_graph(2, 2)), "from_dict"),
        (gk.from_networkx(nx.grid_2d_graph(2, 2)), r"edges\(\)"),
    ],
)
def test_a_graph_s_vertices_are_not_taken_for_edges(build, grid, advice):
    with pytest.raises(gk.InvalidValueError, match=advice):
        build(grid)


def test_the_columns_of_a_reader_are_not_taken_for_rows():
    tree = gk.Tree(Reader(io.StringIO("1 2 2 3 2 4")).edges(3, base=1), 0)
    assert tree.children(1) == [2, 3]
    assert gk.MultiGraph(Reader(io.StringIO("1 2 3 4")).columns(2, 2)) == gk.MultiGraph([(1, 2), (3, 4)])
