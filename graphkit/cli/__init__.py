"""The `graphkit` command. docs/command-line.md describes it."""

from __future__ import annotations

import argparse
import io
import os
import re
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

import graphkit as gk
from graphkit.cli import _contest, _questions, _routes, _writing
from graphkit.cli._output import printable
from graphkit.cli._progress import say
from graphkit.cli._reading import SWITCHES, TEXT_FLAGS

__all__ = ["main"]

# The library's messages suggest keyword arguments, and this gives the flag for each. `directed=False` must
# come before a bare `option=`, since the first that matches is used.
_FLAGS = {
    "weight=1": "--unweighted",
    **{f"{option}={value}": flag for flag, option, value, _ in SWITCHES},
    **{
        f"{option}=": f"--{option.replace('_', '-')}"
        for option in (*TEXT_FLAGS, "default_weight", "lossy", "layout", "positions", "timeout", "alpha")
    },
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)}; see --help\n")


def _version() -> str:
    """The version, and why an install is not compiled."""
    if gk.COMPILED:
        return f"graphkit {gk.__version__} (compiled)"
    failure = Path(gk.__file__).with_name("not_compiled.txt")  # The build writes it.
    if failure.exists():
        reason = f"It could not be compiled: {printable(failure.read_text('utf-8'))}. Mend that, and install it again."
    elif sys.implementation.name != "cpython":
        reason = "It is compiled only for CPython. PyPy speeds up plain Python by itself."
    else:
        reason = "It runs from its source folder, or was installed with GRAPHKIT_BUILD=none."
    return f"graphkit {gk.__version__} (interpreted)\n{reason}"


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="graphkit",
        description="Run graph algorithms on files, and prepare contest programs.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=_version().replace("%", "%%"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for add_commands in (
        _questions.add_commands,
        _routes.add_commands,
        _writing.add_commands,
        _contest.add_commands,
    ):
        add_commands(commands)
    return parser


def _complain(message: str) -> None:
    flags = dict.fromkeys(_FLAGS[option] for option in re.findall(rf"(?<= )(?:{'|'.join(_FLAGS)})", message))
    say(f"graphkit: {printable(message)}" + (f" (here: {', '.join(flags)})" if flags else ""))


def _flush() -> None:
    try:
        sys.stdout.flush()
    except OSError:  # Python flushes again at exit, which would print a second error.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


def _run(arguments: Sequence[str] | None) -> int:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # The command was started with it closed.
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):  # A label need not fit the terminal's encoding.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        options = _parser().parse_args(arguments)
        with warnings.catch_warnings():
            warnings.simplefilter("always", gk.FormatWarning)
            warnings.showwarning = lambda message, *_, **__: _complain(f"warning: {message}")
            return int(options.run(options) or 0)
    finally:
        _flush()


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit code. An error is one line on standard error."""
    try:
        return _run(arguments)
    except BrokenPipeError:  # The next program in the pipe, such as `head`, has stopped reading.
        return 141
    except KeyboardInterrupt:
        _complain("interrupted")
        return 130
    except OSError as error:
        _complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        return 1
    except (gk.GraphError, MemoryError, UnicodeError) as error:
        _complain(str(error) or "out of memory")
        return 1
