"""Each of the bundler's rewrites, on a toy library: it is made where it is safe, and nowhere else."""

import textwrap
import warnings

import pytest
from contest.running import run_here

from graphkit.contest._bundler import DIVIDER, Bundle, _library

PRELUDE = """
from __future__ import annotations
from typing import TYPE_CHECKING, Generic, NamedTuple, Protocol, TypeVar, cast, final, overload
__all__ = ["run", "say"]
T = TypeVar("T")
def say(x):
    print(x)
    print(end="")
    return x
"""
PROGRAM = "for n in range(4):\n    print(run(n), say(n))\n"

# Each is a library that defines `run(n)`, and the pieces of it that the bundle must do without.
REWRITES = {
    "alias": ("def run(n):\n alias = n\n return [say(alias), alias]", "alias"),
    "constant": ("def run(n):\n stride = 2\n return [say(n * stride), stride]", "stride"),
    "temporary": ("def run(n):\n wanted = say(n)\n return wanted", "wanted"),
    "pair": ("def run(n):\n alias, other = n, say(n)\n return [say(alias), other, other]", "alias"),
    "wrapper": ("def wrap(a, b=3): return say(a) + b\ndef run(n): return wrap(n + 1)", "wrap"),
    "identity": ("def same(a): return a\ndef run(n): return same(same(say))(same(n))", "same"),
    "used once": ("def check(a):\n if a > 2: say('big')\n say(a)\ndef run(n):\n check(n + 1)", "check"),
    "early return": (
        "def pick(a):\n for i in range(a):\n  if i: return i\ndef run(n): return pick(n)",
        "pick",
    ),
    "fixed option": (
        "def f(a, *, what='x'):\n say(a)\n say(f'{what} {a}')\ndef run(n): f(n, what='y'); f(2, what='y')",
        "what",
    ),
    "accessors": (
        """
        class Box:
            def __init__(self, a): self.a = a
            @property
            def content(self): return self.a
            def doubled(self): return 2 * self.content
        def run(n): return Box(n).doubled()
        """,
        "content doubled",
    ),
    "layers": (
        """
        class Base:
            def __init__(self, a): self.a = say(a)
        class Middle(Base):
            def __init__(self, a): super().__init__(a)
        class Top(Middle):
            def __init__(self, a): Middle.__init__(self, a + 1)
        def run(n): return Top(n).a
        """,
        "Base Middle",
    ),
    "idle statements": (
        "def run(n):\n if n & 1: pass\n try: say(n)\n except BaseException: raise\n return None",
        "pass try None",
    ),
    "check of a constant": (
        """
        from operator import index
        def count(a):
            try:
                if index(a) >= 0: return index(a)
            except TypeError: pass
            raise ValueError(a)
        def run(n): return count(2) + n
        """,
        "index ValueError",
    ),
    "known not to be None": (
        "def f(a):\n if a is None: return 0\n if callable(a): return a()\n return 'neither'\n"
        "def run(n): return f(None), f(lambda: n)",
        "neither",
    ),
    "known by its class": (
        "def f(a):\n b = None if isinstance(a, str) else a\n return 'text' if isinstance(b, str) else 0\n"
        "def run(n): return f('x'), f(None)",
        "text",
    ),
    "a list is no graph": (
        "def run(n): return 'graph' if hasattr([n], 'out_edges') else hasattr([n], 'pop')",
        "out_edges",
    ),
    "bare instance": (
        """
        class Box:
            def __repr__(self): return 'unprinted'
        def run(n):
            box = object.__new__(Box)
            box.a = n
            return box.a
        """,
        "unprinted",
    ),
    "types": (
        """
        if TYPE_CHECKING:
            from fractions import Fraction
        class Sized(Protocol):
            def size(self) -> int: ...
        @final
        class TypedKey(Generic[T]): ...
        class Point(NamedTuple):
            x: int
            y: int = 7
        @overload
        def run(n: int) -> Sized: ...
        def run(n: Fraction) -> object:
            return cast("Sized", Point(n)), type(TypedKey[int]()).__name__
        """,
        "typing Fraction Sized cast final overload Generic",
    ),
}

