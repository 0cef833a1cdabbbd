"""Sums on a tree's paths, with changes (Library Checker: vertex_add_path_sum).

Input:  n q, n values, n-1 lines `u v`, then q lines: `0 p x` adds x to a value, `1 u v` asks.
Output: for each question, the sum on the path.
"""

from operator import add

import graphkit as gk
from graphkit.contest import Reader, print_lines

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, q = read.integers(2)
    values = read.integers(n)
    tree = gk.Tree.from_arrays(*read.edges(n - 1), vertices=n, backend=BACKEND)
    sums = gk.TreeValues(tree, add, 0, values, commutative=True)
    answers = []
    for kind, u, x in zip(*read.columns(q, 3)):
        if kind == 0:
            sums[u] += x
        else:
            answers.append(sums.fold_path(u, x))
    print_lines(answers)


if __name__ == "__main__":
    main()
