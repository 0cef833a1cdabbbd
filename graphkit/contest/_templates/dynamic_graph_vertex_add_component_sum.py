"""Component sums as edges change (Library Checker: dynamic_graph_vertex_add_component_sum).

Input:  n q, n values, then q lines: `0 u v` adds an edge, `1 u v` removes it, `2 v x` adds x to a value, `3 v` asks.
Output: for each question, the sum of the values in v's component.
"""

from __future__ import annotations

import graphkit as gk
from graphkit.contest import Reader, print_lines

Join = tuple[int, int, int, int]  # two items, and the range of the questions during which they are joined


def answer(
    sets: gk.DisjointSets[int], totals: list[int], asked: list[int], joins: list[Join], low: int, high: int
) -> list[int]:
    """Make the joins that last through a range of questions, answer each half of it, and undo them."""
    sets.checkpoint()
    shorter, replaced = [], []
    for join in joins:
        u, v, start, stop = join
        if start <= low and high <= stop:
            u, v = sets.find(u), sets.find(v)
            if sets.union(u, v):
                root = sets.find(u)
                replaced.append((root, totals[root]))
                totals[root] = totals[u] + totals[v]
        elif start < high and low < stop:
            shorter.append(join)
    if shorter and high - low > 1:
        middle = (low + high) // 2
        sums = answer(sets, totals, asked, shorter, low, middle) + answer(
            sets, totals, asked, shorter, middle, high
        )
    else:
        sums = [totals[sets.find(v)] for v in asked[low:high]]
    for root, total in reversed(replaced):
        totals[root] = total
    sets.rollback()
    return sums


def main() -> None:
    read = Reader()
    n, q = read.integers(2)
    totals = read.integers(n)
    asked: list[int] = []
    joins: list[Join] = []
    since: dict[tuple[int, int], int] = {}  # for each edge that is there: the first question that sees it
    for _ in range(q):
        kind, u = read.integers(2)
        if kind == 3:
            asked.append(u)
        elif kind == 2:  # An addition is a new item that joins the vertex for good.
            joins.append((u, len(totals), len(asked), q))
            totals.append(read.integer())
        else:
            u, v = sorted([u, read.integer()])
            if kind == 0:
                since[u, v] = len(asked)
            else:
                joins.append((u, v, since.pop((u, v)), len(asked)))
    joins += [(u, v, start, q) for (u, v), start in since.items()]
    print_lines(answer(gk.DisjointSets(len(totals)), totals, asked, joins, 0, len(asked)) if asked else [])


if __name__ == "__main__":
    main()
