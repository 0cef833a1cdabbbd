"""Turns any `Graph` into the packed rows that every kernel reads. `gk.csr` is the public form of this.

`pack` gives a whole graph at once. `explore` gives rows as a search asks for them. Both read built-in storage in
bulk, and any other graph through the protocol.
"""

from graphkit._rows.dispatch import explore
from graphkit._rows.explorer import Explorer, WeightedRows
from graphkit._rows.journal import Journal
from graphkit._rows.packed import Packed, Snapshot, is_stored, pack, storage_behind, stored_columns
from graphkit._rows.public import CSR, csr
from graphkit._rows.served import ServedGraph
from graphkit._rows.stamp import NO_GRAPH, Stamp
from graphkit._rows.weights import settled_weight, weight_function
from graphkit.backends._storage import make_edge

__all__ = [
    "CSR",
    "NO_GRAPH",
    "Explorer",
    "Journal",
    "Packed",
    "ServedGraph",
    "Snapshot",
    "Stamp",
    "WeightedRows",
    "csr",
    "explore",
    "is_stored",
    "make_edge",
    "pack",
    "settled_weight",
    "storage_behind",
    "stored_columns",
    "weight_function",
]
