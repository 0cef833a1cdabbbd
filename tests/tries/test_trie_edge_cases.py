import pickle
import random
from pathlib import Path

import pytest
from tries.test_tries_against_models import Wrapped

import graphkit as gk


def test_similar_keys_stay_apart(backend):
    keys = ["cafe", "café", "ab", "ab\0c", ""]
    assert list(gk.Trie.fromkeys(keys, backend=backend)) == sorted(keys)


def test_one_key_of_100000_characters():
    key = "ab" * 50_000
    trie = gk.Trie({key: 1})
    assert list(trie) == [key]
    assert trie.copy() == trie == pickle.loads(pickle.dumps(trie))


def test_freed_nodes_are_used_again(backend):
    trie, numbers = gk.Trie({"keep": 0}, backend=backend), gk.XorTrie(12, [0], backend=backend)
    for i in range(1, 999):
        trie[f"{i:04}"] = i
        del trie[f"{i:04}"]
        numbers.add(i)
        numbers.remove(i)
    assert (trie.backend.vertex_count, trie.backend.edge_count, numbers.backend.vertex_count) == (9, 4, 4)


def test_symbols_that_are_no_longer_used_are_let_go():
    trie = gk.Trie({("keep", 0): 0}, backend="matrix")
    for i in range(1, 2000):
        trie[i, -i] = i
        assert trie.pop((i, -i)) == i
    assert (dict(trie), len(trie._nodes.alphabet.symbols) < 400) == ({("keep", 0): 0}, True)


@pytest.mark.parametrize("length", [63, 64, 65])
def test_keys_of_any_length_and_script_are_found(length):
    keys = [letter * length for letter in "aжठ😀"]
    trie = gk.Trie.fromkeys(keys)
    assert [(key in trie, key[1:] in trie, key[1:] + "b" in trie) for key in keys] == [
        (True, False, False)
    ] * 4


def test_an_emptied_trie_takes_another_kind_of_key():
    trie = gk.Trie({"a": 1})
    del trie["a"]
    assert (b"a" in trie, trie.count((1,)), trie.prefixes(b"a")) == (False, 0, [])
    trie[b"a"] = 2
    assert (dict(trie), "a" in trie) == ({b"a": 2}, False)


@pytest.mark.parametrize(
    ("trie", "edit"),
    [
        (gk.Trie({"ab": 1}), lambda trie: trie.update(ac=2)),
        (gk.XorTrie(3, [6, 7]), lambda trie: trie.remove(6)),
    ],
)
def test_a_result_notices_that_its_trie_changed(trie, edit):
    found = gk.bfs(trie, trie.root)
    found.verify()
    edit(trie)
    with pytest.raises(gk.GraphChangedError):
        found.verify()


def test_symbols_that_cannot_be_ordered_keep_insertion_order():
    keys = [(2, 1), (2, 3), ("a",), (None,)]
    assert list(gk.Trie.fromkeys(keys)) == keys


@pytest.mark.parametrize("bad", [b"x", 5, None, ("a", [])])
def test_a_refused_update_leaves_no_trace(bad):
    trie = gk.Trie({("a",): 1})
    with pytest.raises(gk.InvalidValueError, match="hashable tuple"):
        trie.update([(("a",), 2), (("b", "c"), 3), (bad, 4)])
    assert (dict(trie), trie.vertex_count, bad in trie) == ({("a",): 1}, 2, False)


def test_a_backend_that_fails_leaves_no_trace():
    class Small(Wrapped):
        def add_vertex(self):
            if len(self.inner) == 4:
                raise MemoryError
            return self.inner.add_vertex()

    trie = gk.Trie({"a": 1}, backend=Small)
    with pytest.raises(MemoryError):
        trie["abcdef"] = 2
    trie["ax"] = 3
    assert (dict(trie), trie.vertex_count) == ({"a": 1, "ax": 3}, 3)


def test_only_values_may_change_during_iteration():
    trie = gk.Trie.fromkeys(["a", "b"])
    for key in trie:
        trie[key] = 1
    keys = iter(trie)
    del trie[next(keys)]
    with pytest.raises(RuntimeError, match="changed during iteration"):
        next(keys)


@pytest.mark.parametrize(
    "misuse",
    [
        lambda: gk.XorTrie(3).add(8),
        lambda: gk.XorTrie(3).add(-1),
        lambda: gk.XorTrie(3).min_xor(1),
        lambda: gk.XorTrie(3, [1]).kth_smallest(1),
        lambda: gk.XorTrie(3, [1]).remove(2),
        lambda: gk.AhoCorasick("word"),
        lambda: gk.AhoCorasick(["a"]).finditer(b"a"),
        lambda: gk.AhoCorasick(["a"]).suffix_link(2),
        lambda: gk.Trie(["word"]),
    ],
)
def test_misuse_is_refused(misuse):
    with pytest.raises(gk.GraphError):
        misuse()


