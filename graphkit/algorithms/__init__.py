"""Algorithms by topic. They know the `Graph` protocol and no backend."""

from importlib import import_module as _import_module
from importlib.util import find_spec as _find_spec


def __getattr__(topic: str) -> object:
    """Import a topic when it is first named."""
    if not topic.isidentifier() or _find_spec(f"{__name__}.{topic}") is None:
        raise AttributeError(f"module {__name__!r} has no attribute {topic!r}")
    return _import_module(f"{__name__}.{topic}")
