"""Setting out a definition's text compactly, since judges limit a file's size."""

from __future__ import annotations

import ast
import re

from graphkit.contest._bundler._syntax import LINE_LIMIT

_STRING = r"""('(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*")"""
_SPARE_SPACE = r"(?<=[-+*/%&|^<>=,:]) | (?=[-+*/%&|^<>=!:]+ )"
_SPARE_BRACKETS = [
    (r"^(return |[^(]* = )\((.*)\)$", r"\1\2"),
    (r"( and | or )\((not \((?:[^()]|\([^()]*\))*\))\)", r"\1\2"),
    (r"( and | or )\(((?:[^()]|\([^()]*\))*)\)", r"\1\2"),
    (r"(\w)\(\((.* for .*)\)\)", r"\1(\2)"),
    (r"^(for |)\(([\w, .]*)\)( in | = )", r"\1\2\3"),
]


def _meaning(text: str) -> str:
    try:
        return ast.dump(ast.parse(text))
    except SyntaxError:
        return ""


def _without_spare_brackets(line: str) -> str:
    """A line less the brackets that `ast.unparse` adds, as around tuples, if it means the same."""

    def meaning(text: str) -> str:
        return _meaning(re.sub(r"^el(if .*)", r"\1", text) + " pass" * text.endswith(":"))

    for pattern, replacement in _SPARE_BRACKETS:
        shorter = re.sub(pattern, replacement, line)
        if shorter != line and meaning(shorter) == meaning(line) != "":
            line = shorter
    return line


def _with_short_suites_joined(text: str) -> str:
    """Put a block that is one simple statement on the line of its header."""

    def joined(match: re.Match[str]) -> str:
        line = f"{match[1]}{match[2]}{match[3]}"
        return line if len(line) <= LINE_LIMIT + 20 else match[0]

    return re.sub(r"(?m)^(\t*)(\S.*:)\n\1\t(\S.*[^:\n])$(?!\n\1\t)", joined, text)


def laid_out(text: str) -> str:
    """What `ast.unparse` wrote, indented with tabs, in fewer lines and brackets, and with tight operators."""
    text = text.replace("\n\n", "\n")
    text = re.sub(r"(?m)^( *)(.*\(.*)$", lambda line: line[1] + _without_spare_brackets(line[2]), text)
    text = re.sub(r"(?m)^(?:    )+", lambda indent: "\t" * (len(indent[0]) // 4), text)
    tight = re.sub(rf"{_STRING}|{_SPARE_SPACE}", lambda match: match[1] or "", text)
    shorter = _with_short_suites_joined(tight)
    return shorter if _meaning(shorter) == _meaning(text) else text