def samples():
    return [
        gk.Trie({"": 0, "café": [1], "cab": 2}, backend="matrix"),
        gk.AhoCorasick([b"he", b"she"]),
        gk.XorTrie(70, [5, 5, 2**69], backend="multilist"),
        gk.Tree([("a", "b", 2.5), (3, "a", 10**30)], 3),
    ]


def test_pickles_of_the_first_release_open_whole():
    opened = pickle.loads((Path(__file__).parent / "format_1.pickle").read_bytes())
    assert opened == samples()
    assert [type(one.backend) for one in opened] == [type(one.backend) for one in samples()]


@pytest.mark.parametrize("sample", samples(), ids=repr)
def test_a_damaged_state_is_refused(sample):
    state = sample.__getstate__()
    for name in state:
        with pytest.raises(gk.InvalidValueError, match="damaged"):
            object.__new__(type(sample)).__setstate__({**state, name: -7})


@pytest.mark.parametrize(
    ("trie", "damage"),
    [
        (gk.Trie({"a": 1, "b": 2}), {"symbols": ["a", "a"]}),
        (gk.Trie({"a": 1, "b": 2}), {"symbols": ["a", "bc"]}),
        (gk.Trie({"a": 1, "b": 2}), {"children": [1, 1], "values": {1: 1}}),
        (gk.Trie({"a": 1, "b": 2}), {"values": {1: 1}}),
        (gk.Trie({"a": 1, "b": 2}), {"parents": [2, 1]}),
        (gk.Trie({"a": 1, "b": 2}), {"parents": [0, 8], "size": 9}),
        (gk.Trie({"a": 1, "b": 2}), {"parents": [0, 99], "size": 100}),
        (gk.XorTrie(3, [1, 2]), {"nodes": [1, 1, 2], "children": [1, 2, 1]}),
        (gk.XorTrie(3, [1, 2]), {"nodes": [0, 1, 2], "children": [0, 1, 2]}),
        (gk.XorTrie(3, [1, 2]), {"children": [1, 2, 4]}),
        (gk.XorTrie(3, [1, 2]), {"counts": {1: 1, 2: 0}}),
    ],
)
def test_a_state_that_is_no_trie_is_refused(trie, damage):
    with pytest.raises(gk.InvalidValueError, match="damaged"):
        object.__new__(type(trie)).__setstate__({**trie.__getstate__(), **damage})


@pytest.mark.parametrize(
    "trie", [gk.Trie({"ab": 1}), gk.AhoCorasick(["ab"]), gk.XorTrie(3, [6, 7])], ids=repr
)
def test_searches_run_on_every_trie(trie):
    assert sorted(gk.bfs(trie, trie.root).distance) == list(trie.vertices())
    with pytest.raises(gk.VertexNotFoundError):
        gk.dijkstra(trie, 7)


@pytest.mark.parametrize("at_once", [False, True])
def test_popitem_takes_the_least_key_under_wide_nodes_that_change(at_once):
    rng = random.Random(1)

    def word():
        return "".join(chr(300 + rng.randrange(200)) for _ in range(rng.randint(0, 1))) + chr(
            300 + rng.randrange(200)
        )

    model = dict.fromkeys((word() for _ in range(600)), 0)
    model.update((chr(300) + chr(code), 1) for code in range(300, 500))
    trie = gk.Trie(model) if at_once else gk.Trie()
    trie.update(model)
    while model:
        assert trie.popitem() == (key := min(model), model.pop(key))
        if rng.random() < 0.5:
            key = word()
            trie[key] = model[key] = len(model)
        if model and rng.random() < 0.2:
            key = rng.choice(list(model))
            del trie[key], model[key]
    with pytest.raises(KeyError):
        trie.popitem()


def test_popitem_follows_iteration_where_symbols_cannot_be_ordered():
    trie = gk.Trie.fromkeys([(symbol,) for symbol in range(100, 0, -1)])
    assert trie.popitem() == ((1,), None)
    trie["x",] = None
    assert [trie.popitem()[0] for _ in range(2)] == [(100,), (99,)]


def test_nested_patterns_give_only_the_longest_matches():
    automaton = gk.AhoCorasick(["a" * length for length in range(1, 301)] + ["a" * 1000 + "b"])
    matches = automaton.finditer("a" * 20_000, overlapping=False)
    assert [match[:2] for match in matches] == [(i, min(i + 300, 20_000)) for i in range(0, 20_000, 300)]
