"""Writing small functions, methods and properties out where they are used, if that makes the bundle shorter.

A definition is only ever copied. One that is then unused goes in the next round of pruning.
"""

from __future__ import annotations

import ast
from collections import defaultdict
from typing import NamedTuple

from graphkit.contest._bundler._analysis._reach import Reach
from graphkit.contest._bundler._analysis._values import ANY
from graphkit.contest._bundler._fold import fold
from graphkit.contest._bundler._pruning._effects import is_inert
from graphkit.contest._bundler._simplifying._locals import Locals
from graphkit.contest._bundler._simplifying._order import Order, draws_warning, head
from graphkit.contest._bundler._syntax import (
    LAZY_SCOPES,
    LINE_LIMIT,
    Function,
    assignment,
    bindings,
    blocks,
    copy,
    defaults,
    is_literal,
    key_of,
    local_name,
    parameters,
    replace,
    walk,
    walk_all,
    width,
)

_MOST_STATEMENTS = 16
"""A longer function keeps its name, which tells a reader what it does. A base's `__init__` is exempt."""
_UNMOVABLE = (*LAZY_SCOPES, ast.Yield, ast.YieldFrom, ast.Global, ast.Import, ast.ImportFrom, ast.NamedExpr)


class Site(NamedTuple):
    """A call, or the reading of a property, that can reach only one definition."""

    node: ast.Call | ast.Attribute
    caller: ast.FunctionDef
    is_bound: bool


def _is_movable(function: ast.FunctionDef) -> bool:
    """Whether a function's body means the same inside another function."""
    if function.args.vararg or function.args.kwarg:
        return False
    for node in walk_all(function.body):
        # Python spells a name such as `__x` differently in each class.
        private = isinstance(node, ast.Attribute) and node.attr[:2] == "__" != node.attr[-2:]
        counts_frames = isinstance(node, ast.keyword) and node.arg == "stacklevel"
        if isinstance(node, _UNMOVABLE) or key_of(node) in ("super", "__class__") or private or counts_frames:
            return False
    return True


def _is_super(node: ast.expr) -> bool:
    return isinstance(node, ast.Call) and key_of(node.func) == "super" and not node.args


def _arguments(site: Site, function: ast.FunctionDef) -> dict[str, ast.expr] | None:
    """What each parameter is given, in the order of evaluation, or None if that is not plain to see."""
    node, signature = site.node, function.args
    call = node if isinstance(node, ast.Call) else ast.Call(node, [], [])
    values = list(call.args)
    if site.is_bound and isinstance(call.func, ast.Attribute):
        owner = call.func.value
        values.insert(0, ast.Name(site.caller.args.args[0].arg, ast.Load()) if _is_super(owner) else owner)
    given = dict(zip((arg.arg for arg in signature.posonlyargs + signature.args), values))
    given.update((keyword.arg or "**", keyword.value) for keyword in call.keywords)
    if len(given) < len(values) + len(call.keywords) or any(isinstance(x, ast.Starred) for x in values):
        return None
    if any(isinstance(x, (ast.NamedExpr, ast.Yield, ast.YieldFrom)) for x in walk(call)):
        return None
    for arg, default in defaults(signature).items():
        if is_literal(default):
            given.setdefault(arg.arg, copy(default))
    return given if given.keys() == {arg.arg for arg in parameters(signature)} else None


def _uses(root: ast.AST) -> dict[str, list[ast.Name]]:
    uses = defaultdict(list)
    for node in walk(root):
        if isinstance(node, ast.Name):
            uses[node.id].append(node)
    return uses


def _bound_in(nodes: list[ast.AST]) -> set[str]:
    return {name for node in nodes for name in bindings(node)}


def _find(block: list[ast.stmt], node: ast.expr) -> list[tuple[list[ast.stmt], int]]:
    """The way down to the statement whose head holds `node`: a block and a place in it, for each level."""
    for place, statement in enumerate(block):
        first = head(statement)
        if first is not None and node in walk(first):
            return [(block, place)]
        for inner in () if isinstance(statement, LAZY_SCOPES) else blocks(statement):
            if way := _find(inner, node):
                return [(block, place), *way]
    return []


