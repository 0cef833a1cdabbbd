"""The lightest edges that join some vertices (Library Checker: minimum_steiner_tree).

Input:  n m, m lines `u v w`, then k and the k vertices, counting from 0.
Output: `weight count`, then the edges' ids.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, m = read.integers(2)
    graph = BACKEND.from_arrays(*read.edges(m, weighted=True), vertices=n, directed=False)
    tree = gk.steiner_tree(graph, read.integers(read.integer()), method="exact")
    print_rows([[tree.weight, len(tree.edges)], tree.edges])


if __name__ == "__main__":
    main()
