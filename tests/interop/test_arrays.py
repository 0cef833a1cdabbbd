"""Matrices and edge frames."""

import sys
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import graphkit as gk
from support import cases

FRAMES = [(gk.to_pandas, gk.from_pandas), (gk.to_polars, gk.from_polars)]
MATRICES = [(gk.to_numpy, gk.from_numpy), (gk.to_scipy, gk.from_scipy)]
BIG = 2**53 + 1
VALUES = [
    st.integers(-(2**62), 2**62),
    st.integers(-(2**70), 2**70),
    st.floats(allow_nan=False),
    st.booleans(),
    st.text(max_size=2),
    st.dates(),
    st.sampled_from([1, "a", (1, 2), [3], Fraction(1, 3), BIG, 0.5, Decimal("0.1")]),
]
pytestmark = pytest.mark.filterwarnings("error::graphkit.FormatWarning")


@pytest.mark.parametrize(("there", "back"), FRAMES)
@given(case=cases(low=-9), values=st.sampled_from(VALUES).flatmap(lambda x: st.lists(st.none() | x)))
def test_a_frame_keeps_every_edge_and_its_data_exactly(there, back, case, values):
    graph = gk.MultiGraph(case.edges, directed=case.directed)
    graph.edge_data["x"] = {i: x for i, x in enumerate(values[: graph.edge_count]) if x is not None}
    twin = back(there(graph), directed=case.directed)
    assert twin == graph
    assert list(twin.edges()) == list(graph.edges())
    assert list(map(type, twin)) == list(map(type, graph))


@pytest.mark.parametrize("there", [gk.to_pandas, gk.to_polars])
def test_a_frame_warns_of_what_it_leaves_out(there):
    graph = gk.MultiGraph([("a", "b")], vertices="yz")
    graph.vertex_data["size"]["a"] = 1
    with pytest.warns(gk.FormatWarning, match=r"without edges \(2, such as 'y'\).*'size'") as said:
        assert len(there(graph)) == 1
    assert said[0].filename == __file__


def test_columns_with_gaps_get_the_librarys_own_types():
    graph = gk.MultiGraph([("a", "b"), ("b", "c")])
    graph.edge_data.update(n={0: BIG}, x={1: 0.5}, flag={0: True})
    assert [str(x) for x in gk.to_pandas(graph).dtypes[2:]] == ["int64", "Int64", "float64", "boolean"]
    assert gk.to_polars(graph).dtypes[1:] == [pl.String, pl.Int64, pl.Int64, pl.Float64, pl.Boolean]


@pytest.mark.parametrize("dtype", ["Int64", "UInt64", "category", "object"])
def test_pandas_integers_are_never_rounded(dtype):
    ends, gaps = (pd.Series(x, dtype=object).astype(dtype) for x in ([BIG, BIG - 1], [None, BIG]))
    frame = pd.DataFrame({"source": ends, "target": 0, "weight": ends, "n": gaps, "x": 0.5}).set_axis([7, 7])
    graph = gk.from_pandas(frame)
    assert [edge[:3] for edge in graph.edges()] == [(BIG, 0, BIG), (BIG - 1, 0, BIG - 1)]
    assert dict(graph.edge_data["n"]) == {1: BIG}


@pytest.mark.parametrize(
    ("dtype", "value"),
    [
        (pl.Int64, BIG),
        (pl.UInt64, 2**64 - 1),
        (pl.Int128, 2**100 + 1),
        (pl.Decimal(10, 1), Decimal("0.1")),
        (pl.Categorical, "a"),
        (pl.Enum(["a"]), "a"),
        (pl.Date, date(2020, 1, 2)),
        (pl.Datetime, datetime(2020, 1, 2, 3)),
    ],
)
def test_polars_values_arrive_as_python_values(dtype, value):
    whole, gaps = pl.Series([value] * 2, dtype=dtype), pl.Series([None, value], dtype=dtype)
    graph = gk.from_polars(pl.DataFrame({"source": whole, "target": whole, "x": gaps}))
    assert [(type(u), u) for u in graph] == [(type(value), value)]
    assert dict(graph.edge_data["x"]) == {1: value}


def test_pandas_times_are_labels_that_a_datetime_finds():
    days = pd.Series(pd.to_datetime(["2020-01-01"])).astype("datetime64[ns]")
    graph = gk.from_pandas(pd.DataFrame({"source": days, "target": "x", "on": days}))
    assert graph.has_edge(datetime(2020, 1, 1), "x")
    assert graph.edge_data["on"][0] == datetime(2020, 1, 1)


