"""Following a program's statements into the library, to find all of it that can run."""

from __future__ import annotations

import ast

from graphkit.contest._bundler._analysis._classes import Class, Classes, Definitions, is_setter
from graphkit.contest._bundler._analysis._expressions import PROGRAM, Expressions
from graphkit.contest._bundler._analysis._values import (
    ANY,
    NOTHING,
    Kind,
    Value,
    Values,
    constants,
    one,
    union,
)
from graphkit.contest._bundler._library import RUNTIME, bound_names, imported, is_ours, is_standard
from graphkit.contest._bundler._program import Program, is_stranger
from graphkit.contest._bundler._syntax import Function, bindings, defaults, key_of, walk
from graphkit.errors import FormatError

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_WRAPPERS: dict[str, Kind] = {
    "builtins:property": "property",
    "builtins:classmethod": "classmethod",
    "builtins:staticmethod": "staticmethod",
}
_EVALUATION = {"eval", "exec", "globals", "locals", "__import__", "import_module", "_getframe"}
_BY_NAME = {"attrgetter", "methodcaller", "inspect", "getattr", "hasattr", "setattr", "vars", "dir", "type"}
_NEEDS = {
    "graphkit._core.extras:require": "an optional package, such as NumPy",
    "importlib:import_module": "a part of graphkit that is loaded on demand",
}


