"""The rules of the package that import-linter's contract of layers does not hold."""

import ast
from collections import defaultdict
from graphlib import TopologicalSorter

from support import ROOT

TREES = {
    path.relative_to(ROOT).with_suffix("").parts: ast.parse(path.read_bytes())
    for path in (ROOT / "graphkit").rglob("*.py")
}
NAMED_TUPLE_MEMBERS = {"_replace", "_asdict", "_fields", "_make"}
# NetworkX's and the executors', with no public equal.
OTHER_LIBRARIES = {"_atlas", "_EDGE_OK", "_graph", "_max_workers"}


def is_private(name):
    return name.startswith("_") and not name.endswith("__") and name not in NAMED_TUPLE_MEMBERS


def members_defined(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ClassDef):
            for item in node.body:
                target = getattr(item, "target", None) or getattr(item, "targets", [item])[0]
                yield getattr(target, "id", None) or getattr(target, "name", None)
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) and is_own(node):
            yield node.attr


def is_own(attribute):
    """Whether an attribute is one of the running method's own object, as a subclass may use its base's."""
    return ast.unparse(attribute.value) in ("self", "cls", "super()", "twin")


def private_uses(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and is_private(node.attr) and not is_own(node):
            yield node.attr, node.lineno
        elif isinstance(node, ast.ImportFrom) and node.module.startswith("graphkit"):
            yield from ((alias.name, node.lineno) for alias in node.names if is_private(alias.name))


def test_no_package_touches_the_private_members_of_another():
    homes = defaultdict(set)
    for module, tree in TREES.items():
        homes[module[-1]].add(module[1])
        for name in members_defined(tree):
            homes[name].add(module[1])
    assert homes["_enumerate"] == {"backends"}
    assert not [
        f"{'/'.join(module)}.py:{line} {name}"
        for module, tree in TREES.items()
        for name, line in private_uses(tree)
        if name in homes and module[1] not in homes[name] and name not in OTHER_LIBRARIES
    ]


def test_nothing_asks_whether_an_object_has_a_private_member():
    assert not [
        f"{'/'.join(module)}.py:{node.lineno}"
        for module, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Call)
        and ast.unparse(node.func) in ("hasattr", "getattr")
        and isinstance(node.args[1], ast.Constant)
        and is_private(node.args[1].value)
        and node.args[1].value not in OTHER_LIBRARIES
    ]


def test_no_modules_import_each_other_in_a_circle():
    names = {".".join(module).removesuffix(".__init__"): tree for module, tree in TREES.items()}
    imports = defaultdict(set)
    for name, tree in names.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                imports[name].update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                full = [f"{node.module}.{alias.name}" for alias in node.names]
                imports[name].update(target if target in names else node.module for target in full)
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("graphkit.backends._store") < order.index("graphkit.graphs")
