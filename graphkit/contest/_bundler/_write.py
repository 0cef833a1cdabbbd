"""Giving the reached definitions names that clash with nothing, and writing them out."""

from __future__ import annotations

import ast
import builtins
from collections import defaultdict

from graphkit.contest._bundler._layout import laid_out
from graphkit.contest._bundler._library import RUNTIME, bound_names, is_ours
from graphkit.contest._bundler._syntax import replace, walk, walk_all


def _names_in(node: ast.AST) -> set[str]:
    """Every key and local name that some code mentions."""
    fields = ("id", "name", "asname", "arg")
    parts = [part for part in walk(node) if not isinstance(part, ast.keyword)]
    return {name for part in parts for field in fields if isinstance(name := getattr(part, field, 0), str)}


def _neighbours(statements: list[ast.stmt]) -> dict[str, set[str]]:
    """For each key, the local names that would hide it somewhere."""
    hiding: dict[str, set[str]] = defaultdict(set)
    for statement in statements:
        groups = [_names_in(statement)]
        if isinstance(statement, ast.ClassDef):
            groups = []
            for member in statement.body:
                if isinstance(member, ast.FunctionDef):
                    groups.append(set().union(*map(_names_in, [member.args, *member.body])))
                else:
                    groups.append(_names_in(member) | bound_names(statement.body))
        for names in groups:
            for name in names:
                hiding[name] |= names
    return hiding


def choose_names(statements: list[ast.stmt]) -> dict[str, str]:
    """For each key that some statements mention, its own name where that is free, or else that with underscores."""
    hiding = _neighbours(statements)
    names: dict[str, str] = {}
    taken = {"graphkit"}
    keys = {key for statement in statements for key in _names_in(statement) if ":" in key}
    for key in sorted(keys, key=lambda key: (key.startswith(RUNTIME), key)):
        home, _, name = key.partition(":")
        name = name or home.replace(".", "_")
        while name in taken or name in hiding[key] or (hasattr(builtins, name) and home != "builtins"):
            name += "_"
        names[key] = name
        taken.add(name)
    return names


def imports(names: dict[str, str]) -> list[str]:
    """The lines that import what the definitions need of the standard library."""
    lines = []
    members: dict[str, list[str]] = defaultdict(list)
    for key, name in sorted(names.items()):
        home, _, original = key.partition(":")
        alias = "" if name == (original or home) else f" as {name}"
        if not original:
            lines.append(f"import {home}{alias}")
        elif not is_ours(home) and (alias or home != "builtins"):
            members[home].append(original + alias)
    return lines + [f"from {home} import {','.join(listed)}" for home, listed in members.items()]


def _template(node: ast.JoinedStr, values: list[ast.expr]) -> str:
    """An f-string as `str.format` takes it. Its expressions are added to `values`."""
    text = ""
    for part in node.values:
        if isinstance(part, ast.FormattedValue):
            values.append(part.value)
            conversion = f"!{chr(part.conversion)}" if part.conversion > 0 else ""
            specification = (
                f":{_template(part.format_spec, values)}"
                if isinstance(part.format_spec, ast.JoinedStr)
                else ""
            )
            text += f"{{{conversion}{specification}}}"
        elif isinstance(part, ast.Constant):
            text += str(part.value).replace("{", "{{").replace("}", "}}")
    return text


def _has_quotes(node: ast.AST) -> bool:
    text = isinstance(node, ast.Constant) and isinstance(node.value, (str, bytes))
    return text or isinstance(node, ast.JoinedStr)


def _portable(node: ast.JoinedStr) -> ast.expr | None:
    """A plainer form of an f-string that has no fields, or that Python's versions would quote differently."""
    values: list[ast.expr] = []
    template = _template(node, values)
    if not values:
        return ast.Constant(template.format())
    if "\n" in template or any(map(_has_quotes, walk_all(values))):
        return ast.Call(ast.Attribute(ast.Constant(template), "format", ast.Load()), values, [])
    return None


def _bare_named_tuple(statement: ast.stmt) -> ast.expr | None:
    """The call that makes a class, if the class adds nothing to a named tuple of the same name."""
    if isinstance(statement, ast.ClassDef) and len(statement.bases) == 1 and not statement.decorator_list:
        base = statement.bases[0]
        if isinstance(base, ast.Call) and list(map(ast.unparse, statement.body)) == ["__slots__ = ()"]:
            return base
    return None


def write(statement: ast.stmt, names: dict[str, str]) -> str:
    """One definition's text."""
    original, nodes = getattr(statement, "name", "").partition(":")[2], walk(statement)
    if "s" not in _names_in(statement):
        names = {**names, "self": "s"}  # That alone saves a tenth of a bundle.
    for node in nodes:
        if isinstance(node, ast.Name):
            node.id = names.get(node.id, node.id)
        elif isinstance(node, ast.arg):
            node.arg = names.get(node.arg, node.arg)
        elif isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            node.name = names.get(node.name, node.name)
        elif isinstance(node, ast.Global):
            node.names = [names[name] for name in node.names]
        if getattr(node, "body", None) == []:
            node.body = [ast.Pass()]  # type: ignore[attr-defined]
        if isinstance(node, ast.Try) and not node.handlers and not node.finalbody:
            node.finalbody = [ast.Pass()]
    strings = [node for node in nodes if isinstance(node, ast.JoinedStr)]
    specifications = {node.format_spec for node in nodes if isinstance(node, ast.FormattedValue)}
    if plainer := {x: form for x in strings if x not in specifications and (form := _portable(x))}:
        replace(statement, dict(plainer.items()))
    text = laid_out(ast.unparse(ast.fix_missing_locations(statement)))
    if isinstance(statement, ast.ClassDef) and statement.name != original:
        return f"{text}\n{statement.name}.__name__ = {original!r}"
    call = _bare_named_tuple(statement)
    return laid_out(f"{original} = {ast.unparse(call)}") if call else text
