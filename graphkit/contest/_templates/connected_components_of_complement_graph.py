"""Components by absent edges (Library Checker: connected_components_of_complement_graph).

Input:  n m, then m lines `u v`, counting from 0.
Output: the count, then `size v...` for each component.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, m = read.integers(2)
    graph = BACKEND.from_arrays(*read.edges(m), vertices=n, directed=False)
    components = gk.connected_components(graph, complement=True)
    print(len(components))
    print_rows([len(members), *members] for members in components)


if __name__ == "__main__":
    main()
