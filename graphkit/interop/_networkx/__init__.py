"""The NetworkX backend. `_graphkit_networkx`, beside the package, lists its functions and loads them as needed.

Each function has the name and the parameters of NetworkX's, and gets NetworkX's own graph. Where it cannot give
the same answer, or where NetworkX would raise, it raises `Unserved`, and NetworkX's own code is called instead.
"""

from graphkit._core.arrays import COMPILED
from graphkit.interop._networkx._serving import paced, served
from graphkit.interop._networkx.kernels.kept import convert_from_nx

__all__ = ["COMPILED", "convert_from_nx", "paced", "served"]
