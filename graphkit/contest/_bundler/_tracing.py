"""Keeping PyPy from copying a whole algorithm into the loop that calls it.

PyPy compiles a loop together with what it calls, as far as each callee's first jump back. A program that solves many
small cases would spend most of its time compiling the same algorithm again for each way through its own loop.
"""

from __future__ import annotations

import ast
from collections.abc import Iterable

from graphkit.contest._bundler._syntax import Function, walk


def jump_back_first(functions: Iterable[Function]) -> None:
    """Begin with an idle loop each of some functions that is no method, and has a loop of its own."""
    for function in functions:
        is_plain = isinstance(function, ast.FunctionDef) and ":" in function.name
        if is_plain and any(isinstance(node, (ast.For, ast.While)) for node in walk(function)):
            function.body[:0] = ast.parse("for __ in [0]: pass").body  # type: ignore[index]
