# compile: unchecked int narrow float
"""Taking the cycles out of a flow, by one depth-first search that backs up from each cycle that it cancels.

As in Cherkassky and Goldberg, "On implementing the push-relabel method for the maximum flow problem", 1997.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices


def cancel_cycles(ends: c.Indices, size: c.Index, flows: c.Numbers) -> array[int]:
    """Leave no flow round any cycle, in place; a negative flow runs against its edge. O(VE) at worst, O(E) as a rule.

    Gives the order in which the search finished the vertices: all flow now leads from later ones to earlier ones.
    """
    current: c.Indices = indices(size, -1)  # by vertex: the first arc that may still lead to a cycle
    later: c.Indices = empty("i", len(flows))  # by edge: the next arc from the same vertex
    parent: c.Indices = empty("i", size)
    state: c.Bytes = bytearray(size)  # 1 while a vertex is on the path, and 2 once it is finished
    finished: c.Indices = empty("i", size)
    count: c.Index = 0
    edge: c.Index
    root: c.Index
    with c.nogil:
        for edge in range(len(flows)):
            if flows[edge]:
                arc: c.Index = 2 * edge + (flows[edge] < 0)
                later[edge], current[ends[arc]] = current[ends[arc]], arc
        for root in range(size):
            u: c.Index = -1 if state[root] else root
            parent[root] = -1
            while u >= 0:
                c.poll(16)
                state[u], arc = 1, current[u]
                while arc >= 0 and (not flows[arc >> 1] or state[ends[arc ^ 1]] == 2):
                    arc = later[arc >> 1]
                current[u] = arc
                if arc < 0:
                    state[u], finished[count] = 2, u
                    count += 1
                    u = parent[u]
                elif not state[ends[arc ^ 1]]:
                    parent[ends[arc ^ 1]], u = u, ends[arc ^ 1]
                else:
                    start: c.Index = ends[arc ^ 1]
                    least: c.Number = abs(flows[arc >> 1])
                    v: c.Index = u
                    while v != start:
                        v = parent[v]
                        least = min(least, abs(flows[current[v] >> 1]))
                    v = u
                    while v != parent[start]:
                        c.poll(16)
                        arc = current[v]
                        flows[arc >> 1] -= -least if arc & 1 else least
                        while not flows[arc >> 1] and u != v:  # The path now ends before this arc.
                            state[u], u = 0, parent[u]
                        v = parent[v]
    return c.whole(finished)
