"""Each part of each pickled state is damaged in each way."""

import copy
from array import array
from contextlib import suppress

import pytest
from misuse.calls import assert_usable
from misuse.specimens import shown, specimens

import graphkit as gk

SPECIMENS = specimens()
VERSIONED = [name for name, one in SPECIMENS.items() if hasattr(one, "out_edges")]
JUNK = [None, -1, 0, 99, 2**31, 2**70, float("nan"), "x", [], {}]


def damaged(value):
    """Copies of a value with one thing wrong, at any depth."""
    yield from JUNK
    if isinstance(value, dict):
        for key in value:
            rest = {other: part for other, part in value.items() if other != key}
            yield rest
            yield {**rest, 99: value[key]}
            yield from ({**rest, key: part} for part in damaged(value[key]))
    elif isinstance(value, (list, tuple, array, range)) and len(value):
        items = list(value)
        variants = [items[1:], items * 2, items[::-1], items[:1] * len(items)]
        variants += [[*items[:-1], junk] for junk in JUNK] + [[junk, *items[1:]] for junk in (-1, 1, 2)]
        for variant in variants:
            if isinstance(value, array):
                with suppress(TypeError, OverflowError):
                    variant = array(value.typecode, variant)
            yield variant


def opened(specimen):
    """For each damaged state, a function that does with it what `pickle.loads` would."""
    make, arguments, state = (*specimen.__reduce_ex__(4), None)[:3]

    def load(bad):
        blank = make(*arguments)
        blank.__setstate__(bad)
        return blank

    return ((bad, lambda bad=bad: load(copy.deepcopy(bad))) for bad in damaged(state))


@pytest.mark.parametrize("name", VERSIONED)
def test_a_damaged_graph_is_refused_or_opens_sound(name):
    refused = 0
    for bad, load in opened(SPECIMENS[name]):
        try:
            graph = load()
        except gk.InvalidValueError as error:
            assert "damaged" in str(error)
            refused += 1
            continue
        print(bad)  # shown if this fails
        if isinstance(
            graph, gk.DynamicForest
        ):  # Its values and its merge may be anything, so it is not folded.
            assert all(graph.path(u, v).edges == [edge] for u, v, _, edge in copy.deepcopy(graph).edges())
            assert len({graph.find_root(v) for v in graph}) == len(gk.connected_components(graph))
            continue
        assert shown(copy.deepcopy(graph))["out_edges"] == shown(graph)["out_edges"] or "nan" in repr(bad)
        if hasattr(graph, "remove_vertex"):
            assert_usable(graph)
        elif isinstance(graph, gk.GridMap):
            gk.bfs(graph, sources=list(graph)[:1]).verify()
        else:
            assert sorted(gk.bfs(graph, graph.root).distance, key=repr) == sorted(graph.vertices(), key=repr)
    assert refused > len(JUNK)


@pytest.mark.parametrize("name", [name for name in VERSIONED if hasattr(SPECIMENS[name], "remove_vertex")])
def test_a_refused_state_leaves_a_live_graph_as_it_was(name):
    graph = copy.deepcopy(SPECIMENS[name])
    for bad, _ in opened(SPECIMENS[name]):
        try:
            graph.__setstate__(copy.deepcopy(bad))
        except gk.InvalidValueError:
            assert graph == SPECIMENS[name], bad
        else:
            graph = copy.deepcopy(SPECIMENS[name])
