"""The i-th vertex of a path in a tree (Library Checker: jump_on_tree).

Input:  n q, n-1 lines `u v`, then q lines `s t i`, counting from 0.
Output: for each, the vertex i edges from s towards t, or -1.
"""

import graphkit as gk
from graphkit.contest import Reader, print_lines

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, q = read.integers(2)
    tree = gk.Tree.from_arrays(*read.edges(n - 1), vertices=n, backend=BACKEND)
    stops = map(tree.jump, *read.columns(q, 3))
    print_lines([-1 if stop is None else stop for stop in stops])


if __name__ == "__main__":
    main()
