"""Restate a hot module for Cython: the same statements, with `graphkit._core.native`'s names as C types.

The annotations in the source are the only declarations. From them come a copy of the module in Cython's
pure-Python dialect and the `.pxd` that declares its classes and C functions.
"""

from __future__ import annotations

import ast
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

MARKER = "# compile:"

# Each alias, as a .pxd and as an annotation spell it.
SCALARS = {
    "Index": ("int", "cython.int"),
    "Long": ("long long", "cython.longlong"),
    "Real": ("double", "cython.double"),
    "Flag": ("bint", "cython.bint"),
}
ELEMENTS = {
    "Indices": SCALARS["Index"],
    "Longs": SCALARS["Long"],
    "Reals": SCALARS["Real"],
    "Bytes": ("unsigned char", "cython.uchar"),
    "Text": ("const unsigned char", "cython.const[cython.uchar]"),
}
NUMBERS = {"narrow": SCALARS["Index"], "int": SCALARS["Long"], "float": SCALARS["Real"]}

# How a C function says that it raised. These values are rare, so callers seldom stop to ask.
FAILURES = {
    "int": "except? -2147483647",
    "long long": "except? 2147483646",  # Cython can misspell a negative one.
    "double": "except? -1.25e308",
    "bint": "except -1",
}
INTRINSICS = {
    *("allocate", "bit_length", "discard", "field", "fits_long", "poll", "prefetch", "prefetch_item"),
    *("cube_root", "prefetch_table", "record", "repeat_first", "trim", "typecode", "untrack"),
}

# Cython would read a function's annotations as C types, so they are taken off, and given back to `help` afterwards.
ANNOTATED = """
def _annotated(annotations):
    def annotate(function):
        function.__annotations__ = annotations
        return function
    return annotate
"""


class Module(NamedTuple):
    """A source file whose first line asks for compilation."""

    name: str
    source: str
    checked: bool
    variants: tuple[str, ...]

    @property
    def is_glue(self) -> bool:
        """Whether it has no typed arrays. Then its time goes to Python's C API, and optimising it gains nothing."""
        return self.checked and not any(f"c.{name}" in self.source for name in (*ELEMENTS, "Numbers"))

    def compiled_name(self, variant: str) -> str:
        """The extension's name: the module's own, unless it is compiled once for each kind of number."""
        return f"{self.name}_{variant}" if self.variants else self.name


def hot_modules(package: Path) -> dict[str, Module]:
    """Find the modules that begin `# compile: checked` or `# compile: unchecked`, then any variants."""
    found = {}
    for path in sorted(package.rglob("*.py")):
        source = path.read_text(encoding="utf-8")
        if source.startswith(MARKER):
            mode, *variants = source.partition("\n")[0].removeprefix(MARKER).split()
            name = ".".join(path.relative_to(package.parent).with_suffix("").parts)
            found[name] = Module(name, source, mode == "checked", tuple(variants))
    return found


def _native_name(node: ast.AST | None) -> str | None:
    """The X of `c.X`."""
    if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id == "c":
        return node.attr
    return None


def _mark(node: ast.stmt) -> str | None:
    """Which of `struct`, `step`, `direct` and `dual` decorates a definition."""
    return next(filter(None, map(_native_name, getattr(node, "decorator_list", ()))), None)


@cache
def _declared(module: Module) -> dict[str, str]:
    """The module's top-level names that exist in C, with their marks."""
    return {node.name: mark for node in ast.parse(module.source).body if (mark := _mark(node))}


def _passed_on(package: str) -> dict[str, str]:
    """The home of each name that a package of ours imports."""
    path = Path(*package.split("."), "__init__.py")
    body = ast.parse(path.read_bytes()).body if package.startswith("graphkit.") and path.exists() else []
    return {
        alias.name: node.module for node in body if isinstance(node, ast.ImportFrom) for alias in node.names
    }


