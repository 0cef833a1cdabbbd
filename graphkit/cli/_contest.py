"""The commands `bundle`, `template` and `stress`."""

from __future__ import annotations

import re
import sys
from argparse import Namespace
from itertools import count
from pathlib import Path

from graphkit.backends._choice import BACKENDS
from graphkit.cli._commands import Commands
from graphkit.errors import FormatError, InvalidValueError
from graphkit.formats._writers._output import replacing

_JUDGES_LIMIT = 65_535


def add_commands(commands: Commands) -> None:
    """Add the contest commands to the command line."""
    bundle = commands.add_parser("bundle", help="make one file, for a judge, of a program that uses graphkit")
    bundle.add_argument("program", help="a Python file, a bundle to renew, or - for standard input")
    bundle.set_defaults(run=_bundle)

    template = commands.add_parser("template", help="print a bundled solution to edit, or list them all")
    template.add_argument("name", nargs="?", help="ours or Library Checker's; leave it out for the list")
    template.add_argument("--backend", choices=list(BACKENDS), help="where the edges are stored")
    template.add_argument("--source", action="store_true", help="print only the program, to bundle later")
    template.set_defaults(run=_template)

    for parser in (bundle, template):
        parser.add_argument("-o", "--output", metavar="FILE", help="write to a file, not standard output")
        parser.add_argument(
            "--sizes", action="store_true", help="also list the bytes for each definition and each line"
        )

    stress = commands.add_parser("stress", help="run two programs on generated inputs until they differ")
    stress.add_argument("solution", help="the program under test")
    stress.add_argument("brute", help="a slow program that is surely right")
    stress.add_argument("generator", help="a program that prints an input; its argument is a seed")
    stress.add_argument("--runs", type=int, help="stop after this many inputs (default: go on until Ctrl-C)")
    stress.add_argument("--seed", type=int, default=1, help="the first seed (default: 1)")
    stress.add_argument("--timeout", type=float, default=5, help="seconds for each program (default: 5)")
    stress.add_argument("--python", default=sys.executable, help="the interpreter that runs the programs")
    stress.add_argument(
        "-o", "--output", metavar="FILE", help="for the failing input (default: failing-SEED.txt)"
    )
    stress.set_defaults(run=_stress)


def _decode(data: bytes) -> str:
    """A program's text, by its byte-order mark or its coding line."""
    from importlib.util import decode_source

    try:
        return data.decode("utf-16") if data[:2] in (b"\xff\xfe", b"\xfe\xff") else decode_source(data)
    except (SyntaxError, UnicodeError):
        raise FormatError(
            "the program is not UTF-8; save it so, or name its encoding in a coding line"
        ) from None


def _refuse_overwriting(output: str | None, *programs: str) -> None:
    if (
        output
        and Path(output).exists()
        and any(name != "-" and Path(output).samefile(name) for name in programs)
    ):
        raise InvalidValueError(f"writing to {output} would overwrite the program; choose another file")


def _emit(text: str, output: str | None) -> None:
    if output:
        with replacing(output) as stream:  # A bundle that is renewed in place holds the user's only copy.
            stream.write(text.encode())
    else:
        sys.stdout.buffer.write(text.encode())
        sys.stdout.buffer.flush()


def _emit_bundle(source: str, options: Namespace) -> None:
    from graphkit.contest._bundler import Bundle

    bundle = Bundle(source)
    _emit(bundle.text, options.output)
    total = len(bundle.text.encode())
    lines = re.split(r"\r\n?|\n", source)
    causes = [
        (size, f"line {line}: {lines[line - 1].strip():.70}") for line, size in bundle.causes.most_common()
    ]
    if options.sizes:
        for key, size in [*sorted(bundle.sizes.items(), key=lambda item: item[1]), ("in all", total)]:
            print(f"{size:7} {key}", file=sys.stderr)
        for size, place in causes:
            print(f"{size:7} for {place}", file=sys.stderr)
    if total > _JUDGES_LIMIT:
        print(
            f"note: the bundle has {total:,} bytes, and some judges refuse 64 KB; see --sizes",
            file=sys.stderr,
        )
        for size, place in causes[:1]:
            print(f"note: about {size:,} of them are for {place}", file=sys.stderr)


def _bundle(options: Namespace) -> None:
    from graphkit.contest._bundler import is_bundle

    data = sys.stdin.buffer.read() if options.program == "-" else Path(options.program).read_bytes()
    source = _decode(data)
    # A bundle is renewed in place, with nothing of the user's lost.
    if not is_bundle(source.replace("\r\n", "\n")):
        _refuse_overwriting(options.output, options.program)
    _emit_bundle(source, options)


def _template(options: Namespace) -> None:
    from graphkit.contest._templates import listing, source

    if options.name is None:
        _emit(listing(), options.output)
    elif options.output and Path(options.output).is_file():
        raise InvalidValueError(
            f"{options.output} exists and may hold your work; remove it, or choose another file"
        )
    elif options.source:
        _emit(source(options.name, options.backend), options.output)
    else:
        _emit_bundle(source(options.name, options.backend), options)


def _stress(options: Namespace) -> int:
    from graphkit.contest._stress import try_seed

    programs = solution, brute, generator = options.solution, options.brute, options.generator
    for program in programs:
        if not Path(program).is_file():
            raise InvalidValueError(f"there is no file {program}")
    if not 0 < options.timeout < 1e6 or (options.runs is not None and options.runs < 1):
        raise InvalidValueError("--runs and --timeout must be positive, and --timeout under a million")
    _refuse_overwriting(options.output, *programs)
    passed, live = 0, sys.stderr.isatty()
    try:
        for seed in (
            count(options.seed) if options.runs is None else range(options.seed, options.seed + options.runs)
        ):
            if failure := try_seed(options.python, solution, brute, generator, seed, options.timeout):
                file = options.output or f"failing-{seed}.txt"
                print(f"{chr(13) * live}seed {seed}: {failure.cause}")
                Path(file).write_bytes(failure.given)
                print(f"The input is in {file}.")
                return 1
            passed += 1
            if live or passed % 100 == 0:
                print(f"{passed} passed", end="\r" if live else "\n", file=sys.stderr, flush=True)
    except KeyboardInterrupt:
        pass
    print(f"The programs agree on {passed} inputs.")
    return 0
