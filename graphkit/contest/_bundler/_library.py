"""The library's sources, as definitions that are looked up by key.

A key is `module:name`, or `module:` for a module itself. Linked code has keys in place of its global names.
"""

from __future__ import annotations

import ast
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.machinery import PathFinder
from pathlib import Path

from graphkit.contest._bundler._syntax import assignments, walk

ROOT = Path(__file__).parents[2]
RUNTIME = "graphkit.contest._bundler._runtime:"
FALSE_IN_A_BUNDLE = {"TYPE_CHECKING", "COMPILED", "c.NATIVE"}


def is_ours(name: str) -> bool:
    """Whether a key or a module's name lies within graphkit."""
    return name.partition(":")[0].partition(".")[0] == "graphkit"


@cache
def is_standard(module: str) -> bool:
    """Whether a module comes with Python."""
    top, folder = module.partition(".")[0], sysconfig.get_path("stdlib")
    known = top in sys.builtin_module_names or top in getattr(sys, "stdlib_module_names", ())
    return known or PathFinder.find_spec(top, [folder, f"{folder}/lib-dynload"]) is not None


def source_file(module: str) -> Path | None:
    """Where a module of ours is written. An installed wheel has its sources beside its extensions."""
    if f"{module}:" == RUNTIME:
        return Path(__file__).with_name("_runtime.py")
    path = ROOT.joinpath(*module.split(".")[1:])
    return next((file for file in (path / "__init__.py", Path(f"{path}.py")) if file.is_file()), None)


def imported(node: ast.Import | ast.ImportFrom) -> Iterator[tuple[str, str]]:
    """Each name that an import binds, with the key that it asks for."""
    for alias in node.names:
        if isinstance(node, ast.ImportFrom):
            yield alias.asname or alias.name, f"{node.module}:{alias.name}"
        else:
            module = alias.name if alias.asname else alias.name.partition(".")[0]
            yield alias.asname or module, f"{module}:"


def bound_names(nodes: Iterable[ast.AST]) -> set[str]:
    """The names that some statements bind in their own scope."""
    names: set[str] = set()
    pending = list(nodes)
    while pending:
        node = pending.pop()
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)):
            names.add(node.name)
        elif isinstance(node, (ast.Import, ast.ImportFrom)):
            names.update(name for name, _ in imported(node))
        elif isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            names.add(node.id)
        elif isinstance(node, ast.comprehension):
            pending += [node.iter, *node.ifs]
        elif not isinstance(node, ast.Lambda):
            if isinstance(node, ast.ExceptHandler) and node.name:
                names.add(node.name)
            pending += ast.iter_child_nodes(node)
    return names


class Module:
    """One source file: what it imports, and the statements that make each of its names."""

    def __init__(self, file: Path) -> None:
        self.imports: dict[str, str] = {}
        self.starred: list[str] = []
        self.definitions: dict[str, list[ast.stmt]] = {}
        self._read(ast.parse(file.read_bytes()).body)

    def _read(self, body: list[ast.stmt]) -> None:
        for node in body:
            if isinstance(node, ast.ImportFrom) and _is_star_import(node):
                self.starred.append(str(node.module))
            elif isinstance(node, (ast.Import, ast.ImportFrom)):
                self.imports.update(imported(node))
            elif isinstance(node, ast.If) and ast.unparse(node.test) in FALSE_IN_A_BUNDLE:
                # The root package names in this way the topics that it loads on first use.
                self._read([part for part in node.body if _is_star_import(part)] + node.orelse)
            elif len(pairs := assignments(node)) > 1:  # Of `a, b = x, y`, a bundle may need only one half.
                self._read([ast.copy_location(ast.Assign([target], value), node) for target, value in pairs])
            else:
                for name in bound_names([node]) or _amended(node):
                    self.definitions.setdefault(name, []).append(node)

    def exports(self) -> list[str]:
        """The names in `__all__`."""
        nodes = [part for node in self.definitions.get("__all__", []) for part in walk(node)]
        return [
            node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)
        ]


def _is_star_import(node: ast.stmt) -> bool:
    return isinstance(node, ast.ImportFrom) and node.names[0].name == "*"


def _amended(node: ast.stmt) -> set[str]:
    """The name that a statement like `Class.field = 1` or `table.update(...)` adds to."""
    part: ast.AST = node.targets[0] if isinstance(node, ast.Assign) else getattr(node, "value", node)
    while isinstance(part, (ast.Attribute, ast.Subscript, ast.Call)):
        part = part.func if isinstance(part, ast.Call) else part.value
    return {part.id} if isinstance(part, ast.Name) else set()


class Library:
    """graphkit's modules, each parsed on first use. None is imported."""

    def __init__(self) -> None:
        self._modules: dict[str, Module] = {}

    def module(self, name: str) -> Module:
        if name not in self._modules:
            file = source_file(name)
            if file is None:
                raise LookupError(name)
            self._modules[name] = Module(file)
        return self._modules[name]

    def resolve(self, key: str) -> str:
        """Follow imports to where a name is defined. A `LookupError` if that is nowhere."""
        home, _, name = key.partition(":")
        if not is_ours(home):
            return key
        module = self.module(home)
        if not name or (name in module.definitions and name not in module.imports):
            return key
        if module.imports.get(name, key) != key:
            return self.resolve(module.imports[name])
        for other in module.starred:
            if name in self.module(other).exports():
                return self.resolve(f"{other}:{name}")
        return self.resolve(f"{home}.{name}:")

    def public_names(self, home: str) -> list[str]:
        """What `from home import *` binds."""
        module = self.module(home)
        starred = [name for other in module.starred for name in self.module(other).exports()]
        return module.exports() or [*module.imports, *module.definitions, *starred]

    def import_order(self, homes: list[str]) -> list[str]:
        """Some modules and those that they import, each after all that it needs."""
        order: list[str] = []
        seen: set[str] = set()

        def visit(home: str) -> None:
            if is_ours(home) and home not in seen:
                seen.add(home)
                for key in self.module(home).imports.values():
                    visit(self.resolve(key).partition(":")[0])
                order.append(home)

        for home in sorted(homes):
            visit(home)
        return order
