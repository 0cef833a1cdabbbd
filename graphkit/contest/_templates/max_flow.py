"""A maximum flow in a directed network.

Input:  n m s t, then m lines `u v capacity`, counting from 0.
Output: the flow's value, then each edge's flow.
"""

import graphkit as gk
from graphkit.contest import Reader, print_lines

BACKEND = gk.MultiList


def main() -> None:
    read = Reader()
    n, m, source, sink = read.integers(4)
    network = BACKEND.from_arrays(*read.edges(m, weighted=True, base=0), vertices=n, directed=True)
    result = gk.max_flow(network, source, sink, method="push_relabel")
    print(result.value)
    print_lines(result.flow.values())


if __name__ == "__main__":
    main()
