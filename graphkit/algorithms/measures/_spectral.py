"""`eigenvector_centrality` and `katz_centrality`, by which a vertex matters if those that lead to it do.

Bonacich, "Factoring and weighting approaches to status scores and clique identification", 1972; Katz, "A new status
index derived from sociometric analysis", 1953; Lanczos, "An iteration method for the solution of the eigenvalue problem
of linear differential and integral operators", 1950.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Mapping
from itertools import count
from math import inf, sqrt

from graphkit._core.aliases import Number
from graphkit._core.arithmetic import FLOATS
from graphkit._core.arrays import filled, take
from graphkit._core.numbers import as_count, as_finite, as_number
from graphkit._rows import Packed, pack
from graphkit.algorithms._nonnegative import strengths
from graphkit.algorithms.measures._adjacency_matrix import Adjacency, add_multiple, normalize, top_eigenvector
from graphkit.algorithms.traversal._kahn import kahn
from graphkit.errors import InvalidValueError, LimitError
from graphkit.protocol import Graph, V, Weight

_FADING_CHECK = 1 << 16  # the step of the power iteration at which scores that are fading to 0 are set to 0


def eigenvector_centrality(
    graph: Graph[V],
    *,
    weighted: bool = False,
    weight: Weight = None,
    tolerance: float = 1e-10,
    max_iterations: int = 100_000,
) -> dict[V, float]:
    """Give each vertex a score in proportion to the sum of its predecessors'. The squares of the scores add up to 1.

    Each edge counts 1, or its weight if `weighted` is set or a `weight` is given. In a graph of several components,
    only those with the greatest eigenvalue score above 0. The iteration ends when another step would move the scores
    by less than `tolerance`. O(V + E) time for each iteration.

    Raises:
        InvalidValueError: The graph is directed and has edges but no cycle, so that every score fades to 0.
        NegativeWeightError: A weight is negative.
        LimitError: The scores have not settled after `max_iterations`.

    >>> round(eigenvector_centrality(star_graph(4))[0], 6)
    0.707107
    """
    packed, matrix = _matrix(graph, weighted, weight, tolerance, max_iterations, "eigenvector_centrality")
    size = packed.vertex_count
    if packed.directed and packed.edge_count and len(kahn(packed.rows())) == size:
        raise InvalidValueError(
            "eigenvector_centrality needs a directed graph to have a cycle; "
            "use Katz's centrality, or directed=False if the edges have no direction"
        )
    scores = filled("d", size, 1 / sqrt(size or 1))
    iteration = (
        _power_iteration(matrix, scores) if packed.directed else _lanczos(matrix, scores, float(tolerance))
    )
    for _, change in zip(range(max_iterations), iteration):
        if change < tolerance:
            return dict(zip(packed.labels, scores))
    raise LimitError(
        f"eigenvector_centrality has not settled after {max_iterations} iterations; "
        "raise tolerance= or max_iterations=, or use pagerank"
    )


def katz_centrality(
    graph: Graph[V],
    *,
    alpha: float = 0.1,
    beta: Number | Mapping[V, Number] = 1,
    normalized: bool = True,
    weighted: bool = False,
    weight: Weight = None,
    tolerance: float = 1e-10,
    max_iterations: int = 100_000,
) -> dict[V, float]:
    """Give each vertex `beta`, plus `alpha` times the sum of its predecessors' scores.

    Edges count as in `eigenvector_centrality`. The iteration ends when the scores change by less than `tolerance`
    of their sum. O(V + E) time for each iteration.

    Args:
        alpha: The share of a score that passes along an edge. It must be below one over the greatest eigenvalue.
        beta: The score that each vertex has of its own: one number, or a mapping from vertices, with 0 for the
            rest.
        normalized: Whether to scale the scores so that their squares add up to 1.

    Raises:
        InvalidValueError: `alpha` is not below one over the greatest eigenvalue, so that the scores grow without end.
        NegativeWeightError: A weight is negative.
        LimitError: The scores have not settled after `max_iterations`.

    >>> katz_centrality(SimpleGraph([("a", "b"), ("b", "c")]), alpha=0.5, normalized=False)
    {'a': 1.0, 'b': 1.5, 'c': 1.75}
    """
    if not 0 <= as_number(alpha, "alpha") < 1e100:
        raise InvalidValueError(f"alpha must be from 0 to 1e100, not {alpha!r}")
    packed, matrix = _matrix(graph, weighted, weight, tolerance, max_iterations, "katz_centrality")
    own = _own_scores(packed, beta)
    scores, total = own[:], 0.0
    for _ in range(max_iterations):
        change, total = matrix.gauss_seidel_step(scores, float(alpha), own)
        if not total < inf:
            break
        if change <= tolerance * total:
            if normalized:
                normalize(scores, -inf)
            return dict(zip(packed.labels, scores))
    if packed.directed and len(kahn(packed.rows())) == len(own) and not total < inf:
        raise LimitError("the scores are too large for floats; lower alpha=")
    # The power iteration's growth tends to the eigenvalue.
    estimate = filled("d", len(own), 1 / sqrt(len(own) or 1))
    growth = 0.0
    for _ in range(200):
        growth = matrix.power_step(estimate, growth / 4)[1]
    if not alpha * growth < 1:
        bound = f"below about {1 / growth:.3g}" if growth < inf else "that is far smaller"
        raise InvalidValueError(f"the scores grow without end; this graph needs an alpha= {bound}")
    raise LimitError(
        f"katz_centrality has not settled after {max_iterations} iterations; lower alpha=, or raise max_iterations="
    )


def _matrix(
    graph: Graph[V], weighted: bool, weight: Weight, tolerance: float, max_iterations: int, name: str
) -> tuple[Packed, Adjacency]:
    if as_number(tolerance, "tolerance") <= 0:
        raise InvalidValueError(f"tolerance must be positive, not {tolerance!r}")
    as_count(max_iterations, "max_iterations")
    packed = pack(graph)
    weights, rows = strengths(packed, weighted, weight, name, name != "katz_centrality"), packed.in_rows()
    return packed, Adjacency(rows, weights and take(weights, rows.edges))


def _own_scores(packed: Packed, beta: Number) -> array[float]:
    if not hasattr(beta, "items"):
        return filled("d", packed.vertex_count, FLOATS.convert(as_finite(beta, "beta")))
    own = filled("d", packed.vertex_count, 0.0)
    for label, value in beta.items():
        own[packed.number(label)] = FLOATS.convert(as_finite(value, "beta"))
    return own


def _power_iteration(matrix: Adjacency, scores: array[float]) -> Iterator[float]:
    """Improve the scores, and yield how far each step moves them.

    Adding a share of the eigenvalue to the diagonal keeps the scores from going round a cycle for ever.
    """
    growth = matrix.power_step(scores[:], 0.0)[1]
    before = scores[:]
    for step in count(1):
        moved, growth = matrix.power_step(scores, growth / 4)
        if step == _FADING_CHECK // 2:
            before = scores[:]
        elif step == _FADING_CHECK and any(
            lasting := [now * (now > 0.6 * then) for now, then in zip(scores, before)]
        ):
            # Where one part leads to another of the same eigenvalue, the first's scores only halve as the steps double.
            scores[:] = array("d", lasting)
            normalize(scores, 0.0)
            moved = inf
        yield moved


def _lanczos(matrix: Adjacency, scores: array[float], tolerance: float) -> Iterator[float]:
    """Improve the scores as `_power_iteration` does, in about the square root of its steps, for a symmetric matrix.

    It yields `inf` while it builds a basis, and then how far one more step moves the scores. If the basis vectors
    are too many to keep, they are computed again to add up the answer.
    """
    while True:
        alphas, betas, due = array("d"), array("d"), 4
        kept: list[array[float]] = []
        for vector, alpha, beta in _basis(matrix, scores):
            if len(kept) < 32:
                kept.append(vector[:])
            alphas.append(alpha)
            betas.append(beta)
            if alphas[0] == 0:  # There is no edge.
                yield 0.0
            if len(alphas) >= due or beta < tolerance * alphas[0]:
                value, mixture = top_eigenvector(alphas, betas)
                due += 1 + due // 8
                if beta * mixture[-1] < max(tolerance / 4, 1e-14) * value:
                    break
            yield inf
        total = filled("d", len(scores), 0.0)
        vectors = kept if len(kept) == len(mixture) else (step[0] for step in _basis(matrix, scores))
        for share, vector in zip(mixture, vectors):
            add_multiple(total, share, vector)
        normalize(total, 0.0)
        scores[:] = total
        yield matrix.power_step(scores, value)[0]


def _basis(matrix: Adjacency, start: array[float]) -> Iterator[tuple[array[float], float, float]]:
    """Yield each vector of Lanczos's basis, with the entries that it adds to the diagonal and beside it."""
    before, now, beta = filled("d", len(start), 0.0), start[:], 0.0
    while True:
        alpha, beta = matrix.lanczos_step(before, now, beta)
        yield now, alpha, beta
        before, now = now, before
