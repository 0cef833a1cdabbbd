# compile: unchecked
"""The steps of the iterations that multiply by a graph's adjacency matrix."""

from __future__ import annotations

from array import array
from math import sqrt

import graphkit._core.native as c
from graphkit._core.arrays import empty
from graphkit._core.rows import Rows


@c.struct
class Adjacency:
    """The matrix that gives each vertex the sum of the values at the sources of its in-edges, times their weights."""

    first: c.Indices
    sources: c.Indices
    weights: c.Reals  # by arc; empty if all are 1

    def __init__(self, in_rows: Rows, weights: array[float]) -> None:
        self.first, self.sources, self.weights = in_rows.first, in_rows.targets, weights

    @c.step
    def arriving(self, x: c.Reals, v: c.Index) -> c.Real:
        even: c.Real = 0  # Two sums let the additions overlap.
        odd: c.Real = 0
        arc: c.Index = self.first[v]
        stop: c.Index = self.first[v + 1]
        if v & 1023 == 0:
            c.poll(1 << 14)
        if len(self.weights):
            while arc < stop:
                even += x[self.sources[arc]] * self.weights[arc]
                arc += 1
            return even
        while arc + 1 < stop:
            even += x[self.sources[arc]]
            odd += x[self.sources[arc + 1]]
            arc += 2
        return even + odd + x[self.sources[arc]] if arc < stop else even + odd

    def power_step(self, x: c.Reals, shift: c.Real) -> tuple[float, float]:
        """Multiply a unit vector by the matrix plus `shift`, and scale it back. Gives how it moved and grew."""
        y: c.Reals = empty("d", len(x))
        squares: c.Real = 0
        moved: c.Real = 0
        v: c.Index
        with c.nogil:
            for v in range(len(x)):
                y[v] = self.arriving(x, v) + shift * x[v]
                squares += y[v] * y[v]
        growth: c.Real = sqrt(squares)
        for v in range(len(x) if growth else 0):
            moved += (y[v] / growth - x[v]) * (y[v] / growth - x[v])
            x[v] = y[v] / growth
        return sqrt(moved), growth - shift

    def gauss_seidel_step(self, x: c.Reals, alpha: c.Real, beta: c.Reals) -> tuple[float, float]:
        """Give each vertex in turn `beta` plus `alpha` times what arrives. Gives the sums of the changes and values."""
        change: c.Real = 0
        total: c.Real = 0
        v: c.Index
        with c.nogil:
            for v in range(len(x)):
                value: c.Real = alpha * self.arriving(x, v) + beta[v]
                change += max(value - x[v], x[v] - value)
                total += max(value, -value)
                x[v] = value
        return change, total

    def lanczos_step(self, before: c.Reals, now: c.Reals, last_beta: c.Real) -> tuple[float, float]:
        """For a symmetric matrix: overwrite `before` with the basis vector after `now`. Gives alpha and beta."""
        alpha: c.Real = 0
        squares: c.Real = 0
        v: c.Index
        with c.nogil:
            for v in range(len(now)):
                before[v] = self.arriving(now, v) - last_beta * before[v]
                alpha += before[v] * now[v]
            for v in range(len(now)):
                before[v] -= alpha * now[v]
                squares += before[v] * before[v]
        beta: c.Real = sqrt(squares)
        inverse: c.Real = 1 / beta if beta else 0.0
        for v in range(len(now)):
            before[v] *= inverse
        return alpha, beta


def add_multiple(total: c.Reals, factor: c.Real, x: c.Reals) -> None:
    """Add a multiple of one vector to another."""
    v: c.Index
    for v in range(len(x)):
        total[v] += factor * x[v]


def normalize(x: c.Reals, floor: c.Real) -> None:
    """Raise the values to at least `floor`, and scale the vector to the length 1, unless it is all 0."""
    most: c.Real = 0
    squares: c.Real = 0
    v: c.Index
    for v in range(len(x)):
        x[v] = max(x[v], floor)
        most = max(most, max(x[v], -x[v]))
    for v in range(len(x) if most else 0):
        x[v] /= most  # So the squares cannot overflow.
        squares += x[v] * x[v]
    length: c.Real = sqrt(squares)
    for v in range(len(x) if most else 0):
        x[v] /= length


def top_eigenvector(diagonal: c.Reals, beside: c.Reals) -> tuple[float, array[float]]:
    """The greatest eigenvalue and its vector, for a symmetric tridiagonal matrix with positive off-diagonal entries.

    A number is above every eigenvalue if the pivots of that number minus the matrix are all positive. Bisection
    finds the least such number, and two steps of inverse iteration with its pivots then give the vector.
    """
    size: c.Index = len(diagonal)
    pivots: c.Reals = empty("d", size)
    x: c.Reals = array("d", [1.0]) * size
    low: c.Real = 0
    high: c.Real = 0
    i: c.Index
    turn: c.Index
    for i in range(size):
        high = max(high, diagonal[i] + beside[i] + (beside[i - 1] if i else 0.0))
    high *= 1.5
    for turn in range(55):
        middle: c.Real = high if turn == 54 else (low + high) / 2
        i = 0
        pivots[0] = middle - diagonal[0]
        while pivots[i] > 0 and i + 1 < size:
            i += 1
            pivots[i] = middle - diagonal[i] - beside[i - 1] * beside[i - 1] / pivots[i - 1]
        low, high = (low, middle) if pivots[i] > 0 else (middle, high)
    for _ in range(2):
        for i in range(1, size):
            x[i] += beside[i - 1] * x[i - 1] / pivots[i - 1]
        for i in range(size - 1, -1, -1):
            x[i] = (x[i] + (beside[i] * x[i + 1] if i + 1 < size else 0.0)) / pivots[i]
        normalize(x, 0.0)
    return high, c.whole(x)