def _live_names(caller: ast.FunctionDef, way: list[tuple[list[ast.stmt], int]], call: ast.expr) -> set[str]:
    """The caller's variables whose values may still be needed when a call, at the end of `way`, has returned."""
    *enclosing, statement = (block[place] for block, place in way)
    if not all(isinstance(outer, ast.If) for outer in enclosing):  # A loop or a handler may go anywhere.
        return set(map(key_of, walk(caller)))
    later = {key_of(x) for block, place in way for x in walk_all(block[place + 1 :])}
    assigned = statement.targets if isinstance(statement, ast.Assign) else []
    targets = [x for target in assigned for x in (target.elts if isinstance(target, ast.Tuple) else [target])]
    later -= set(map(key_of, targets))
    around = [x for x in set(walk(statement)) - set(walk(call)) if x not in targets]
    deferred = walk_all([x for x in walk_all(caller.body) if isinstance(x, LAZY_SCOPES)])
    live = later.union(map(key_of, [*around, *deferred]))
    return live | {arg.arg for arg in caller.args.args[:1] if "super" in live}


class Inliner:
    """Simplifies each function after those that it calls, and then writes it into its callers."""

    def __init__(self, reach: Reach, functions: list[ast.FunctionDef]) -> None:
        self._reach, self._order = reach, Order(reach)
        self._sites: dict[ast.FunctionDef, list[Site]] = defaultdict(list)
        self._callees: dict[ast.FunctionDef, list[ast.FunctionDef]] = {}
        self._mentions: dict[str, int] = defaultdict(int)  # of each attribute's name
        for function in functions:
            nodes = walk_all(function.body)
            if not any(isinstance(node, (ast.Nonlocal, ast.ClassDef, ast.alias)) for node in nodes):
                self._callees[function] = []
                for node in nodes:
                    self._note(node, function)

    def _note(self, node: ast.AST, caller: ast.FunctionDef) -> None:
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Load):
            self._mentions[node.attr] += 1
            member = self._reach.member_read(node)
            if member and member.kind == "property":
                self._add(member.function, Site(node, caller, True))
        elif isinstance(node, ast.Call) and len(callees := self._reach.values.get(node.func, ANY)) == 1:
            (callee,), name = callees, node.func
            if callee.kind == "function" and ":" in key_of(
                name.value if isinstance(name, ast.Attribute) else name
            ):
                self._add(callee.function, Site(node, caller, False))
            elif callee.kind == "method" and isinstance(name, ast.Attribute):
                member = self._reach.member_read(name)
                in_caller_itself = _is_super(name.value) and bool(_find(caller.body, node))
                if (member or in_caller_itself) and not getattr(callee.function, "decorator_list", ()):
                    self._add(callee.function, Site(node, caller, True))

    def _add(self, callee: Function, site: Site) -> None:
        if isinstance(callee, ast.FunctionDef):
            self._sites[callee].append(site)
            self._callees[site.caller].append(callee)

    def run(self) -> None:
        seen: set[ast.FunctionDef] = set()

        def visit(function: ast.FunctionDef) -> None:
            if function in self._callees and function not in seen:
                seen.add(function)
                for callee in self._callees[function]:
                    visit(callee)
                Locals(function, self._order).simplify()
                fold(function)
                self._inline(function)

        for function in self._callees:
            visit(function)

    def _has_other_uses(self, function: ast.FunctionDef) -> bool:
        """Whether a definition would probably stay even if each of its sites were inlined."""
        sites = self._sites[function]
        if isinstance(sites[0].node, ast.Call):
            return len(self._reach.called.get(function, ())) > len(sites)
        used_outside = any(name == function.name for _, name in self._reach.fields_used)
        return used_outside or self._mentions[function.name] > len(sites)

    def _inline(self, function: ast.FunctionDef) -> None:
        sites, body = self._sites[function], function.body
        if not sites or any(site.caller is function for site in sites) or not _is_movable(function):
            return
        stays = self._has_other_uses(function)
        result = body[0].value if len(body) == 1 and isinstance(body[0], ast.Return) else None
        if result and self._inline_expression(function, result, stays):
            return
        if len(sites) == 1 and not stays:
            self._inline_statements(function, sites[0])

    def _inline_expression(self, function: ast.FunctionDef, result: ast.expr, stays: bool) -> bool:
        sites = self._sites[function]
        written = {site: x for site in sites if (x := self._expression_at(site, function, result))}
        growth = {site: width(x) - width(site.node) for site, x in written.items()}
        names = [function.name.rpartition(":")[2], *(arg.arg for arg in parameters(function.args))]
        definition = len(f"def {', '.join(names)}: return \n") + width(result)
        if stays or len(written) < len(sites) or sum(growth.values()) > definition:
            written = {site: x for site, x in written.items() if growth[site] <= 0}
        replacements: dict[ast.expr, ast.expr] = {site.node: x for site, x in written.items()}
        for caller in dict.fromkeys(site.caller for site in written):
            replace(caller, replacements)
        return bool(written)

    def _expression_at(self, site: Site, function: ast.FunctionDef, result: ast.expr) -> ast.expr | None:
        """A function's one expression with the arguments in it, if they are evaluated as they were."""
        given = _arguments(site, function)
        if given is None or _bound_in(walk(result)) & {*given, *map(key_of, walk_all([*given.values()]))}:
            return None
        holder = ast.Expr(copy(result))
        uses = _uses(holder)
        for name, value in reversed(given.items()):
            if self._order.is_stable(value) and not draws_warning(holder, uses[name], value):
                replace(holder, {use: copy(value) for use in uses[name]})
            elif len(uses[name]) == 1 and self._order.can_delay(value, holder.value, uses[name][0]):
                replace(holder, {uses[name][0]: value})
            elif uses[name] or not is_inert(value, self._reach):
                return None
        if draws_warning(site.caller, [site.node], holder.value):
            return None
        return holder.value if width(holder.value) <= max(LINE_LIMIT, width(site.node)) else None

    def _inline_statements(self, function: ast.FunctionDef, site: Site) -> None:
        """Put a function's body before the statement that calls it, and its result in place of the call."""
        way, given = _find(site.caller.body, site.node), _arguments(site, function)
        if not way or given is None:
            return
        block, place = way[-1]
        statement, nodes = block[place], walk_all(function.body)
        first, lines = head(statement), sum(isinstance(node, ast.stmt) for node in nodes)
        if lines > _MOST_STATEMENTS and function.name != "__init__":
            return
        if lines * (len(way) - 1) > 40 or first is None or not self._order.can_hoist(first, site.node):
            return  # The indentation would cost more than the definition does, or the order would change.
        is_tail = isinstance(statement, ast.Return) and first is site.node
        returns = [node for node in nodes if isinstance(node, ast.Return)]
        if not is_tail and returns not in ([], function.body[-1:]):
            return
        body = self._bound_body(function, given, _live_names(site.caller, way, site.node))
        if body is None:
            return
        last = body.pop() if body and isinstance(body[-1], ast.Return) else None
        result = last.value if isinstance(last, ast.Return) and last.value else ast.Constant(None)
        if draws_warning(statement, [site.node], result):
            return
        replace(statement, {site.node: result})
        block[place:place] = body

    def _bound_body(
        self, function: ast.FunctionDef, given: dict[str, ast.expr], live: set[str]
    ) -> list[ast.stmt] | None:
        """A copy of a body that first binds its parameters, or None if it would overwrite a `live` variable."""
        holder = ast.Module([copy(statement) for statement in function.body], [])
        uses, rebound = _uses(holder), _bound_in(walk(holder))
        aliases = {name: value for name, value in given.items() if local_name(value) and name not in rebound}
        assigned = {name: x for name, x in given.items() if name not in aliases and key_of(x) != name}
        overwritten = rebound | assigned.keys()
        if overwritten & live.union(map(key_of, aliases.values()), ["self"]):  # A new `self` would mislead.
            return None
        values = list(assigned.values())
        for place, name in enumerate(assigned, 1):
            if name in map(key_of, walk_all(values[place:])):
                return None
        replace(holder, {use: copy(value) for name, value in aliases.items() for use in uses[name]})
        return [*(assignment(name, value) for name, value in assigned.items()), *holder.body]
