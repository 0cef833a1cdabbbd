"""A column's name given as `weighted=` is refused, and does not silently mean the edges' own weights."""

import pytest

import graphkit as gk


@pytest.mark.parametrize(
    "measure", [gk.betweenness_centrality, gk.closeness_centrality, gk.harmonic_centrality, gk.pagerank]
)
def test_a_column_name_is_refused_with_the_way_out(measure):
    with pytest.raises(gk.InvalidValueError, match="pass weight='time'"):
        measure(gk.path_graph(3), weighted="time")
    roads = gk.WeightedGraph([(0, 1, 1), (1, 2, 1), (0, 2, 5)])
    assert measure(roads, weighted="weight") == measure(roads, weighted=True)