@pytest.mark.parametrize(("cls", "back"), [(pd.DataFrame, gk.from_pandas), (pl.DataFrame, gk.from_polars)])
def test_columns_are_chosen_by_name_and_must_be_whole(cls, back):
    frame = cls({"From": ["a", "b"], "To": ["b", "c"], "Weight": [2, 3], "km": [4, 5], "gap": [1, None]})
    assert back(frame, source="From", target="To").weight("b", "c") == 3
    assert back(frame, source="From", target="To", weight="km").weight("b", "c") == 5
    for options, cause in (
        ({"weight": "kms"}, r"no column 'kms'.*'km'"),
        ({"weight": "gap"}, "'gap' is empty at row 1"),
        ({"target": "gap"}, "'gap' is empty at row 1"),
    ):
        with pytest.raises(gk.InvalidValueError, match=cause):
            back(frame, **{"source": "From", "target": "To", **options})


@given(cases(low=-9))
def test_a_matrix_keeps_every_weight_or_refuses(case):
    merged = gk.WeightedGraph(case.edges, vertices=case.vertices, directed=case.directed)
    edges = [(case.vertices.index(u), case.vertices.index(v), w) for u, v, w, _ in merged.edges()]
    expected = gk.MultiGraph(edges, vertices=len(merged), directed=case.directed)
    weights = [w for _, _, w in edges]
    fits = (
        all(w != 0 for w in weights),
        all(type(w) in (int, float) and -(2**63) <= w < 2**63 for w in weights),
    )
    for (there, back), held in zip(MATRICES, fits):
        if held:
            assert back(there(merged), directed=case.directed) == expected
        else:
            with pytest.raises(gk.InvalidValueError, match=r"weight 0|round"):
                there(merged)


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "lil", "dok"])
@pytest.mark.parametrize("cls", [sparse.csr_array, sparse.csr_matrix])
def test_a_stored_zero_is_an_edge(cls, layout):
    matrix = cls(([0, BIG], ([0, 1], [1, 2])), shape=(4, 4)).asformat(layout)
    assert gk.from_scipy(matrix) == gk.MultiGraph([(0, 1, 0), (1, 2, BIG)], vertices=4)


@pytest.mark.parametrize(
    ("matrix", "edges"),
    [
        ([[0, BIG], [0.5, 0]], [(0, 1, BIG), (1, 0, 0.5)]),
        (np.array([[0, 2**64 - 1], [0, 0]], "uint64"), [(0, 1, 2**64 - 1)]),
        (np.array([[True, False], [False, False]]), [(0, 0, 1)]),
        (np.ma.masked_equal([[5, 0], [3, 5]], 5), [(0, 1, 0), (1, 0, 3)]),
        (np.array([[0, 5], [3, 0]], ">i2").T, [(0, 1, 3), (1, 0, 5)]),
    ],
)
def test_a_dense_matrix_is_read_as_it_is(matrix, edges):
    assert gk.from_numpy(matrix) == gk.MultiGraph(edges, vertices=2)


@pytest.mark.parametrize(("there", "back"), FRAMES + MATRICES)
def test_the_empty_graph_comes_back(there, back):
    assert back(there(gk.MultiGraph())) == gk.MultiGraph()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: gk.to_scipy(gk.MultiGraph([(0, 1), (0, 1)])), "parallel"),
        (lambda: gk.from_numpy(np.tri(2), directed=False), "symmetric"),
        (lambda: gk.from_numpy([[0, 1], [1]]), "square"),
        (lambda: gk.from_numpy([[0, 1], [np.nan, 0]], directed=False), r"\[1, 0\] is NaN"),
        (lambda: gk.from_numpy(np.eye(2) * 1j), "real number"),
        (lambda: gk.from_numpy(sparse.eye(2)), "from_scipy"),
        (lambda: gk.from_scipy(np.eye(2)), "from_numpy"),
        (lambda: gk.from_pandas(pl.DataFrame()), "a pandas DataFrame"),
        (lambda: gk.from_polars(pl.LazyFrame()), "LazyFrame"),
        (
            lambda: gk.from_pandas(pd.DataFrame([[0, 1, 2]], columns=["source", "target", "target"])),
            "two col",
        ),
    ],
)
def test_what_cannot_be_converted_is_refused_with_its_cause(call, cause):
    with pytest.raises(gk.InvalidValueError, match=cause):
        call()


def python_steps(call):
    steps = []

    def trace(*_):
        steps.append(None)
        return trace

    call()  # for imports and caches
    before = sys.gettrace()
    sys.settrace(trace)
    try:
        call()
    finally:
        sys.settrace(before)
    return len(steps)


@pytest.mark.skipif(not gk.COMPILED, reason="without a compiler all work is Python's")
@pytest.mark.parametrize("label", [int, str])
@pytest.mark.parametrize(("there", "back"), FRAMES + MATRICES)
def test_no_python_runs_for_each_edge(there, back, label):
    def steps(degree):
        edges = [(label(u), label((u + k) % 200), 1 + k, k) for u in range(200) for k in range(degree)]
        network = gk.FlowNetwork(edges)
        network.edge_data.update(note=["x"] * len(edges), some=dict.fromkeys(range(0, len(edges), 2), 3))
        return python_steps(lambda: back(there(network.copy())))

    assert steps(50) < steps(5) + 500
