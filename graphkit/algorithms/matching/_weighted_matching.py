"""`maximum_weight_matching`. Its kernel takes integers, so this finds some that stand for the weights."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import frexp, inf, ldexp
from typing import NamedTuple, cast

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import FLOATS, INTEGERS, Compressed, integer_arithmetic
from graphkit._core.arrays import COMPILED, take
from graphkit._core.conversion import rounded
from graphkit._core.rows import Rows, build_csr
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Packed, pack
from graphkit.algorithms._networks._unit import unit_of
from graphkit.algorithms.matching._edge_scans import loops_of
from graphkit.algorithms.matching._weighted_blossom import WeightedBlossom
from graphkit.algorithms.matching._weighted_result import OddSets, WeightedMatching
from graphkit.errors import InfeasibleFlowError, InvalidValueError
from graphkit.protocol import Graph, V, Weight


class _Solution(NamedTuple):
    positions: array[int]
    proof: OddSets


_Solver = Callable[[Column, Number], _Solution]


def maximum_weight_matching(
    graph: Graph[V], *, weight: Weight = None, perfect: bool = False
) -> WeightedMatching[V]:
    """The edges of the greatest total weight that share no vertex, in any graph. Directions are ignored.

    An edge that weighs `-inf` is never taken. O(VE log V) time at worst, and far less on most graphs.

    Args:
        perfect: The edges must touch every vertex. Negate the weights for the lightest such matching.

    Raises:
        InfeasibleFlowError: `perfect` is set, and no matching touches every vertex.
        InvalidValueError: A weight is `inf`.

    >>> best = maximum_weight_matching(WeightedGraph([("a", "b", 2), ("b", "c", 5), ("c", "d", 2)]))
    >>> best.weight, best.pairs
    (5, [('b', 'c')])
    """
    packed = pack(graph)
    weights = packed.weights(weight)
    stats, left_out, usable = WeightStats(weights), loops_of(packed.ends), weights
    if "inf" in stats.kinds:
        raise InvalidValueError(
            f"{packed.describe(weights.index(inf))} weighs inf; only -inf may forbid an edge"
        )
    if "-inf" in stats.kinds:
        left_out = array("B", [is_loop or value == -inf for is_loop, value in zip(left_out, weights)])
        usable = [0 if value == -inf else value for value in weights]
        stats = WeightStats(usable)
    rows = packed.undirected_rows()
    if 1 in left_out:
        rows = build_csr(packed.ends, packed.edge_count, packed.vertex_count, True, True, left_out)
    solve = partial(_solve, packed, rows, perfect)
    exactly = partial(_exactly, solve, usable)
    numbers = stats.arithmetic(2)
    if COMPILED and isinstance(numbers, Compressed):
        # The duals of the smaller integers are no proof for the true ones, so `verify()` has those solved again.
        positions = solve(numbers.tightest().convert_all(usable), 1).positions
        return WeightedMatching(packed, positions, weights, weight, perfect, lambda: exactly().proof)
    found = None
    if COMPILED and numbers is FLOATS:
        found = _on_a_grid(
            solve, cast("array[float]", FLOATS.convert_all(usable)), _headroom(packed, perfect)
        )
    positions, proof = found or (exactly() if stats.kinds else solve(usable, 1))
    return WeightedMatching(packed, positions, weights, weight, perfect, lambda: proof)


def _headroom(packed: Packed, perfect: bool) -> int:
    """The factor by which a value in the kernel can exceed the greatest weight."""
    return 8 * (packed.vertex_count + 1) if perfect else 16


def _exactly(solve: _Solver, weights: Column) -> _Solution:
    """Solve with each weight as a whole number of one common unit, so that nothing is rounded."""
    unit = unit_of(weights)
    return solve(unit.counts(weights), unit.scale)


def _on_a_grid(solve: _Solver, floats: array[float], headroom: int) -> _Solution | None:
    """Solve with floats cut to as many bits as fit, unless that may be off by more than 1e-11 of the answer."""
    largest = max(max(floats), -min(floats))
    exponent = 59 - headroom.bit_length() - frexp(largest)[1]
    if abs(exponent) > 1000:
        return None
    found = solve(rounded(floats, 0.0, ldexp(1.0, exponent), INTEGERS.infinity), Fraction(2) ** exponent)
    error = ldexp(len(found.proof.duals), -exponent)
    is_fine = error <= 1e-11 * sum(map(abs, take(floats, found.positions))) or not largest
    return found if is_fine else None


def _solve(packed: Packed, rows: Rows, perfect: bool, whole: Column, scale: Number) -> _Solution:
    """`whole` are integers, which stand for the weights times `scale`."""
    largest = max(max(whole, default=0), -min(whole, default=0))
    arithmetic = integer_arithmetic(largest * _headroom(packed, perfect))
    solver = arithmetic.kernel(WeightedBlossom)(
        rows, packed.ends, arithmetic.convert_all(whole), perfect, arithmetic
    )
    stuck = solver.solve()
    if stuck >= 0:
        raise InfeasibleFlowError(
            f"no matching touches every vertex: if the vertex {packed.labels[stuck]!r} has a partner, another has none"
        )
    positions = array("i", sorted([arc >> 1 for arc in c.whole(solver.mate) if arc >= 0 and not arc & 1]))
    return _Solution(
        positions, OddSets(packed.labels, c.whole(solver.parent), c.whole(solver.duals), 2 * scale)
    )