# Each tempts a rewrite that would change what is printed.
TRAPS = {
    "arguments swapped": "def f(a, b): return b - a\ndef run(n): return f(say(n), say(9))",
    "keywords swapped": "def f(a, b): return a - b\ndef run(n): return f(b=say(n), a=say(9))",
    "argument used twice": "def f(a): return a + a\ndef run(n): return f(say(n))",
    "argument used perhaps": "def f(a, b): return a and b\ndef run(n): return f(n, say(9))",
    "argument unused": "def f(a, b): return a\ndef run(n): return f(n, say(9))",
    "effect in between": "def run(n):\n a = say(n)\n return say(9) + a",
    "read before an effect": "def run(n):\n x = [n]\n a = x[0]\n return x.pop(), a, x",
    "loop's test": "def run(n):\n a = say(2)\n while n < a: n += 1\n return n",
    "source rebound": "def run(n):\n a = n\n n += 1\n return a, n, a",
    "source rebound at once": "def run(n):\n a, n = n, 5\n return a, n, a, n",
    "late closure": "def run(n):\n for i in range(2):\n  if not i:\n   a = i\n   f = lambda: a\n return f(), f()",
    "use in the next round": "def run(n):\n for i in range(3):\n  if i: say(a)\n  a = i\n  say(a)",
    "nonlocal": "def run(n):\n def bump():\n  nonlocal n\n  n += 1\n a = n\n bump()\n return a, a",
    "global": "G = 0\ndef bump():\n global G\n G += 1\n return G\ndef run(n):\n a = bump()\n return G + a",
    "captured name": "def f(a): return [a + i for i in range(2)]\ndef run(i): return f(i)",
    "clashing local": "def f(a):\n x = say(a)\n say(x + x)\ndef run(n):\n x = say(7)\n f(n)\n return x, x",
    "clash in a branch": "def f(a):\n x = say(a)\n return x + x\ndef run(n):\n x = say(7)\n if f(n): x += say(1)",
    "clash in a loop": "def f(a):\n x = say(a)\n say(x + x)\ndef run(x):\n for i in range(2):\n  say(x)\n  f(i)",
    "parameter rebound": "def f(n):\n n += 1\n say(n)\ndef run(n):\n f(n)\n return n",
    "parameters crossed": "def f(a, b):\n say([a, a])\n say([b, b])\ndef run(a):\n b = say(9)\n f(b + b, a + 1)",
    "return in the middle": "def f(a):\n if a: return\n say(a)\ndef run(n):\n f(n)\n return 'on'",
    "mutable default": "def f(a, seen=[]):\n seen.append(a)\n return len(seen)\ndef run(n): return f(n)",
    "generator": "def f(a):\n say(a)\n yield a\ndef run(n):\n f(n)",
    "recursion": "def f(a): return a and f(a - 1) + 1\ndef run(n): return f(n)",
    "missing entry": "def f(): return 5\nD = {'0': f}\ndef run(n):\n try: return D[str(n)]()\n except KeyError: pass",
    "literal compared": "def f(a): return a is None or a[0]\ndef run(n): return f(None), f('x')",
    "quotes in a field": "def f(a, b): return f'{a!r} {b:>3}'\ndef run(n): return f('{it}', n)",
    "rebound after its test": "def f(a):\n if a is None: return\n a = None\n return a is None\n"
    "def run(n): return f(run)",
    "type of a list": "def run(n): return type([n]) is list, type([n]) is type({n}), isinstance([n], list)",
    "overridden method": """
        class A:
            def f(self): return 1
            def g(self): return self.f()
        class B(A):
            def f(self): return 2
        def run(n): return (A() if n else B()).g()
        """,
    "method in a field": """
        class A:
            def __init__(self, a): self.a = a
            def f(self): return self.a
        def run(n):
            x = A(n)
            x.g = A(9).f
            return x.g(), x.a
        """,
    "base between": """
        class Other:
            def f(self): return 'other'
        class Base:
            def f(self): return 'base'
        class Child(Base): pass
        class Left(Other): pass
        class All(Left, Child, Other): pass
        def run(n): return [x.f() for x in [All(), Child(), Left()]]
        """,
}


@pytest.fixture
def bundled(tmp_path, monkeypatch):
    """Gives the library's part of a toy's bundle, having checked that the bundle prints what the toy does."""
    monkeypatch.setattr(_library, "ROOT", tmp_path)

    def bundle(library):
        library = PRELUDE + textwrap.dedent(library) + "\n"
        (tmp_path / "__init__.py").write_text(library, "utf-8")
        text = Bundle("from graphkit import run, say\n" + PROGRAM).text
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            assert run_here(text) == run_here(library + PROGRAM)
        return text.partition(DIVIDER)[0]

    return bundle


@pytest.mark.parametrize("name", REWRITES)
def test_what_is_needless_goes(name, bundled):
    library, needless = REWRITES[name]
    text = bundled(library)
    assert [word for word in needless.split() if word in text] == []


@pytest.mark.parametrize("name", TRAPS)
def test_a_rewrite_that_would_show_is_not_made(name, bundled):
    assert "def run" in bundled(TRAPS[name])


def test_the_annotation_of_a_local_variable_needs_nothing():
    program = "import graphkit as gk\ndef f():\n    x: gk.Trie[str, int] = gk.HashList(1)\nf()"
    library = Bundle(program).text.partition(DIVIDER)[0]
    assert "Trie" not in library
    assert "typing" not in library
