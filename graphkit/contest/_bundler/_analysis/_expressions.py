"""Evaluating expressions, of the program and of the library, to the values that they may have."""

from __future__ import annotations

import ast
import builtins
from collections.abc import Hashable

from graphkit.contest._bundler._analysis._classes import Class
from graphkit.contest._bundler._analysis._conditions import EITHER, Conditions
from graphkit.contest._bundler._analysis._objects import Arguments
from graphkit.contest._bundler._analysis._values import (
    ANY,
    CONTAINER,
    NOTHING,
    Value,
    Values,
    constants,
    one,
    union,
)
from graphkit.contest._bundler._program import NUMERIC_PACKAGES, PICKLERS, Program, is_stranger
from graphkit.contest._bundler._syntax import Function, bindings, key_of, parameters, walk_all

PROGRAM = "program"
"""The scope of all the program's variables. Those of one name count as one, wherever they are."""
CHOICES = "graphkit.backends._choice:BACKENDS"
"""A table of which a bundle has only the entries whose keys are written somewhere in it."""
_BRING_NUMBERS = {"numbers", "decimal", "_decimal", "_pydecimal", "fractions", "statistics", *PICKLERS}
_REFLECTION = {"__dict__", "__getattribute__", "__setattr__", "__mro__", "__bases__", "__subclasses__", "mro"}


