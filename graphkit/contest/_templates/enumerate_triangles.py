"""A sum over all triangles (Library Checker: enumerate_triangles).

Input:  n m, n values, then m lines `u v`, counting from 0.
Output: the sum of each triangle's product of values, modulo 998244353.
"""

import graphkit as gk
from graphkit.contest import Reader

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.
MOD = 998244353


def main() -> None:
    read = Reader()
    n, m = read.integers(2)
    values = read.integers(n)
    graph = BACKEND.from_arrays(*read.edges(m), vertices=n, directed=False)
    total = 0
    for a, b, c in gk.cliques(graph, 3):
        total += values[a] * values[b] % MOD * values[c] % MOD
    print(total % MOD)


if __name__ == "__main__":
    main()
