"""Restating a definition for a bundle: keys for global names, and no docstrings, types or C vocabulary."""

from __future__ import annotations

import ast
from contextlib import suppress
from typing import Any

from graphkit.contest._bundler._library import Library, bound_names, imported, is_ours
from graphkit.contest._bundler._syntax import key_of, parameters

NATIVE = "graphkit._core.native:"
FALSE = {
    f"{NATIVE}NATIVE",
    "graphkit._core.arrays:COMPILED",
    "graphkit._core.extras:INSTALLED",
    "typing:TYPE_CHECKING",
}
MARKS = {f"{NATIVE}struct", f"{NATIVE}step", f"{NATIVE}direct", f"{NATIVE}dual", "typing:final"}
BLOCKS = {f"{NATIVE}nogil", f"{NATIVE}gil", f"{NATIVE}exclusive"}
HINTS = {f"{NATIVE}poll", f"{NATIVE}prefetch", f"{NATIVE}prefetch_item", f"{NATIVE}trim"}


class Linker(ast.NodeTransformer):
    """Links the statements of one module. Unless `generic`, classes lose their type parameters."""

    def __init__(self, library: Library, home: str, generic: bool) -> None:
        self._library, self._home, self._generic = library, home, generic
        self._scopes: list[dict[str, str]] = []  # each maps its names to themselves, or to keys
        self._members: set[str] = set()  # bound so far by the class body that is being read
        self._has_fields = False

    def _lookup(self, name: str) -> str:
        if name in self._members:
            return name
        for scope in reversed(self._scopes):
            if name in scope:
                return scope[name]
        module = self._library.module(self._home)
        if name in module.definitions or name in module.imports:
            return self._library.resolve(f"{self._home}:{name}")
        return name if name.startswith("__") or name == "super" else f"builtins:{name}"

    def _named(self, key: str, node: ast.Name | ast.Attribute) -> ast.expr:
        if key in FALSE and isinstance(node.ctx, ast.Load):
            return ast.Constant(False)
        return ast.Name(key, node.ctx)

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self._named(self._lookup(node.id), node)

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        self.generic_visit(node)
        owner = key_of(node.value)
        if owner == NATIVE:  # Some of these exist only in C, and go with the branch that names them.
            return self._named(owner + node.attr, node)
        if owner.endswith(":") and is_ours(owner):
            return self._named(self._library.resolve(owner + node.attr), node)
        return node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        if key_of(node.func) == "cast" and self._lookup("cast") == "typing:cast":
            return self.visit(node.args[1])  # type: ignore[no-any-return]
        if getattr(node.func, "attr", "") == "kernel" and len(node.args) == 1:
            # Nothing is compiled, so `arithmetic.kernel(x)` is `x`.
            return self.visit(node.args[0])  # type: ignore[no-any-return]
        if key_of(node.func) == "NamedTuple" and isinstance(node.args[1], ast.List):
            fields = [ast.literal_eval(x.elts[0]) for x in node.args[1].elts if isinstance(x, ast.Tuple)]
            return _named_tuple(ast.literal_eval(node.args[0]), fields, [])
        self.generic_visit(node)
        if isinstance(node.func, ast.Subscript) and _names_a_class(key_of(node.func.value)):
            node.func = node.func.value
        return node.args[0] if key_of(node.func) == f"{NATIVE}whole" else node

    def visit_Expr(self, node: ast.Expr) -> ast.stmt | None:
        self.generic_visit(node)
        hint = isinstance(node.value, ast.Call) and key_of(node.value.func) in HINTS
        return None if hint or isinstance(node.value, ast.Constant) else node

    def visit_With(self, node: ast.With) -> ast.With | list[ast.stmt]:
        self.generic_visit(node)
        node.items = [item for item in node.items if key_of(item.context_expr) not in BLOCKS]
        return node if node.items else node.body

    def visit_AnnAssign(self, node: ast.AnnAssign) -> Any:
        if self._has_fields:
            value = node.value and self.visit(node.value)
            return ast.AnnAssign(node.target, ast.Name("builtins:object", ast.Load()), value, 1)
        return node.value and self.visit(ast.copy_location(ast.Assign([node.target], node.value), node))

    def visit_Import(self, node: ast.Import | ast.ImportFrom) -> ast.stmt | None:
        ours = [(name, key) for name, key in imported(node) if is_ours(key)]
        for name, key in ours:
            self._scopes[-1][name] = key
            with suppress(LookupError):  # As in Python, a bad import matters only if it is reached.
                self._scopes[-1][name] = self._library.resolve(key)
        return None if ours else node

    visit_ImportFrom = visit_Import

    def visit_Global(self, node: ast.Global) -> ast.stmt:
        self._scopes[-1].update((name, f"{self._home}:{name}") for name in node.names)
        return ast.Global([self._lookup(name) for name in node.names])

    def _block(self, body: list[ast.stmt]) -> list[ast.stmt]:
        block = ast.Module(body, [])
        self.generic_visit(block)
        return block.body

    def _enter(self, names: set[str]) -> tuple[set[str], bool]:
        outer = self._members, self._has_fields
        self._scopes.append({name: name for name in names})
        self._members, self._has_fields = set(), False
        return outer

    def _leave(self, outer: tuple[set[str], bool]) -> None:
        self._scopes.pop()
        self._members, self._has_fields = outer

    def _declare(self, node: ast.FunctionDef | ast.ClassDef) -> None:
        node.name = self._lookup(node.name)
        node.decorator_list = [d for d in map(self.visit, node.decorator_list) if key_of(d) not in MARKS]

    def visit_arg(self, node: ast.arg) -> ast.arg:
        return ast.arg(node.arg, None)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.stmt | None:
        self._declare(node)
        if "typing:overload" in map(key_of, node.decorator_list):
            return None
        node.args, node.returns = self.visit(node.args), None
        outer = self._enter(bound_names(node.body) | {arg.arg for arg in parameters(node.args)})
        node.body = self._block(node.body)
        self._leave(outer)
        return node

    def visit_Lambda(self, node: ast.Lambda) -> ast.expr:
        node.args = self.visit(node.args)
        outer = self._enter({arg.arg for arg in parameters(node.args)})
        node.body = self.visit(node.body)
        self._leave(outer)
        return node

    def visit_ListComp(self, node: ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp) -> ast.expr:
        first = node.generators[0]
        outermost, first.iter = self.visit(first.iter), ast.Constant(None)
        outer = self._enter(bound_names([loop.target for loop in node.generators]))
        self.generic_visit(node)
        self._leave(outer)
        first.iter = outermost
        return node

    visit_SetComp = visit_DictComp = visit_GeneratorExp = visit_ListComp

    def _base(self, base: ast.expr) -> Any:
        if isinstance(base, ast.Subscript) and not self._generic:
            base = base.value
        return self.visit(base)

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.stmt:
        name = node.name
        self._declare(node)
        node.bases = [base for base in map(self._base, node.bases) if key_of(base) != "typing:Generic"]
        node.keywords = list(map(self.visit, node.keywords))
        marks = [
            key_of(part)
            for head in node.bases + node.decorator_list
            for part in (head, getattr(head, "func", head))
        ]
        outer = self._enter(set())
        self._has_fields = "dataclasses:dataclass" in marks or "typing:NamedTuple" in map(key_of, node.bases)
        body, node.body = node.body, []
        for member in body:
            if self._has_fields or not isinstance(member, ast.AnnAssign) or member.value:
                self._members |= bound_names([member])
            node.body += self._block([member])
        self._leave(outer)
        fields = [member for member in node.body if isinstance(member, ast.AnnAssign)]
        if marks == ["typing:NamedTuple"] * 2:
            fallbacks = [field.value for field in fields if field.value]
            node.bases = [_named_tuple(name, [key_of(field.target) for field in fields], fallbacks)]
            node.body = [*ast.parse("__slots__ = ()").body, *(x for x in node.body if x not in fields)]
        return node


def _names_a_class(key: str) -> bool:
    """Whether a key is spelt like `Key` or `_TypedKey`, and so not like a table or a function."""
    name = key.partition(":")[2].lstrip("_")
    return name[:1].isupper() and not name.isupper()


def _named_tuple(name: str, fields: list[str], fallbacks: list[ast.expr]) -> ast.expr:
    """A named tuple's class, made without `typing`, which is slow to import."""
    arguments: list[ast.expr] = [ast.Constant(name), ast.Constant(" ".join(fields))]
    keywords = [ast.keyword("defaults", ast.List(fallbacks, ast.Load()))] if fallbacks else []
    return ast.Call(ast.Name("collections:namedtuple", ast.Load()), arguments, keywords)
