"""Path sums in a tree that changes (Library Checker: dynamic_tree_vertex_add_path_sum).

Input:  n q, n values, n-1 lines `u v`, then q lines: `0 u v w x` cuts u-v and links w-x, `1 p x` adds, `2 u v` asks.
Output: for each question, the sum on the path.
"""

from operator import add

import graphkit as gk
from graphkit.contest import Reader, print_lines

BACKEND = gk.HashList


def main() -> None:
    read = Reader()
    n, q = read.integers(2)
    values = read.integers(n)
    forest: gk.DynamicForest[int] = gk.DynamicForest(
        read.edges(n - 1), vertices=n, merge=add, identity=0, values=values, commutative=True, backend=BACKEND
    )
    answers = []
    for _ in range(q):
        kind, u, v = read.integers(3)
        if kind == 0:
            forest.cut(u, v)
            w, x = read.integers(2)
            forest.link(w, x)
        elif kind == 1:
            forest[u] += v
        else:
            answers.append(forest.fold_path(u, v))
    print_lines(answers)


if __name__ == "__main__":
    main()
