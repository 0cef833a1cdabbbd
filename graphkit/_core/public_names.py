"""The names in pickles.

A new pickle names only what is public. Release 1.0's pickles name the private modules in the table below, so
each of those still imports, and gives what the pickle needs.
"""

from __future__ import annotations

import sys
from collections.abc import ItemsView, ValuesView
from functools import cache, partial
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from graphkit._core.old_state import OldObject
from graphkit.errors import EdgeNotFoundError

# By package, the modules that defined something that can be pickled.
_OLD_MODULES = {
    "": "_arithmetic _labels _networkx _networkx._converted _table",
    "._rows": "_stamp",
    ".algorithms": "_networks _path",
    ".algorithms._networks": "_edge_flows _units",
    ".algorithms.connectivity": "_components _cuts _disjoint_sets _two_sat",
    ".algorithms.flows": "_disjoint _global_cut _gomory_hu _max_flow _network _result _scaling _solver",
    ".algorithms.matching": "_assignment _matching _results",
    ".algorithms.measures": "_centrality _cohesion _pagerank",
    ".algorithms.mincost": "_integers _min_cost_flow _result",
    ".algorithms.paths": "_all_shortest _bellman_ford _k_shortest _matrix _results _routes _search",
    ".algorithms.spanning": "_trees",
    ".algorithms.traversal": "_acyclic _dfs _reach _walks",
    ".backends": "_bare",
    ".graphs": "_data _flow_network _implicit _variants",
    ".interop": "_view",
}

# The packages whose old modules `import graphkit` makes importable. The others call `publish` when they are loaded.
_LOADED_AT_ONCE = ("", "._rows", ".algorithms", ".algorithms._networks", ".backends", ".graphs")

# Private classes that are gone. Only their fields are read, by the `__setstate__` of the result that held them.
_REMOVED_NAMES = {"Arithmetic", "_Integers", "_Floats", "_Decimals", "Labels", "EdgeIds", "Stamp"}
_REMOVED_NAMES |= {"Unit", "_restore"}  # in flows; `_restore` was a function inside a `partial`

# Old private names, and what is unpickled in their place.
_REPLACED: dict[str, object] = {"_Infinity": float, "_UnknownColumnError": EdgeNotFoundError}
_REPLACED.update(_Values=ValuesView, _Items=ItemsView)
_REPLACED.update(Converted=lambda graph: graph)  # It was kept in a NetworkX graph's cache.


@cache
def _stand_in(name: str) -> type[OldObject]:
    return type(name, (OldObject,), {})


def _look_up(module: str, name: str) -> object:
    root = sys.modules["graphkit"]
    if name in _REMOVED_NAMES:
        return _stand_in(name)
    if name in _REPLACED or name in getattr(root, "__all__", ()):
        return _REPLACED.get(name) or getattr(root, name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


def publish(package: str) -> None:
    """Make a package's public names pickle as `graphkit.<name>`, and its release 1.0 modules importable.

    A package calls this at the end of its `__init__.py`. The root package's call also covers the old modules of
    `_LOADED_AT_ONCE`: the packages that have no public names to be loaded later.
    """
    names = vars(sys.modules[package])
    for value in map(names.get, names["__all__"]):
        if callable(value) and "._" in value.__module__:
            value.__module__ = "graphkit"
    for home in (package,) if package != "graphkit" else (f"graphkit{part}" for part in _LOADED_AT_ONCE):
        for name in (f"{home}.{module}" for module in _OLD_MODULES.get(home[len("graphkit") :], "").split()):
            is_real = name in sys.modules or (name.rpartition(".")[0] == home and find_spec(name))
            module = import_module(name) if is_real else sys.modules.setdefault(name, ModuleType(name))
            vars(module)["__getattr__"] = partial(_look_up, name)
