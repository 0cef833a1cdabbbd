"""Arrays in any layout mean what their values say, and arrays of the wrong shape are refused."""

from array import array

import numpy as np
import pytest
from misuse.calls import EDGES, every_kind

import graphkit as gk


def read_only(values):
    frozen = np.array(values)
    frozen.flags.writeable = False
    return frozen


def unaligned(values):
    given = np.array(values)
    return np.frombuffer(b"\0" + given.tobytes(), given.dtype, offset=1).reshape(given.shape)


NUMPY_LAYOUTS = {
    "read-only": read_only,
    "strided": lambda values: np.repeat(values, 3, axis=-1)[..., ::3],
    "backwards": lambda values: np.flip(np.flip(values).copy()),
    "by columns": np.asfortranarray,
    "unaligned": unaligned,
    "masked": np.ma.array,
    **{dtype: lambda x, dtype=dtype: np.array(x, dtype) for dtype in (">i8", ">i4", ">u2", "u1", "u8", "O")},
}
LAYOUTS = {
    **NUMPY_LAYOUTS,
    "array": lambda values: array("h", values),
    "memoryview": lambda values: memoryview(array("q", np.repeat(values, 2)))[::2],
    "iterator": iter,
}
COLUMNS = [list(column) for column in zip(*EDGES)]


def load(kind, sources, targets, weights):
    cls, backend = kind
    return cls.from_arrays(sources, targets, weights, **({"backend": backend} if backend else {}))


def columns_for(kind):
    return [*COLUMNS[:2], [1] * len(EDGES) if kind[0] is gk.SimpleGraph else COLUMNS[2]]


@every_kind
def test_from_arrays_reads_every_layout(kind):
    columns = columns_for(kind)
    expected = [(*edge, i) for i, edge in enumerate(zip(*columns))]
    for name, layout in LAYOUTS.items():
        edges = list(load(kind, *map(layout, columns)).edges())
        assert edges == expected, name
        assert {type(field) for edge in edges for field in edge} == {int}, name
    for dtype in (">f8", ">f4", "f2", np.longdouble):
        assert list(load(kind, *columns[:2], np.array(columns[2], dtype)).edges()) == expected, dtype


@every_kind
def test_a_graph_neither_keeps_nor_changes_the_arrays_that_it_is_given(kind):
    for layout in (np.array, lambda values: array("q", values), list):
        given = list(map(layout, columns_for(kind)))
        graph = load(kind, *given)
        before = list(graph.edges())
        assert list(map(list, given)) == columns_for(kind)
        for column in given:
            column[0] = 5
        assert list(graph.edges()) == before


@every_kind
@pytest.mark.parametrize("place", range(3))
def test_a_column_of_the_wrong_shape_is_refused(kind, place):
    columns = columns_for(kind)
    good = np.array(columns[place])
    with_a_gap = np.ma.array(good, mask=np.arange(len(good)) == 2)
    for bad in (good[1:], np.tile(good, 2), good[:0], good[:, None], good[0], good * np.nan, with_a_gap):
        with pytest.raises((gk.InvalidValueError, gk.VertexNotFoundError)):
            load(kind, *columns[:place], bad, *columns[place + 1 :])


@pytest.mark.parametrize("name", ["costs", "lowers"])
def test_the_further_columns_of_a_network(name):
    values = [0, 1] * 4
    for layout in LAYOUTS.values():
        network = gk.FlowNetwork.from_arrays(*COLUMNS, **{name: layout(values)})
        assert list(network.edge_data[name[:-1]].values()) == values
    for bad in (values[1:], values * 2, [values], [np.inf] * 8):
        with pytest.raises(gk.InvalidValueError):
            gk.FlowNetwork.from_arrays(*COLUMNS, **{name: bad})


@pytest.mark.parametrize("layout", NUMPY_LAYOUTS.values(), ids=NUMPY_LAYOUTS)
def test_other_calls_read_every_layout(layout):
    matrix = [[4, 1, 3], [2, 1, 5], [3, 2, 2]]
    assert gk.assignment(layout(matrix)).cost == 5
    assert gk.from_numpy(layout(matrix)) == gk.from_numpy(np.array(matrix))
    graph = gk.MultiGraph(layout(EDGES), vertices=layout([0, 1]))
    assert graph == gk.MultiGraph(EDGES)
    graph.edge_data["km"] = layout(COLUMNS[2])
    assert gk.dijkstra(graph, sources=layout([1, 2]), weight="km").distance[6] == 7
    assert gk.distance_matrix(graph, sources=layout([0]), targets=layout([6]))[0, 6] == 10
    assert gk.Tree.from_parents([None, 0, 1], layout([0, 2, 3])).distance(0, 2) == 5
    assert list(gk.XorTrie(3, layout([5, 1]))) == [1, 5]


@pytest.mark.parametrize("layout", NUMPY_LAYOUTS.values(), ids=NUMPY_LAYOUTS)
def test_an_output_array_is_filled_rightly_or_refused(layout):
    graph = gk.MultiGraph(EDGES, directed=False)
    expected = gk.distance_matrix(graph).to_numpy().tolist()
    for blank in (np.zeros((7, 7)), np.zeros((7, 7), int)):
        out = layout(blank)
        try:
            gk.distance_matrix(graph, out=out)
        except gk.InvalidValueError:
            assert not out.any()
        else:
            assert out.tolist() == expected
    with pytest.raises(gk.InvalidValueError):
        gk.distance_matrix(graph, out=layout(np.zeros((7, 6))))
