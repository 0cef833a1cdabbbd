"""`DisjointSets` agrees with a plain model, also with checkpoints and potentials."""

import copy
import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import permutations
from operator import add, neg, xor

import pytest
from algorithms.tiny import tinies
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk


@given(tinies(weights=st.just(1), max_vertices=9))
def test_the_sets_follow_the_components(tiny):
    sets = gk.DisjointSets(tiny.vertices)
    merges = sum(sets.union(u, v) for u, v, _ in tiny.edges.values())
    sets, groups = pickle.loads(pickle.dumps(sets)), tiny.components()
    assert (sets.groups(), sets.set_count, len(sets) - merges) == (groups, len(groups), len(groups))
    assert list(sets) == tiny.vertices
    for group in groups:
        assert all(sets.size(v) == len(group) and sets.find(v) == sets.find(group[0]) in group for v in group)
        assert [v for v in sets if sets.connected(v, group[0])] == group


def test_a_union_adds_both_items_or_neither():
    sets = gk.DisjointSets()
    with pytest.raises(gk.InvalidValueError, match="hashable"):
        sets.union("a", [])
    with pytest.raises(gk.InvalidValueError, match="difference"):
        sets.union("a", "b", difference="7")
    assert "a" not in sets
    assert (sets.union("a", "b"), sets.union("b", "a"), sets.union("c", "c")) == (True, False, False)
    assert repr(sets) == "<DisjointSets: 3 items in 2 sets>"


@pytest.mark.parametrize(
    "items", [range(1, 4), range(-1, 3), range(3, 0, -1), range(5, 2), range(2**61, 2**61 + 2)]
)
def test_a_range_is_as_its_list(items):
    ours, listed = gk.DisjointSets(items), gk.DisjointSets(list(items))
    for item in (0, 1, 1.0, True, Fraction(2), 2.5, 3, 4, -1, -2, 2**61, 2**61 + 1, "1", None):
        assert (item in ours) == (item in listed)
        assert item not in ours or repr(ours.find(item)) == repr(listed.find(item))
    assert [sets.union(None, 2) and sets.groups() for sets in (ours, listed)] == [listed.groups()] * 2


def then(first, second):
    return tuple(second[i] for i in first)


def inverse(order):
    return tuple(sorted(range(3), key=order.__getitem__))


GROUPS = {
    "integers": (None, st.integers(-2, 2) | st.just(10**30)),
    "fractions": (None, st.fractions(-1, 1, max_denominator=3)),
    "xor": ((xor, abs, 0), st.integers(0, 3)),
    "permutations": ((then, inverse, (0, 1, 2)), st.sampled_from(list(permutations(range(3))))),
}


@pytest.mark.parametrize("name", GROUPS)
@given(data=st.data())
def test_checkpoints_and_potentials_agree_with_a_model(name, data):
    group, differences = GROUPS[name]
    plus, minus, zero = group or (add, neg, 0)
    sets, saved = gk.DisjointSets(5, group=group), []
    model = {item: (item, zero) for item in range(5)}  # by item: its set's name, and its potential
    unions = st.tuples(st.integers(0, 7), st.integers(0, 7), st.none() | differences)
    for step in data.draw(st.lists(unions | st.sampled_from(["checkpoint", "rollback"]), max_size=30)):
        if step == "checkpoint":
            sets.checkpoint()
            saved.append(dict(model))
        elif step == "rollback" and saved:
            sets.rollback()
            model = saved.pop()
        elif step != "rollback":
            a, b, difference = step
            (kept, at_a), (gone, at_b) = (model.setdefault(item, (item, zero)) for item in (a, b))
            if kept == gone and difference not in (None, plus(minus(at_a), at_b)):
                with pytest.raises(gk.InvalidValueError, match="the difference from"):
                    sets.union(a, b, difference=difference)
                continue
            assert sets.union(a, b, difference=difference) == (kept != gone)
            shift = plus(plus(at_a, zero if difference is None else difference), minus(at_b))
            model.update(
                {x: (kept, plus(shift, at)) for x, (name, at) in model.items() if name == gone != kept}
            )
    for twin in (sets, copy.copy(sets), pickle.loads(pickle.dumps(sets))):
        assert (list(twin), twin.set_count) == (list(model), len({name for name, _ in model.values()}))
        for a, (name, at_a) in model.items():
            members = {b: plus(minus(at_a), at_b) for b, (other, at_b) in model.items() if other == name}
            assert {b: twin.difference(a, b) for b in model if twin.connected(a, b)} == members
            assert twin.size(a) == len(members)


def test_floats_may_be_off_by_rounding_and_decimals_are_exact():
    sets = gk.DisjointSets()
    for a, b, difference in [(0, 1, 0.1), (1, 2, 0.2), (0, 2, 0.3), (2, 3, -0.3), (0, 3, 0)]:
        sets.union(a, b, difference=difference)
    with pytest.raises(gk.InvalidValueError, match=r"not 0\.3001"):
        sets.union(0, 2, difference=0.3001)
    sets.union("a", "b", difference=Decimal("1e40"))
    sets.union("b", "c", difference=Decimal("0.5"))
    assert sets.difference("c", "a") == Decimal(f"-1{'0' * 40}.5")
    with pytest.raises(gk.InvalidValueError, match="Decimal cannot"):
        sets.union("c", 1, difference=1)
    assert not sets.connected("c", 1)


def test_bad_input_is_named():
    with pytest.raises(gk.InvalidValueError, match="count"):
        gk.DisjointSets(-1)
    with pytest.raises(gk.VertexNotFoundError):
        gk.DisjointSets(3).find(3)
    with pytest.raises(gk.NoPathError, match="different sets"):
        gk.DisjointSets(3).difference(0, 1)
    with pytest.raises(gk.InvalidValueError, match="checkpoint"):
        gk.DisjointSets(3).rollback()
    with pytest.raises(gk.InvalidValueError, match="negate"):
        gk.DisjointSets(3, group=xor)


def test_a_large_float_hides_no_contradiction():
    sets = gk.DisjointSets()
    sets.union(0, 1, difference=1e12)
    sets.union(1, 2, difference=1.0)
    with pytest.raises(gk.InvalidValueError, match="not 500"):
        sets.union(1, 2, difference=500.0)


def test_a_difference_agrees_with_itself_in_any_spelling():
    sets = gk.DisjointSets(group=(lambda a, b: (a + b) % 5, lambda a: -a % 5, 0))
    assert [sets.union(0, 1, difference=difference) for difference in (-1, -1, 4, 9)] == [
        True,
        False,
        False,
        False,
    ]
