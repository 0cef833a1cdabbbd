"""Labels are told apart exactly as a dict's keys are."""

import sys
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk
from graphkit._core.cell_dict import CellDict

MODULUS = sys.hash_info.modulus
INTEGERS = st.sampled_from([0, 1, 2, 5, 2**31 - 1])
LOOK_ALIKES = st.one_of(
    INTEGERS,
    *(INTEGERS.map(twin) for twin in (float, Fraction, bool, str, lambda n: (n,), lambda n: -n)),
    *(INTEGERS.map(step.__add__) for step in (MODULUS, 2**31, 2**32, 2**64)),
)


@given(st.lists(INTEGERS), st.lists(LOOK_ALIKES), st.lists(LOOK_ALIKES))
def test_a_graph_has_the_vertices_that_a_dict_would(first, later, asked):
    graph, model = gk.SimpleGraph(), {}
    for labels in (first, later):
        for label in labels:
            assert graph.add_vertex(label) == model.setdefault(label, label)
        assert [(type(u), u) for u in graph] == [(type(u), u) for u in model]
        assert [label in graph for label in asked] == [label in model for label in asked]


def test_a_label_from_a_refused_batch_is_not_taken_for_the_one_that_gets_its_number():
    graph = gk.WeightedGraph([(50, 7, 1)], on_duplicate="error")
    with pytest.raises(gk.InvalidValueError):
        graph.add_edges([(90, 7, 1), (50, 7, 1)])
    graph.add_edge(31, 7, 1)
    assert (90 in graph, graph.has_edge(90, 7), graph.has_edge(31, 7)) == (False, False, True)


PARTS = st.sampled_from([0, 1, 1.0, True, -1, 2**20 - 1, 2**20, 2**61, 2**61 - 1, "a", None, (0, 1)])


@given(st.lists(st.tuples(st.lists(PARTS, max_size=4).map(tuple) | PARTS, st.booleans()), max_size=30))
def test_the_dict_for_pypy_is_as_any_dict(steps):
    ours, plain = CellDict(), {}
    for number, (label, deletes) in enumerate(steps):
        assert ours.get(label, -1) == plain.get(label, -1)
        assert ours.setdefault(label, number) == plain.setdefault(label, number)
        if deletes:
            del ours[label], plain[label]
        else:
            ours[label] = plain[label] = number
