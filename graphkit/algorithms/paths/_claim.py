"""What a function claims of the path that it returns, for that path's `verify()`."""

from __future__ import annotations

from graphkit._core.aliases import Label, Number
from graphkit._core.path import Path
from graphkit._rows import Stamp, weight_function
from graphkit.errors import VerificationError
from graphkit.protocol import Weight


class Claim:
    """The question that was asked. A subclass adds the method that checks a path.

    That method imports its certificate when it is called. Then neither `import graphkit`, nor a bundle whose
    program verifies nothing, pays for it.
    """

    def __init__(self, stamp: Stamp, weight: Weight, source: Label = None, target: Label = None) -> None:
        self.stamp, self.weight, self.source, self.target = stamp, weight, source, target

    def weights_along(self, path: Path[Label]) -> list[Number]:
        """The weight of each of a path's edges, which must be a walk in the graph."""
        graph, weights = self.stamp.graph(), []
        weigh = weight_function(graph, self.weight)
        for u, v, edge_id in zip(path.vertices, path.vertices[1:], path.edges):
            found = [edge for edge in graph.out_edges(u) if edge[3] == edge_id and edge[1] == v]
            if not found:
                raise VerificationError(f"edge {edge_id} does not lead from {u!r} to {v!r}")
            weights.append(weigh(found[0]))
        return weights
