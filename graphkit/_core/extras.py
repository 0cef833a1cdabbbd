"""Optional dependencies."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from graphkit.errors import MissingExtraError

INSTALLED = True
"""False in a bundle, the single file made for a contest. Code under `if INSTALLED` is left out of those."""


def require(module: str, extra: str) -> Any:
    """Import a module that the named extra installs, or say how to install it."""
    try:
        return import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f'this needs {module}; in a clone of graphkit, run: pip install ".[{extra}]"'
        ) from error
