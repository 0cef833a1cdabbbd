"""Sums in subtrees, with changes (Library Checker: vertex_add_subtree_sum).

Input:  n q, n values, the parents of 1..n-1, then q lines: `0 u x` adds x to a value, `1 u` asks.
Output: for each question, the sum in the subtree.
"""

from operator import add

import graphkit as gk
from graphkit.contest import Reader, print_lines

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, q = read.integers(2)
    values = read.integers(n)
    tree = gk.Tree.from_parents([-1, *read.integers(n - 1)], backend=BACKEND)
    sums = gk.TreeValues(tree, add, 0, values, commutative=True)
    answers = []
    for _ in range(q):
        kind, u = read.integers(2)
        if kind == 0:
            sums[u] += read.integer()
        else:
            answers.append(sums.fold_subtree(u))
    print_lines(answers)


if __name__ == "__main__":
    main()