class Reach(Expressions):
    """The `keys` that a program needs, and the statements that are `executed`."""

    def __init__(self, program: Program, definitions: Definitions, with_copies: bool = True) -> None:
        super().__init__(program)
        self.keys: dict[str, None] = {}
        self.executed: set[ast.stmt] = set()
        self.lines: dict[ast.AST, int] = {}  # the line of the program that first needs each definition
        self.classes = Classes(definitions)
        self._definitions = definitions
        self._refusals: list[tuple[int, str]] = []
        self._generators: dict[ast.AST, bool] = {}
        for module, self.line in program.modules.items():
            self.imports(module)
        for self.line in program.copying_lines() if with_copies else ():
            self.add("pickles")
        self._allow_for_reflection()
        for key, self.line in sorted(program.roots.items(), key=lambda root: root[1]):
            self.definition(key)
        self.start(self._run_body, program.tree)
        self.solve()
        # What the program names or defines but never calls may be called from outside.
        named = [x for key in program.roots if is_ours(key) for x in self._definitions[key]]
        for node in [*named, *program.nodes]:
            if isinstance(node, _FUNCTIONS) and node in self.scope_of and node not in self.called:
                self.line = program.roots.get(getattr(node, "name", ""), node.lineno)
                self.escape(one("function", node))
                self.solve()
        while stuck := [x for x in self.undecided if not self.values[x] and not self.read(("forced", x))]:
            for test in stuck:
                self.add(("forced", test))
            self.solve()

    def _allow_for_reflection(self) -> None:
        """Give up what cannot be known of a program that evaluates text, or passes `getattr` around."""
        program = self.program
        callees = {node.func for node in program.nodes if isinstance(node, ast.Call)}
        words = [(x, line) for x, line in program.modules.items() if x in _BY_NAME or is_stranger(x)]
        for node in program.nodes:
            if word := _reflecting_word(node, callees, program):
                words.append((word, getattr(node, "lineno", 1)))
        for word, self.line in words:
            self.add("all exposed")
            if word in _EVALUATION:
                self.add("any variable")
                self.start(self._spill_variables, None)

    def _spill_variables(self, _: None) -> None:
        self.add(("loaded", "numbers"))
        for name in self.program.own_names:
            self.escape(self.read((PROGRAM, name)))
        for key in self.program.roots:
            self.escape(self.definition(key))

    def refuse(self) -> None:
        """Raise for the first line that needs what a bundle cannot hold."""
        # Reflection and copying keep methods that may never be called, so what those need is no reason.
        if not self._refusals or self.read("all exposed"):
            return
        if self.read("pickles"):
            Reach(self.program, self._definitions, with_copies=False).refuse()
        else:
            line, need = min(self._refusals, key=lambda refusal: refusal[0])
            raise FormatError(f"this needs {need}, which a bundle cannot hold; do without it", line)

    def _need(self, key: str) -> None:
        home = key.partition(":")[0]
        if key in _NEEDS or not (is_ours(home) or is_standard(home)):
            self._refusals.append((self.line, _NEEDS.get(key, f"the package {home}")))
        if not is_ours(home):
            self.imports(home)

    def definition(self, key: str) -> Values:
        home, _, name = key.partition(":")
        if (is_ours(key) and not name) or key.startswith(RUNTIME):
            return ANY
        if key not in self.keys:
            self.keys[key] = None
            self._need(key)
            for statement in self._definitions[key] if is_ours(key) else ():
                self.start(self._run_global, statement)
        return self.read((None, key)) if is_ours(key) else one("builtin", name) if home == "builtins" else ANY

    # The tasks.

    def _run_global(self, statement: ast.stmt) -> None:
        self.scope, self.function, self.in_program = statement, None, False
        self.lines.setdefault(statement, self.line)
        self.execute([statement])

    def _run_member(self, member: tuple[Class, ast.stmt]) -> None:
        self.scope, self.function, self.in_program = member[0], None, False
        self.execute([member[1]])

    def _run_body(self, function: Function | ast.Module) -> None:
        self.scope, self.function = self.scope_of.get(function, PROGRAM), function
        self.in_program = self.scope == PROGRAM
        if function not in self._generators:  # Being called counts for more than being named.
            self.lines[function] = self.line
        if isinstance(function, ast.Lambda):
            self._give(self.evaluate(function.body))
        elif self.execute(function.body):
            self._give(constants(None))
        if self._is_generator():
            self._give(ANY)

    def _is_generator(self) -> bool:
        function = self.function
        if function is None:
            return False
        if function not in self._generators:
            kinds = (ast.Yield, ast.YieldFrom, ast.AsyncFunctionDef)
            self._generators[function] = any(isinstance(part, kinds) for part in walk(function))
        return self._generators[function]

    def _give(self, values: Values) -> None:
        self.add(("returns", self.function), self.escape(values) if self._is_generator() else values)

    # Statements.

    def execute(self, block: list[ast.stmt]) -> bool:
        """Follow a block, and say whether its end may be reached."""
        known, goes_on = self.ruled_out, True
        for statement in block:
            self.executed.add(statement)
            if self.in_program:
                self.line = statement.lineno
            follow = getattr(self, f"_execute_{type(statement).__name__}", self.walk)
            ends = follow(statement) is False or isinstance(statement, (ast.Raise, ast.Break, ast.Continue))
            if ends and not self.in_program:
                goes_on = False
                break
        self.ruled_out = known
        return goes_on

    def walk(self, node: ast.AST) -> Values:
        """Follow syntax that has no rule of its own: all that it reads escapes, and all that it binds is unknown."""
        for name in bindings(node):
            self._bind_name(name, ANY)
        for name in getattr(node, "kwd_attrs", ()):
            self.escape(self.attributes(ANY, name))
        for _, field in ast.iter_fields(node):
            children = field if isinstance(field, list) else [field]
            if children and isinstance(children[0], ast.stmt):
                self.execute(children)
                continue
            for child in children:
                if isinstance(getattr(child, "ctx", None), (ast.Store, ast.Del)):
                    self.assign(child, ANY)
                elif isinstance(child, ast.expr):
                    self.escape(self.evaluate(child))
                elif isinstance(child, ast.AST) and child._fields:
                    self.walk(child)
        return ANY

    def _bind_name(self, name: str, values: Values) -> None:
        self.add((None if ":" in name else self.scope, name), values)

    def assign(self, target: ast.expr, values: Values) -> None:
        if isinstance(target, ast.Name):
            self._bind_name(target.id, values)
        elif isinstance(target, ast.Attribute):
            self.store(self.evaluate(target.value), target.attr, values)
        elif isinstance(target, (ast.Tuple, ast.List)):
            plain = not any(isinstance(part, ast.Starred) for part in target.elts)
            known = {x for x in values if plain and x.kind == "tuple" and len(x.elements) == len(target.elts)}
            others = values - known - constants(None)
            rest = self.escape(others) if others else NOTHING
            for i, part in enumerate(target.elts):
                self.assign(part, rest.union(*(self.read(("item", x.of, i)) for x in known)))
        else:
            self.escape(values)
            self.walk(target)

    def _execute_Expr(self, node: ast.Expr) -> None:
        self.evaluate(node.value)

    def _execute_Assign(self, node: ast.Assign) -> None:
        key, value = key_of(node.targets[0]), node.value
        if ":" in key and isinstance(value, ast.Dict) and all(map(_is_text, value.keys)):
            values = self.table(key, value)
        else:
            values = self.evaluate(value)
        for target in node.targets:
            self.assign(target, values)

    def _execute_AnnAssign(self, node: ast.AnnAssign) -> None:
        self.evaluate(node.annotation)
        if node.value:
            self.assign(node.target, self.evaluate(node.value))

    def _execute_AugAssign(self, node: ast.AugAssign) -> None:
        target = node.target
        old = self.evaluate(target) if isinstance(target, (ast.Name, ast.Attribute)) else NOTHING
        self.assign(target, self.escape(old | self.evaluate(node.value)))

    def _execute_Delete(self, node: ast.Delete) -> None:
        """Deleting a variable of the library gives it no new value."""
        if self.in_program or not all(isinstance(target, ast.Name) for target in node.targets):
            self.walk(node)

    def _execute_Return(self, node: ast.Return) -> bool:
        self._give(self.evaluate(node.value) if node.value else constants(None))
        return False

    def _execute_If(self, node: ast.If) -> bool:
        known, goes_on = self.ruled_out, []
        for way in self.outcomes(node.test):
            self.ruled_out = known | self.ruled_out_by(node.test, way)
            if self.execute(node.body if way else node.orelse):
                goes_on.append(self.ruled_out)
        self.ruled_out = frozenset.intersection(*goes_on) if goes_on else known
        return bool(goes_on)

    def _execute_While(self, node: ast.While) -> None:
        if True in self.outcomes(node.test):
            self.execute(node.body)
        self.execute(node.orelse)

    def _execute_For(self, node: ast.For) -> None:
        values = self.evaluate(node.iter)
        tuples = frozenset(value for value in values if value.kind == "tuple")
        items = union(self.items(value) for value in tuples)
        self.assign(node.target, items | self.escape(values - tuples) if values - tuples else items)
        self.execute(node.body)
        self.execute(node.orelse)

    def _execute_Import(self, node: ast.Import | ast.ImportFrom) -> None:
        for name, key in imported(node):
            if not is_ours(key):
                self._bind_name(name, ANY)
                if not self.in_program:
                    self._need(key)

    _execute_ImportFrom = _execute_Import

    def define(self, function: Function) -> Values:
        """A function as a value. One that lies inside another shares its variables."""
        self.scope_of[function] = self.scope if self.function else function
        signature = function.args
        for arg, default in defaults(signature).items():
            self.add(("default", arg), self.evaluate(default))
        for node in [function, *ast.iter_child_nodes(signature)]:
            if annotation := getattr(node, "annotation", None) or getattr(node, "returns", None):
                self.evaluate(annotation)
        return one("function", function)

    def _execute_FunctionDef(self, node: ast.FunctionDef) -> None:
        values, marks = self.define(node), list(map(key_of, node.decorator_list))
        if isinstance(self.scope, Class):
            self.class_of[node] = self.scope
        if isinstance(self.scope, Class) and is_setter(node):
            values = one("setter", node)
        elif isinstance(self.scope, Class) and len(marks) == 1 and marks[0] in _WRAPPERS:
            self.evaluate(node.decorator_list[0])
            values = one(_WRAPPERS[marks[0]], node)
        elif marks:
            values = self.escape(values.union(*map(self.evaluate, node.decorator_list)))
            if isinstance(self.scope, Class):
                # The decorator's result may be called with any instance.
                self.escape(one("class", self.scope))
        self._bind_name(node.name, values)

    _execute_AsyncFunctionDef = _execute_FunctionDef

    def _execute_ClassDef(self, node: ast.ClassDef) -> None:
        if self.function:
            self._define_outside_class(node)
            return
        cls = self.classes[node]
        for head in [*node.bases, *node.decorator_list, *(keyword.value for keyword in node.keywords)]:
            for part in (head.value, head.slice) if isinstance(head, ast.Subscript) else (head,):
                self.evaluate(part)
        for member in node.body:
            if cls.is_protocol or isinstance(member, ast.AnnAssign) or "__slots__" in bound_names([member]):
                self.start(self._run_member, (cls, member))
        if cls.is_protocol and node.name in self.program.roots:
            for name in cls.names:  # `isinstance` looks for each.
                self.attributes(ANY, name)
        self._bind_name(node.name, frozenset({Value("class", cls)}))

    def _define_outside_class(self, node: ast.ClassDef) -> None:
        """A class of the program's is not followed. If it extends one of the library's, it may override members."""
        self.walk(node)
        names = bound_names(node.body)
        for name in names:
            self.escape(self.read((self.scope, name)))
        ours = [base for base in node.bases if any(x.kind != "builtin" for x in self.values[base])]
        for name in [*names, "__class__"] if ours else ():
            self.store(ANY, name, ANY)
        if len(ours) > 1 or (ours and names & {"__getattr__", "__getattribute__", "__setattr__"}):
            for base in ours:
                for value in self.values[base]:
                    self.add(("shared", value.of))


def _is_text(node: ast.expr | None) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def _reflecting_word(node: ast.AST, callees: set[ast.expr], program: Program) -> str:
    """The name by which a node of the program might reflect. A direct call of `getattr` or its like is followed."""
    always = ("attrgetter", "methodcaller", *_EVALUATION)
    if isinstance(node, ast.alias):
        return node.name if node.name in always and (node.asname or node.name) in program.read_names else ""
    if not isinstance(node, ast.Name):
        return node.attr if isinstance(node, ast.Attribute) and node.attr in always else ""
    if node not in program.scopes.open_reads or node.id not in (*_BY_NAME, *_EVALUATION):
        return ""
    bound_at = program.scopes.first_lines.get(node.id)
    if bound_at is None:
        return node.id if node.id in always or node not in callees else ""
    # Otherwise it is the program's variable.
    return node.id if node in callees or node.lineno <= bound_at else ""