class Expressions(Conditions):
    """Keeps in `values` what each expression that can run may be. The order of assignments plays no part."""

    def __init__(self, program: Program) -> None:
        super().__init__(program.may_bring_a_backend())
        self.program = program
        self.values: dict[ast.AST, Values] = {}
        self.seen_by_program: set[Value] = set()
        self.undecided: set[ast.AST] = set()  # tests that have had no value so far
        self.scope: Hashable = PROGRAM
        self.function: Function | ast.Module | None = None  # whose body is being followed
        # The values that the tests passed so far show a parameter not to have here.
        self.ruled_out: frozenset[tuple[str, Value]] = frozenset()
        self._fixed: dict[ast.AST, set[str]] = {}  # the parameters that each function never rebinds
        self._tables: dict[ast.Dict, str] = {}

    def definition(self, key: str) -> Values:
        raise NotImplementedError

    def walk(self, node: ast.AST) -> Values:
        raise NotImplementedError

    def define(self, function: Function) -> Values:
        raise NotImplementedError

    def assign(self, target: ast.expr, values: Values) -> None:
        raise NotImplementedError

    def evaluate(self, node: ast.expr) -> Values:
        if self.in_program and node in self.program.uses:
            values = union(map(self.definition, self.program.uses[node]))
            if isinstance(node, ast.Name):
                values |= self.read((PROGRAM, node.id)) | (
                    ANY if self.program.may_come_from_a_star(node) else NOTHING
                )
        else:
            values = getattr(self, f"_evaluate_{type(node).__name__}", self.walk)(node)
        if self.in_program:
            self.seen_by_program |= values
        self.values[node] = values
        return values

    def outcomes(self, test: ast.expr) -> set[bool]:
        """Which ways a test may go. All of the program counts as able to run."""
        found = self.truth(self.evaluate(test))
        if not found:
            self.undecided.add(test)
        return {False, True} if self.in_program or self.read(("forced", test)) else found

    def ruled_out_by(self, test: ast.expr, way: bool) -> set[tuple[str, Value]]:
        """What a parameter cannot be once `test` has gone this `way`, for `x is y` and `isinstance(x, y)`."""
        if isinstance(test, ast.Compare) and isinstance(test.ops[0], (ast.Is, ast.IsNot)):
            operands = [test.left, *test.comparators]
        elif isinstance(test, ast.Call) and key_of(test.func) == "builtins:isinstance":
            operands = test.args
        else:
            return set()
        name = key_of(operands[0])
        if len(operands) != 2 or name not in self._fixed_parameters() or self.read(("forced", test)):
            return set()
        candidates, other = (self.values[operand] for operand in operands)

        def outcome(values: Values) -> Values:
            if isinstance(test, ast.Compare):
                return self.compare(test.ops[0], values, other)
            return self.builtin("isinstance", Arguments([values, other]))

        return {(name, x) for x in candidates if way not in self.truth(outcome(frozenset({x})))}

    def _fixed_parameters(self) -> set[str]:
        """The parameters of the running function that it never rebinds, unless it is nested or the program's."""
        function = self.function
        if not isinstance(function, ast.FunctionDef) or self.scope_of[function] is not function:
            return set()
        if function not in self._fixed:
            rebound = {name for node in walk_all(function.body) for name in bindings(node)}
            self._fixed[function] = {arg.arg for arg in parameters(function.args)} - rebound
        return self._fixed[function]

    def member_read(self, node: ast.Attribute) -> Value | None:
        """The one member of a class that an attribute of an instance is sure to find, if there is one."""
        found: set[Value] = set()
        for owner in self.values.get(node.value, ANY) - constants(None):
            cls = owner.cls
            if owner.kind != "instance" or self.read(("shared", cls)) or self.read(("field", cls, node.attr)):
                return None
            found |= self.member(cls, node.attr) or ANY
        return found.pop() if len(found) == 1 else None

    def imports(self, module: str) -> None:
        """Note a module that the bundle may use."""
        module = module.partition(".")[0]
        has_arrays = is_stranger(module) or module in NUMERIC_PACKAGES
        if has_arrays:
            self.add(("loaded", "numpy"))
        if has_arrays or module in _BRING_NUMBERS:
            self.add(("loaded", "numbers"))

    def _evaluate_Constant(self, node: ast.Constant) -> Values:
        if isinstance(node.value, str):
            self.add(("written", node.value))
            if self.in_program and "{" in node.value:  # A format may name attributes.
                for word in "".join(x if x.isalnum() or x == "_" else " " for x in node.value).split():
                    self.escape(self.attributes(ANY, word))
            return constants(node.value)
        # The program's flags and numbers stay open to editing.
        return (
            constants(node.value)
            if isinstance(node.value, (int, type(None))) and not self.in_program
            else ANY
        )

    def _evaluate_Name(self, node: ast.Name) -> Values:
        name = node.id
        if ":" in name:
            return self.definition(name)
        if self.in_program:
            return self._program_variable(node)
        if isinstance(self.scope, Class):
            return self.own_member(self.scope, name)
        values = ANY if name.startswith("__") or name == "super" else self.read((self.scope, name))
        return values - {x for other, x in self.ruled_out if other == name} if self.ruled_out else values

    def _program_variable(self, node: ast.Name) -> Values:
        name, program = node.id, self.program
        if node not in program.scopes.open_reads:
            return self.read((PROGRAM, name)) | self.read("any variable")
        if name not in program.scopes.first_lines:
            is_built_in = hasattr(builtins, name) and name[0] != "_"
            return one("builtin", name) if is_built_in else ANY
        outside = hasattr(builtins, name) or program.may_come_from_a_star(node)
        return self.read((PROGRAM, name)) | (ANY if outside else self.read("any variable"))

    def _evaluate_Attribute(self, node: ast.Attribute) -> Values:
        owner = node.value
        is_super = isinstance(owner, ast.Call) and key_of(owner.func) == "super"
        if is_super and isinstance(self.function, ast.FunctionDef) and self.function in self.class_of:
            self.evaluate(owner)
            receivers = self.read((self.scope, self.function.args.args[0].arg))
            return self.inherited(self.class_of[self.function], receivers, node.attr)
        if node.attr in _REFLECTION:
            return self.expose(self.evaluate(owner), "shared" if node.attr == "__dict__" else "exposed")
        owners = self.evaluate(owner)
        self.reading_plainly = not self.in_program
        values, self.reading_plainly = self.attributes(owners, node.attr), False
        return values

    def _evaluate_Call(self, node: ast.Call) -> Values:
        method = node.func
        if isinstance(method, ast.Attribute) and method.attr == "get" and ":" in key_of(method.value):
            owners = self.evaluate(method.value)
            if all(owner.kind == "table" for owner in owners):
                self.values[method] = ANY
                keys, *defaults = map(self.evaluate, node.args)
                found = [self.entries(owner.table, keys) for owner in owners]
                present = union(self.compare(ast.In(), frozenset({key}), owners) for key in keys)
                return union(found + (defaults or [constants(None)]) * (False in self.truth(present)))
        callees, arguments = self.evaluate(method), self._arguments(node)
        is_new = isinstance(method, ast.Attribute) and method.attr == "__new__"
        if is_new and key_of(getattr(method, "value", None)) == "builtins:object" and arguments.positional:
            return self.allocate(arguments.positional[0])
        own = frozenset(callee for callee in callees if callee.kind == "builtin")
        return self.call(callees - own, arguments).union(*(self.builtin(str(x.of), arguments) for x in own))

    def _arguments(self, node: ast.Call) -> Arguments:
        positional, named, more, more_named = [], {}, False, False
        for argument in node.args:
            more |= isinstance(argument, ast.Starred)
            if more:
                self.escape(self.evaluate(argument))
            else:
                positional.append(self.evaluate(argument))
        for keyword in node.keywords:
            if keyword.arg:
                named[keyword.arg] = self.evaluate(keyword.value)
            else:
                self.escape(self.evaluate(keyword.value))
                more_named = True
        return Arguments(
            positional, named, more, more_named, None if self.in_program or more or more_named else node
        )

    def _evaluate_Tuple(self, node: ast.Tuple) -> Values:
        if any(isinstance(item, ast.Starred) for item in node.elts):
            return self.walk(node)
        for i, item in enumerate(node.elts):
            self.add(("item", node, i), self.evaluate(item))
        return one("tuple", node)

    def _evaluate_List(self, node: ast.expr) -> Values:
        self.walk(node)
        return CONTAINER

    _evaluate_Dict = _evaluate_Set = _evaluate_List
    _evaluate_ListComp = _evaluate_DictComp = _evaluate_SetComp = _evaluate_List

    def table(self, key: str, node: ast.Dict) -> Values:
        """A global dict, whose entries are evaluated only as they are asked for."""
        self._tables[node] = key
        self.values[node] = one("table", node)
        return self.values[node]

    def entries(self, table: ast.Dict, keys: Values) -> Values:
        found = self.read(("changed", table))
        for name, entry in zip(table.keys, table.values):
            literal = getattr(name, "value", None)
            computed = any(key.kind != "constant" for key in keys)
            if self._tables[table] == CHOICES:
                computed = computed and bool(self.read(("written", literal)))
            if computed or constants(literal) <= keys:
                self.start(self._run_entry, entry)
                found |= self.read(("entry", entry))
        return found

    def _run_entry(self, entry: ast.expr) -> None:
        self.scope, self.function, self.in_program = entry, None, False
        self.add(("entry", entry), self.evaluate(entry))

    def _evaluate_Subscript(self, node: ast.Subscript) -> Values:
        owners, keys = self.evaluate(node.value), self.evaluate(node.slice)
        place = getattr(node.slice, "value", None) if isinstance(node.slice, ast.Constant) else None
        found = NOTHING
        for owner in owners:
            if owner.kind == "tuple" and type(place) is int and place < len(owner.elements):
                found |= self.read(("item", owner.of, place))
            elif owner.kind == "table":
                found |= self.entries(owner.table, keys)
            elif owner not in constants(None):
                found |= self.special(frozenset({owner}), "__getitem__", keys)
        return found

    def _evaluate_Lambda(self, node: ast.Lambda) -> Values:
        return self.define(node)

    def _evaluate_NamedExpr(self, node: ast.NamedExpr) -> Values:
        values = self.evaluate(node.value)
        self.assign(node.target, values)
        return values

    def _evaluate_IfExp(self, node: ast.IfExp) -> Values:
        known, found = self.ruled_out, NOTHING
        for way in self.outcomes(node.test):
            self.ruled_out = known | self.ruled_out_by(node.test, way)
            found |= self.evaluate(node.body if way else node.orelse)
        self.ruled_out = known
        return found

    def _evaluate_BoolOp(self, node: ast.BoolOp) -> Values:
        ends_on, found = isinstance(node.op, ast.Or), NOTHING
        for operand in node.values[:-1]:
            ways = self.outcomes(operand)
            found |= {x for x in self.values[operand] if ends_on in self.truth(frozenset({x}))}
            if (not ends_on) not in ways:
                return found
        return found | self.evaluate(node.values[-1])

    def _evaluate_UnaryOp(self, node: ast.UnaryOp) -> Values:
        if isinstance(node.op, ast.Not):
            return constants(*(not way for way in self.outcomes(node.operand)))
        values = self.evaluate(node.operand)
        if isinstance(node.op, ast.USub) and isinstance(node.operand, ast.Constant) and values != ANY:
            return constants(*(-value.of for value in values if isinstance(value.of, int)))
        return self.escape(values)

    def _evaluate_Compare(self, node: ast.Compare) -> Values:
        if len(node.ops) > 1:
            return self.walk(node)
        left, right = node.left, node.comparators[0]
        values = self.compare(node.ops[0], self.evaluate(left), self.evaluate(right))
        if module := loaded_module(node):
            return EITHER if self.read(("loaded", module)) else constants(False)
        return values


def loaded_module(node: ast.AST) -> str:
    """The module in a test like `"numpy" in sys.modules`, by which the library guards its use of one."""
    if isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.In):
        owner, name = getattr(node.comparators[0], "value", node), getattr(node.left, "value", "")
        if key_of(owner) == "sys:" and name in ("numpy", "numbers"):
            return str(name)
    return ""
