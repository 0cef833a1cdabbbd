"""The file round the library's definitions and the program: writing it, and taking the program out of it again.

The definitions are the body of a function that is run in a module of its own. So they have their own global names and
built-ins, as they do when installed, and nothing that the program binds or imports can reach them.
"""

from __future__ import annotations

import ast
import re

from graphkit.contest._bundler._library import RUNTIME, Library, bound_names
from graphkit.contest._bundler._program import Program, parse, replaced
from graphkit.contest._bundler._syntax import key_of

DIVIDER = "# ---- The program ----"
_HEADER = """# The program begins at line {line}. Before it are the parts of graphkit (MIT licence) that it uses.
# To use other parts, edit it and bundle this file again."""
_HEADERS = re.compile(
    r"^# The (program begins at line \d+\. Before it are the )?parts of graphkit.*\n(# To use.*\n)?", re.M
)
_ROOT = re.compile(r"^def (_graphkit_*)\(\):", re.M)


def _call(name: str, /, *arguments: ast.expr, **named: ast.expr) -> ast.expr:
    keywords = [ast.keyword(*pair) for pair in sorted(named.items())]
    return ast.Call(ast.Name(RUNTIME + name, ast.Load()), [*arguments], keywords)


def namespace(program: Program, key: str = "graphkit:") -> ast.expr:
    """Linked code for what the program sees of a module of ours, or else the key itself."""
    if key not in program.namespaces:
        return ast.Name(key, ast.Load())
    members = {
        name: namespace(program, member) if member else _call("Absent", ast.Constant(name))
        for name, member in program.namespaces[key].items()
    }
    made = _call("Namespace", **members)
    return (
        _call("starred", made, ast.Constant(" ".join(program.starred[key])))
        if key in program.starred
        else made
    )


def framed(program: Program, names: list[str], definitions: list[str], is_importable: bool) -> str:
    """A whole bundle. The `definitions` bind the `names`, of which one is `graphkit`, the root namespace.

    A module must be importable for its classes to be pickled, and then cannot take the installed package's name.
    """
    root = "_graphkit"
    while root in program.own_names:
        root += "_"
    lines = [*map(ast.unparse, program.futures)]
    if program.namespaces:
        module = "graphkit_bundle" if is_importable else "graphkit"
        registered = f"__import__('sys').modules[{module!r}]=" * is_importable
        lines += [
            f"def {root}():",
            *(f"\tglobal {row}" for row in re.findall(r"(.{1,400}),", ",".join(names) + ",")),
            *("\t" + line for text in definitions for line in text.split("\n")),
            f"{root}.scope={registered}__import__('types').ModuleType({module!r})",
            f"exec({root}.__code__,vars({root}.scope))",
            f"{root}={root}.scope.graphkit",
        ]
    if any(key_of(node) == "__doc__" for node in program.nodes):
        lines.append(f"__doc__={ast.get_docstring(program.tree, clean=False)!r}")
    header = _HEADER.format(line=len(lines) + 5)
    return "\n".join([header, *lines, "", DIVIDER, program.rewritten(root).lstrip("\n")])


def is_bundle(text: str) -> bool:
    """Whether a text is a bundle, of this release or an earlier one."""
    header = _HEADERS.search(text)
    return header is not None and f"\n{DIVIDER}\n" in text[header.start() :]


def unframed(text: str, library: Library) -> str:
    """A bundle's program with its imports back, and on the same lines. What a user has put above it stays too."""
    header = _HEADERS.search(text)
    assert header is not None
    end = text.index(f"\n{DIVIDER}\n", header.start()) + len(DIVIDER) + 2
    top, program = text[: header.start()], text[end:]
    root, first_line, tree = _ROOT.search(text[:end]), text.count("\n", 0, end) + 1, parse(text)
    above = [node for node in tree.body if top.count("\n") < node.lineno < first_line]
    futures = [words for words in map(ast.unparse, above) if words.startswith("from __future__")]
    for node in above if root else ():
        if not re.search(r"_graphkit|^__doc__|^from __future__", ast.unparse(node)):
            top += f"{ast.get_source_segment(text, node)}\n"
    if not header[1]:
        top += _imports_for_first_format(above, parse(program), library)
    for words in futures:
        if parse(top).body or f"# {words}" not in program:
            top = f"{words}\n{top}"
        else:
            program = program.replace(f"# {words}", words, 1)
    text = "\n" * max(first_line - 1 - top.count("\n"), 0) + top + program
    statements = [node for node in ast.walk(parse(text)) if isinstance(node, (ast.Assign, ast.Expr))]
    imports = {
        x: _import_for(x, root[1]) if root else "" if header[1] else _module_for(x, library)
        for x in statements
    }
    return replaced(text, {node: words for node, words in imports.items() if words})


def _import_for(node: ast.Assign | ast.Expr, root: str) -> str:
    """The import that a statement stands in for, or the empty string."""
    words = ast.unparse(node)
    if star := re.fullmatch(rf"{root}([\w.]*)\.import_all\(\)", words):
        return f"from graphkit{star[1]} import *"
    match = re.fullmatch(rf"(\w+) = {root}(?:([\w.]*)\.(\w+))?", words)
    if not match:
        return ""
    name, module, member = match.groups()
    words = f"from graphkit{module} import {member}" if member else "import graphkit"
    return words if name == (member or "graphkit") else f"{words} as {name}"


# Release 1.0 pasted the library into the program's own scope, and stood a `SimpleNamespace` in for a module.


def _home_of(name: str, library: Library) -> str:
    return next((x for x in ("graphkit", "graphkit.contest") if name in library.public_names(x)), "")


def _imports_for_first_format(definitions: list[ast.stmt], program: ast.Module, library: Library) -> str:
    """Imports of the library's names that such a program reads."""
    namespaces = [x for x in ast.walk(program) if isinstance(x, ast.Assign) and _module_for(x, library)]
    names = set(ast.walk(program)) - {part for node in namespaces for part in ast.walk(node)}
    lines = []
    for name in sorted(bound_names(definitions) & set(map(key_of, names))):
        if home := _home_of(original := name.rstrip("_"), library):
            lines.append(f"from {home} import {original}" + f" as {name}" * (name != original) + "\n")
    return "".join(lines)


def _module_for(node: ast.Assign | ast.Expr, library: Library) -> str:
    """The import that such a program's namespace stands in for, or the empty string."""
    call = node.value
    if not (
        isinstance(node, ast.Assign)
        and isinstance(call, ast.Call)
        and key_of(call.func).rstrip("_") == "SimpleNamespace"
    ):
        return ""
    homes = {"graphkit" if x.arg == "contest" else _home_of(x.arg or "", library) for x in call.keywords}
    if (
        not homes
        or "" in homes
        or any(x.arg not in (key_of(x.value).rstrip("_"), "contest") for x in call.keywords)
    ):
        return ""
    return f"import {max(homes)} as {ast.unparse(node.targets[0])}"
