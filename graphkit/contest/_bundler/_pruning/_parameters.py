"""Taking out of the library's functions the parameters that a bundle has no use for."""

from __future__ import annotations

import ast
from collections.abc import Container
from itertools import takewhile

from graphkit.contest._bundler._analysis._reach import Reach
from graphkit.contest._bundler._pruning._effects import is_inert
from graphkit.contest._bundler._syntax import assignment, copy, defaults, is_literal, key_of, walk


def names_read(function: ast.AST) -> set[str]:
    names = set()
    for node in walk(function):
        if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.AugAssign):
            names.add(key_of(node.target))
    return names


def drop_unpassed(function: ast.FunctionDef, reach: Reach) -> list[ast.stmt]:
    """Drop the parameters that always have a constant default. Gives assignments for those still read."""

    signature, fallbacks = function.args, defaults(function.args)
    fixed = {arg for arg, x in fallbacks.items() if arg not in reach.passed and isinstance(x, ast.Constant)}
    dropped = [arg for arg in signature.kwonlyargs if arg in fixed]
    dropped += takewhile(fixed.__contains__, reversed(signature.args[1:]))
    for arg in dropped:
        _drop(arg, signature, [])
    read = names_read(function) if dropped else set()
    return [assignment(arg.arg, fallbacks[arg]) for arg in dropped if arg.arg in read]


def drop_idle(reach: Reach, public: Container[ast.AST]) -> None:
    """Drop the parameters that are unread or always the same constant, and the defaults that are never used.

    This is done only to a function of which every call is known, and can reach no other function, and not to
    a `public` one, which an edit of the bundle might call.
    """
    for function, sites in reach.called.items():
        signature = function.args
        calls = [(call, bound) for call, bound in sites if call and _has_one_callee(call, function, reach)]
        is_fixed = reach.scope_of[function] is not function or function in public
        if len(calls) < len(sites) or signature.posonlyargs or is_fixed or isinstance(function, ast.Lambda):
            continue
        read, fallbacks = names_read(function), defaults(signature)
        for arg in signature.args[function in reach.class_of :] + signature.kwonlyargs:
            given = [_given(call, bound, signature, arg) for call, bound in calls]
            values = [value or fallbacks.get(arg) for value in given]
            if arg.arg not in read and all(value is None or is_inert(value, reach) for value in given):
                _drop(arg, signature, calls)
            elif values[0] and all(
                x and is_literal(x) and ast.dump(x) == ast.dump(values[0]) for x in values
            ):
                function.body.insert(0, assignment(arg.arg, copy(values[0])))
                _drop(arg, signature, calls)
            elif all(given) and arg in signature.kwonlyargs:
                signature.kw_defaults[signature.kwonlyargs.index(arg)] = None
            elif all(given) and signature.defaults and signature.args[-len(signature.defaults)] is arg:
                del signature.defaults[0]


def _given(call: ast.Call, bound: int, signature: ast.arguments, arg: ast.arg) -> ast.expr | None:
    """What a call passes for a parameter. `bound` is 1 if the first parameter is given implicitly."""
    by_place = dict(zip(signature.args[bound:], call.args))
    return by_place.get(arg) or next((x.value for x in call.keywords if x.arg == arg.arg), None)


def _drop(arg: ast.arg, signature: ast.arguments, calls: list[tuple[ast.Call, int]]) -> None:
    for call, bound in calls:
        value = _given(call, bound, signature, arg)
        call.args = [x for x in call.args if x is not value]
        call.keywords = [x for x in call.keywords if x.value is not value]
    if arg in signature.kwonlyargs:
        place = signature.kwonlyargs.index(arg)
        del signature.kwonlyargs[place], signature.kw_defaults[place]
        return
    if (from_end := len(signature.args) - signature.args.index(arg)) <= len(signature.defaults):
        del signature.defaults[-from_end]
    signature.args.remove(arg)


def _has_one_callee(call: ast.Call, function: ast.AST, reach: Reach) -> bool:
    callees = list(reach.values.get(call.func, ()))
    if len(callees) == 1 and callees[0].kind == "class":
        return not callees[0].cls.is_mixed and len(reach.member(callees[0].cls, "__init__")) == 1
    return len(callees) == 1 and callees[0].of is function
