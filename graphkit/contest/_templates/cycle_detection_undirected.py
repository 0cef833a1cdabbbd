"""A cycle in an undirected graph (Library Checker: cycle_detection_undirected).

Input:  n m, then m lines `u v`, counting from 0.
Output: -1, or k, the k vertices and the k edges' ids.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, m = read.integers(2)
    graph = BACKEND.from_arrays(*read.edges(m), vertices=n, directed=False)
    cycle = gk.find_cycle(graph)
    print_rows([[-1]] if cycle is None else [[len(cycle.edges)], cycle.vertices[:-1], cycle.edges])


if __name__ == "__main__":
    main()
