"""Tiny multigraphs that have lost vertices and edges, and what brute force says of them."""

import random
from fractions import Fraction
from math import inf
from typing import NamedTuple

from hypothesis import strategies as st

import graphkit as gk
from support import BACKENDS, Case, ProtocolOnly, cases


class Tiny(NamedTuple):
    """What is left of a `Case`. `edges` maps the surviving ids to `(u, v, weight)`."""

    case: Case
    vertices: list
    edges: dict

    @property
    def directed(self):
        return self.case.directed

    def every_form(self):
        """On each backend, with only the protocol, and on a bare backend if the labels allow."""
        graphs = [self.case.build(backend) for backend in BACKENDS]
        if self.case.vertices == list(range(len(self.case.vertices))):
            graphs.append(gk.HashList(len(self.case.vertices), directed=self.directed))
            graphs[-1].add_edges(self.case.edges)
        gk.bfs(graphs[0], sources=self.case.vertices)  # so that one has rows that the removals must drop
        for graph in graphs:
            for edge_id in set(range(len(self.case.edges))) - set(self.edges):
                graph.remove_edge_by_id(edge_id)
            for v in self.case.vertices:
                if v not in self.vertices:
                    graph.remove_vertex(v)
        return [*graphs, ProtocolOnly(graphs[1])]

    def one_answer(self, function):
        """What a function gives, which must be the same in every form."""
        first, *others = map(function, self.every_form())
        assert all(other == first for other in others)
        return first

    def two_answers(self, function):
        """What a function gives on every backend, and by the protocol, whose other order of edges may break ties."""
        first, *others, by_protocol = map(function, self.every_form())
        assert all(repr(other) == repr(first) for other in others)
        return first, by_protocol

    def without(self, vertices=(), edges=()):
        kept = {i: e for i, e in self.edges.items() if i not in edges and not {*e[:2]} & {*vertices}}
        return Tiny(self.case, [v for v in self.vertices if v not in vertices], kept)

    def arcs(self, both_ways=False):
        """`(u, v, weight, id)` for each way that an edge can be walked, in the order of the edges."""
        both_ways = both_ways or not self.directed
        return [
            (a, b, w, i)
            for i, (u, v, w) in self.edges.items()
            for a, b in [(u, v), (v, u)][: 1 + (both_ways and u != v)]
        ]

    def beyond(self, source, both_ways=False):
        """The vertices that one or more edges lead to."""
        found, arcs = set(), self.arcs(both_ways)
        while more := {v for u, v, _, _ in arcs if u == source or u in found} - found:
            found |= more
        return found

    def components(self):
        groups = [self.beyond(v, both_ways=True) | {v} for v in self.vertices]
        return [list(x) for x in dict.fromkeys(tuple(v for v in self.vertices if v in g) for g in groups)]

    def simple_paths(self, source):
        """Every simple path from a vertex, as its vertices, edge ids and weights."""
        walks, arcs = [([source], [], [])], self.arcs()
        for vertices, ids, weights in walks:
            steps = [arc for arc in arcs if arc[0] == vertices[-1] and arc[1] not in vertices]
            walks += [([*vertices, v], [*ids, i], [*weights, w]) for _, v, w, i in steps]
        return walks

    def is_walk(self, path, both_ways=False):
        arcs = {(u, v, i) for u, v, _, i in self.arcs(both_ways)}
        return len(path) == len(path.edges) + 1 and set(zip(path, path[1:], path.edges)) <= arcs

    def is_cycle(self, path, both_ways=False):
        simple = len(set(path)) == len(set(path.edges)) == len(path.edges) > 0
        return simple and path[0] == path[-1] and self.is_walk(path, both_ways)


@st.composite
def tinies(draw, acyclic=False, **options):
    """`support.cases`, half of which then lose a vertex or some edges."""
    case = draw(cases(**options))
    if acyclic:
        place = draw(st.permutations(case.vertices)).index
        case = case._replace(edges=[(*sorted((u, v), key=place), w) for u, v, w in case.edges if u != v])
    whole = Tiny(case, case.vertices, dict(enumerate(case.edges)))
    if draw(st.booleans()):
        return whole
    lost = draw(st.sets(st.sampled_from(case.vertices), max_size=min(1, len(case.vertices) - 1)))
    return whole.without(lost, draw(st.sets(st.integers(0, len(case.edges)), max_size=3)))


def total(weights):
    """The exact sum."""
    return inf if inf in weights else sum(map(Fraction, weights))


def same(ours, exact):
    """Equal; or nearly, if ours is a float."""
    return ours == exact or (type(ours) is float and abs(ours - exact) <= 1e-9)


def larger(seed, n, m, directed, weights=(1, 9)):
    """A random graph without loops or parallel edges, and its twin in NetworkX with the ids as `id`."""
    import networkx as nx

    rng, theirs = random.Random(seed), nx.gnm_random_graph(n, m, seed, directed)
    for edge_id, (_, _, data) in enumerate(theirs.edges(data=True)):
        data.update(weight=rng.randint(*weights), id=edge_id)
    return gk.WeightedGraph(theirs.edges(data="weight"), vertices=n, directed=directed), theirs
