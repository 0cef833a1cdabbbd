"""Turning a program that uses graphkit into one file that needs only Python.

`_program` reads what the program asks for, and `_link` restates the library's definitions. `_analysis` finds
what of them can run, `_pruning` cuts the rest, and `_simplifying` shortens what is left. `_guards` makes that safe
to edit, `_write` prints it, and `_frame` joins it to the program.
"""

from __future__ import annotations

import ast
import gc
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from graphkit._core.arrays import HAS_JIT
from graphkit.contest._bundler._analysis._classes import Definitions
from graphkit.contest._bundler._analysis._reach import Reach
from graphkit.contest._bundler._frame import DIVIDER, framed, is_bundle, namespace, unframed
from graphkit.contest._bundler._guards import Guards, Surface
from graphkit.contest._bundler._library import RUNTIME, Library, is_ours
from graphkit.contest._bundler._program import PICKLERS, Program, is_stranger
from graphkit.contest._bundler._pruning._parameters import drop_idle
from graphkit.contest._bundler._pruning._prune import Pruner
from graphkit.contest._bundler._simplifying._inlining import Inliner
from graphkit.contest._bundler._simplifying._merging import merge_bases
from graphkit.contest._bundler._syntax import assignment, key_of, walk, walk_all
from graphkit.contest._bundler._tracing import jump_back_first
from graphkit.contest._bundler._write import choose_names, imports, write

__all__ = ["DIVIDER", "Bundle", "is_bundle"]


def _shake(program: Program, definitions: Definitions) -> tuple[Reach, dict[ast.stmt, str], list[ast.stmt]]:
    """Prune and simplify until little is gained.

    Gives the last analysis, the key of each statement that is left, and the statements that must follow those.
    """
    size, guards = 0, None
    while True:
        reach = Reach(program, definitions)
        is_first, guards = guards is None, guards or Guards(reach)
        homes = {node: key for key in sorted(reach.keys) if is_ours(key) for node in definitions[key]}
        surface, pruner = Surface(reach), Pruner(reach)
        for statement in homes:
            pruner.prune(statement)
        size, before = len(walk_all(list(homes))), size
        if not is_first and before - size <= size // 200:
            reach.refuse()
            jump_back_first(surface.functions)
            return reach, homes, guards.add(reach, surface)
        drop_idle(reach, surface.functions)
        merge_bases(reach, list(homes))
        members = [x for node in homes for x in (node.body if isinstance(node, ast.ClassDef) else [node])]
        Inliner(reach, list(dict.fromkeys(x for x in members if isinstance(x, ast.FunctionDef)))).run()


def _keys_in(statements: list[ast.stmt]) -> set[str]:
    return {key for node in walk_all(statements) if ":" in (key := key_of(node))}


def _runtime_for(statements: list[ast.stmt], definitions: Definitions) -> list[ast.stmt]:
    """The definitions of `_runtime` that some statements need."""
    needed: list[ast.stmt] = []
    while missing := {
        node for key in _keys_in(statements + needed) if key.startswith(RUNTIME) for node in definitions[key]
    } - {*needed}:
        needed += missing
    return sorted(needed, key=lambda node: node.lineno)


@contextmanager
def _few_collections() -> Iterator[None]:
    """Bundling makes many objects and keeps most, so CPython's search for garbage would take a fifth of its time."""
    if HAS_JIT:
        yield
        return
    usual = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


class Bundle:
    """A program with the library pasted in. Given a bundle, it renews the library's part.

    Attributes:
        text: The file.
        sizes: The bytes that each definition takes.
        causes: For each line of the source, about how many bytes it was the first to need.
    """

    @_few_collections()
    def __init__(self, source: str) -> None:
        source = re.sub(r"\r\n?", "\n", source.removeprefix("\ufeff"))
        library = Library()
        source = unframed(source, library) if is_bundle(source) else source
        program = Program(source, library)
        generic = any(
            isinstance(node, ast.Subscript) and node.value in program.uses for node in program.nodes
        )
        definitions = Definitions(library, generic)
        reach, homes, ending = _shake(program, definitions)
        order = library.import_order([key.partition(":")[0] for key in homes.values()])
        statements = sorted(homes, key=lambda node: (order.index(homes[node].partition(":")[0]), node.lineno))
        ending.append(assignment("graphkit", namespace(program)))
        statements = [*_runtime_for(statements + ending, definitions), *statements, *ending]
        shares = {statement: _shares(statement, reach) for statement in homes}
        names = choose_names(statements)
        texts = [write(statement, names) for statement in statements]
        pickles = any(module in PICKLERS or is_stranger(module) for module in program.modules)
        own = [
            name for key, name in names.items() if key != f"builtins:{name}" and not key.startswith(RUNTIME)
        ]
        self.text = framed(program, [*sorted(own), "graphkit"], imports(names) + texts, pickles)
        self.sizes: Counter[str] = Counter()
        self.causes: Counter[int] = Counter()
        for statement, text in zip(statements, texts):
            size = len(text.encode()) + text.count("\n") + 2  # Each line gains a tab.
            self.sizes[homes.get(statement, "the checks for edits")] += size
            for line, nodes in shares.get(statement, {}).items():
                self.causes[line] += size * nodes // sum(shares[statement].values())


def _shares(statement: ast.stmt, reach: Reach) -> Counter[int]:
    """How many of a definition's nodes each line of the program was the first to need."""
    shares: Counter[int] = Counter()
    for part in statement.body if isinstance(statement, ast.ClassDef) else [statement]:
        if line := reach.lines.get(part):
            shares[line] += len(walk(part))
    return shares
