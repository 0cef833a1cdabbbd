"""Public names, signatures and flags are frozen once released: lines may join surface.txt, but none may leave."""

import inspect
from pathlib import Path

import graphkit as gk
import graphkit.contest
import graphkit.testing
from graphkit.cli import _parser


def parameters(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        where = "*" if parameter.kind is parameter.KEYWORD_ONLY else place
        plain = isinstance(parameter.default, (int, float, str, tuple, type(None)))
        yield f"{name}({where}: {parameter.name}{f'={parameter.default!r}' if plain else ''})"


def surface():
    for module in (gk, graphkit.contest, graphkit.testing):
        for short in module.__all__:
            name, value = f"{module.__name__}.{short}", getattr(module, short)
            yield name
            if inspect.isfunction(value):
                yield from parameters(name, value)
            elif inspect.isclass(value) and not issubclass(value, (Exception, tuple)):
                for member in dir(value):
                    if member[0] != "_":
                        yield f"{name}.{member}"
                        if callable(method := getattr(value, member)) and "graphkit" in method.__module__:
                            yield from parameters(f"{name}.{member}", method)
                if (
                    hasattr(value, "out_edges")
                    and value is not gk.GridMap  # Like a result, it is made by a function.
                    and hasattr(value.__init__, "__code__")
                    and not getattr(value, "_is_protocol", False)
                ):
                    yield from parameters(name, value.__init__)
    for command, parser in _parser()._subparsers._group_actions[0].choices.items():
        yield from (f"graphkit {command} {flag}" for flag in parser._option_string_actions)


def test_the_public_surface_is_the_pinned_one():
    pinned = set(Path(__file__).with_name("surface.txt").read_text("utf-8").splitlines())
    current = set(surface())
    assert not pinned - current, "this breaks programs written against a release"
    assert not current - pinned, "if these are meant to be public, add them to surface.txt"
