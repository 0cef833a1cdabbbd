# compile: unchecked
"""Label propagation, with a queue of the vertices whose neighbours have changed.

Traag and Šubelj, "Large network community detection by fast label propagation", 2023.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit.algorithms.communities._ties import Mover, Ties


def propagate(ties: Ties, seed: int) -> array[int]:
    """Each vertex's group, once none is more strongly tied to another. Of equal groups it joins one at random."""
    mover: Mover = Mover(ties.size, seed)
    i: c.Index
    with c.nogil:
        mover.shuffle(ties.size)
        while mover.waiting:
            u: c.Index = mover.next_vertex(ties)
            count: c.Index = mover.weigh_groups(ties, u)
            own: c.Index = mover.group[u]
            most: c.Real = mover.tie[own] * (1 + 1e-12)  # Rounding must not move a vertex back and forth.
            equals: c.Index = 0
            for i in range(count):
                other: c.Index = mover.near[i]
                tie: c.Real = mover.tie[other]
                mover.tie[other] = 0
                if tie > most or (equals and tie == most):
                    equals = 0 if tie > most else equals
                    most, mover.near[equals] = tie, other
                    equals += 1
            if equals:
                mover.group[u] = mover.near[mover.below(equals)]
                mover.wake_neighbors(ties, u)
    return c.whole(mover.group)
