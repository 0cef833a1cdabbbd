"""Reading `attrgetter("a.b")` as `lambda x: x.a.b`, so that the analysis need not keep every attribute."""

from __future__ import annotations

import ast
from collections import Counter
from keyword import iskeyword

from graphkit.contest._bundler._syntax import bindings


def _spellings(tree: ast.Module) -> set[str]:
    """The ways in which a program names `operator.attrgetter`, by names that it binds in no other way."""
    nodes = list(ast.walk(tree))
    bound = Counter(
        name
        for x in nodes
        if not isinstance(x, (ast.Import, ast.ImportFrom, ast.alias))
        for name in bindings(x)
    )
    found = {}
    for node in nodes:
        for alias in node.names if isinstance(node, (ast.Import, ast.ImportFrom)) else ():
            name = alias.asname or alias.name.partition(".")[0]
            bound[name] += 1
            if isinstance(node, ast.Import) and alias.name == "operator":
                found[name] = f"{name}.attrgetter"
            elif getattr(node, "module", "") == "operator" and alias.name == "attrgetter":
                found[name] = name
    return {spelling for name, spelling in found.items() if bound[name] == 1}


def _is_plain_path(node: ast.expr) -> bool:
    if not (isinstance(node, ast.Constant) and isinstance(node.value, str)):
        return False
    return all(x.isidentifier() and not iskeyword(x) and x[:2] != "__" for x in node.value.split("."))


def spell_out_getters(tree: ast.Module) -> None:
    """Replace each call of `attrgetter` on literal names, in place."""
    spellings = _spellings(tree)

    def spelt_out(node: object) -> object:
        if not (isinstance(node, ast.Call) and node.args and not node.keywords):
            return node
        if not all(map(_is_plain_path, node.args)) or ast.unparse(node.func) not in spellings:
            return node
        paths = ", ".join(f"x.{ast.literal_eval(argument)}" for argument in node.args)
        function = ast.parse(f"lambda x: ({paths})", mode="eval").body
        for part in ast.walk(function):
            ast.copy_location(part, node)
        return function

    for parent in list(ast.walk(tree)) if spellings else ():
        for field, child in ast.iter_fields(parent):
            setattr(
                parent, field, list(map(spelt_out, child)) if isinstance(child, list) else spelt_out(child)
            )
