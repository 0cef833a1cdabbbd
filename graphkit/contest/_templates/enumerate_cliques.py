"""A sum over all cliques (Library Checker: enumerate_cliques).

Input:  n m, n values, then m lines `u v`, counting from 0.
Output: the sum of each clique's product of values, modulo 998244353.
"""

from math import prod

import graphkit as gk
from graphkit.contest import Reader

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.
MOD = 998244353


def main() -> None:
    read = Reader()
    n, m = read.integers(2)
    values = read.integers(n)
    graph = BACKEND.from_arrays(*read.edges(m), vertices=n, directed=False)
    print(sum(prod(values[v] for v in clique) for clique in gk.cliques(graph)) % MOD)


if __name__ == "__main__":
    main()
