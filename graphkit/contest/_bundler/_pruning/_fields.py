"""Finding the fields of the library's objects that are set but never matter."""

from __future__ import annotations

import ast
from collections import defaultdict

from graphkit.contest._bundler._analysis._reach import Reach
from graphkit.contest._bundler._analysis._values import ANY, Value, constants
from graphkit.contest._bundler._pruning._effects import is_inert
from graphkit.contest._bundler._syntax import assignments, walk


class Fields:
    """A field does not matter if it is read only to set it anew, as in `self.count = self.count + 1`."""

    def __init__(self, reach: Reach) -> None:
        self._reach = reach
        self._read = set(reach.fields_used)
        self._updated: dict[str, set[Value]] = defaultdict(set)
        idle: set[ast.AST] = set()
        for target, value in (pair for statement in reach.executed for pair in assignments(statement)):
            if isinstance(target, ast.Attribute) and is_inert(target, reach) and is_inert(value, reach):
                parts = [x for x in [target, *walk(value)] if getattr(x, "attr", "") == target.attr]
                if reads := [x for x in parts if x in reach.values and ast.unparse(x) == ast.unparse(target)]:
                    idle.update(reads)
                    self._updated[target.attr] |= self._owners(target)
        for node in reach.values.keys() - idle:
            if isinstance(node, ast.Attribute):
                self._read.update((owner.cls, node.attr) for owner in self._owners(node))

    def _owners(self, node: ast.Attribute) -> set[Value]:
        return set(self._reach.values.get(node.value, ANY) - constants(None))

    def is_idle(self, target: ast.Attribute) -> bool:
        """Whether an assignment can go. If the field is also updated, all its assignments stay or go together."""
        owners = self._owners(target)
        if owners & self._updated[target.attr]:
            owners |= self._updated[target.attr]
        return is_inert(target, self._reach) and all(self._is_idle(owner, target.attr) for owner in owners)

    def _is_idle(self, owner: Value, name: str) -> bool:
        """A result's public fields stay, for whoever edits the bundle."""
        if owner.kind != "instance" or (owner.of, name) in self._read:
            return False
        return name.startswith("_") or not (owner.cls.is_public or owner in self._reach.seen_by_program)