def _expression(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


class Translator(ast.NodeTransformer):
    """Rewrites one variant of one module, and collects its declarations on the way."""

    def __init__(self, module: Module, variant: str, modules: dict[str, Module], sanitize: bool) -> None:
        self.module, self.variant, self.modules, self.sanitize = module, variant, modules, sanitize
        self.structs = {name for name, mark in _declared(module).items() if mark == "struct"}
        self.header = ["cimport cython", "cimport graphkit.intrinsics as intrinsics"]
        self.cimports: dict[str, str] = {}  # the module of each C name that it imports
        self.declarations: list[str] = []
        self.indent = ""
        self.shown = False  # whether users may see the functions that are being read
        self.annotates = False  # whether there have been any such
        self.columns: set[str] = set()  # the running function's locals that are annotated `c.Column`

    def translate(self) -> tuple[str, str]:
        """The text of the `.py` and of the `.pxd`."""
        tree = self.visit(ast.parse(self.module.source))
        start = int(ast.get_docstring(tree) is not None)
        # Cython reads every .pxd that a .pxd names, so what only the code needs is imported by the code.
        declared, opening = set(re.findall(r"\w+", " ".join(self.declarations))), ["import cython"]
        for name, home in self.cimports.items():
            if name in declared:
                self.header.insert(0, f"from {home} cimport {name}")
            else:
                opening.append(f"from cython.cimports.{home} import {name}")
        tree.body[start:start] = ast.parse("\n".join(opening) + ANNOTATED * self.annotates).body
        checked = self.module.checked or self.sanitize
        directives = (
            f"# cython: language_level=3, auto_pickle=False, boundscheck={checked}, "
            f"initializedcheck={checked}, nonecheck={self.module.checked}, wraparound={self.module.checked}\n"
        )
        code = ast.unparse(ast.fix_missing_locations(tree))
        return directives + code + "\n", "\n".join(self.header + self.declarations) + "\n"

    def c_type(self, annotation: ast.expr | None) -> tuple[str, str] | None:
        """What an annotation means in C. Any other annotation is for the type checker alone."""
        name = _native_name(annotation)
        if name == "Number":
            return NUMBERS[self.variant]
        if name in SCALARS:
            return SCALARS[name]
        if name == "Numbers" or name in ELEMENTS:
            declared, annotated = ELEMENTS.get(name) or NUMBERS[self.variant]
            return f"{declared}[::1]", f"{annotated}[::1]"
        if isinstance(annotation, ast.BinOp) and isinstance(annotation.left, ast.Name):  # Struct | None
            annotation = annotation.left
        if isinstance(annotation, ast.Name) and annotation.id in self.structs:
            return annotation.id, annotation.id
        return None

    def declare(self, annotation: ast.expr | None) -> str:
        """The C type of a field, a parameter or a result. A list or a dict there is exactly that, and quicker."""
        if isinstance(annotation, ast.Subscript) and ast.unparse(annotation.value) in ("list", "dict"):
            return ast.unparse(annotation.value)
        return (self.c_type(annotation) or ("object",))[0]

    def visit_ImportFrom(self, node: ast.ImportFrom) -> list[ast.ImportFrom]:
        """C declarations come from the module that has them, so a name that a package passes on is followed."""
        if node.module == "__future__":
            return []
        homes = _passed_on(node.module or "")
        parts = [ast.ImportFrom(homes.get(alias.name, node.module), [alias], 0) for alias in node.names]
        return list(filter(None, map(self.cimport, parts)))

    def cimport(self, node: ast.ImportFrom) -> ast.ImportFrom | None:
        """Declare what exists in C, and give the import that is left for Python."""
        other = self.modules.get(node.module or "")
        if other is None or (other.variants and self.variant not in other.variants):
            return node
        node.module = other.compiled_name(self.variant)
        marks = _declared(other)
        in_c = [alias.name for alias in node.names if alias.name in marks]
        self.structs.update(name for name in in_c if marks[name] == "struct")
        self.cimports.update(dict.fromkeys(in_c, node.module))
        node.names = [alias for alias in node.names if alias.name not in marks]
        return node if node.names else None

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        if ast.unparse(node.test) == "TYPE_CHECKING":
            return node.orelse
        if isinstance(node.test, ast.Constant) and node.test.value is True:
            return node.body
        return node

    def visit_For(self, node: ast.For) -> ast.AST | list[ast.stmt]:
        """Cython makes a C loop of a `range` only if its step is a literal, so count the steps instead."""
        self.generic_visit(node)
        bounds = getattr(node.iter, "args", []) if ast.unparse(node.iter).startswith("range(") else []
        if len(bounds) != 3 or isinstance(getattr(bounds[2], "operand", bounds[2]), ast.Constant):
            return node
        start, stop, step, count = (f"_{name}_{node.lineno}" for name in ("start", "stop", "step", "count"))
        setup = [f"{x}: cython.longlong = {ast.unparse(y)}" for x, y in zip((start, stop, step), bounds)]
        node.body[:0] = ast.parse(f"{ast.unparse(node.target)} = {start} + {count} * {step}").body
        node.target, node.iter = _expression(count), _expression(f"range(-(({start} - {stop}) // {step}))")
        return [*ast.parse("\n".join([*setup, f"{count}: cython.longlong"])).body, node]

    def visit_With(self, node: ast.With) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        return node.body if _native_name(node.items[0].context_expr) == "exclusive" else node

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        if "NamedTuple" in map(ast.unparse, node.bases):  # Its annotations are its fields, so they stay.
            for field in node.body:
                if isinstance(field, ast.AnnAssign):
                    field.annotation = _expression("object")
            node.body = [item if isinstance(item, ast.AnnAssign) else self.visit(item) for item in node.body]
            return node
        if _mark(node) != "struct":
            self.shown = True
            self.generic_visit(node)
            self.shown = False
            return node
        # Cython refuses a final class that overrides a C method, so only one without a base is declared so.
        final = "@cython.final\n" * ("final" in map(ast.unparse, node.decorator_list) and not node.bases)
        node.decorator_list = []
        bases = "".join(f"({ast.unparse(base)})" for base in node.bases)
        self.header.append(f"cdef class {node.name}{bases}")
        self.declarations.append(f"{final}cdef class {node.name}{bases}:\n    pass")
        fields = [item for item in node.body if isinstance(item, ast.AnnAssign) and item.value is None]
        for field in fields:
            node.body.remove(field)
            self.declarations.append(
                f"    cdef public {self.declare(field.annotation)} {ast.unparse(field.target)}"
            )
        self.indent = "    "
        self.generic_visit(node)
        self.indent = ""
        return node

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST | None:
        if "overload" in map(ast.unparse, node.decorator_list):
            return None
        mark = _mark(node)
        arguments = node.args.posonlyargs + node.args.args + node.args.kwonlyargs
        if mark:
            node.decorator_list = []
            self.declarations.append(self.indent + self.prototype(node, mark))
        elif self.shown and (node.name[0] != "_" or node.name == "__init__"):
            hints = {"return": node.returns, **{argument.arg: argument.annotation for argument in arguments}}
            texts = {name: ast.unparse(hint) for name, hint in hints.items() if hint}
            node.decorator_list.append(_expression(f"_annotated({texts})"))
            self.annotates = True
        for argument in filter(None, [*arguments, node.args.vararg, node.args.kwarg]):
            c_type = None if mark else self.c_type(argument.annotation)
            argument.annotation = c_type and _expression(c_type[1])
        node.returns = None
        outer, self.shown, self.columns = (self.shown, self.columns), False, set()
        self.generic_visit(node)
        self.shown, self.columns = outer
        return node

    def prototype(self, node: ast.FunctionDef, mark: str) -> str:
        required = len(node.args.args) - len(node.args.defaults)
        parameters = ", ".join(
            "self"
            if argument.arg == "self"
            else f"{self.declare(argument.annotation)} {argument.arg}{'=*' * (place >= required)}"
            for place, argument in enumerate(node.args.args)
        )
        if isinstance(node.returns, ast.Constant) and node.returns.value is None and mark != "dual":
            result, failure = "int", "except -1"
            for statement in ast.walk(node):
                if isinstance(statement, ast.Return):
                    statement.value = ast.Constant(0)
        else:
            result = self.declare(node.returns)
            failure = FAILURES.get(result, "")
        kind = "cpdef" if mark == "dual" else "cdef"
        return f"{kind} {result} {node.name}({parameters}) {failure}{' nogil' * (mark == 'step')}"

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        c_type = self.c_type(node.annotation)
        if _native_name(node.annotation) == "Column":
            self.columns.add(ast.unparse(node.target))
        self.generic_visit(node)
        if c_type and isinstance(node.target, ast.Name):
            node.annotation = _expression(c_type[1])
            return node
        return ast.Assign([node.target], node.value) if node.value else ast.Pass()

    def is_column_item(self, node: ast.expr) -> bool:
        return (
            isinstance(node, ast.Subscript)
            and ast.unparse(node.value) in self.columns
            and not isinstance(node.slice, ast.Slice)
        )

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        self.generic_visit(node)
        if self.is_column_item(node) and isinstance(node.ctx, ast.Load):
            return ast.Call(_expression("intrinsics.get_item"), [node.value, node.slice], [])
        return node

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        self.generic_visit(node)
        if len(node.targets) == 1 and self.is_column_item(target := node.targets[0]):
            arguments = [target.value, target.slice, node.value]
            return ast.Expr(ast.Call(_expression("intrinsics.set_item"), arguments, []))
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        name = _native_name(node.func)
        if ast.unparse(node.func) == "cast":
            return self.visit(node.args[1])
        self.generic_visit(node)
        if getattr(node.func, "attr", "") == "append" and ast.unparse(node.func.value) in self.columns:
            return ast.Call(_expression("intrinsics.append"), [node.func.value, *node.args], [])
        if name == "prefetch":
            if self.sanitize:  # Looking ahead past the end is harmless, but not to a bounds check.
                return ast.Constant(None)
            node.args = [_expression("cython.address({}[{}])".format(*map(ast.unparse, node.args)))]
        return node

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        name = _native_name(node)
        if name == "NATIVE":
            return ast.Constant(True)
        if name in ("nogil", "gil"):
            return _expression(f"cython.{name}")
        if name in INTRINSICS:
            return _expression(f"intrinsics.{name}")
        return self.generic_visit(node)
